package set

import "github.com/intset/intset/dispatch"

const defaultMaxIntsetEntries = 512

// An Option configures a [Set], or all the sets of a [Keyspace].
type Option func(*config)

// The zero config has the defaults.
type config struct{ entriesOverDefault int32 }

func newConfig(opts []Option) config {
	var c config
	for _, opt := range opts {
		opt(&c)
	}
	return c
}

// MaxIntsetEntries sets the most members that an intset may have, like Redis's
// set-max-intset-entries. The default is 512. With 0 or less, a set is never an
// intset. Inserting into an intset takes O(n) time, and past the limit O(log n).
func MaxIntsetEntries(n int) Option {
	return func(c *config) {
		c.entriesOverDefault = int32(min(max(n, 0), dispatch.MaxLen) - defaultMaxIntsetEntries)
	}
}

func (c config) maxIntsetEntries() int { return defaultMaxIntsetEntries + int(c.entriesOverDefault) }

func (c config) allowsIntset(n int) bool { return max(n, 1) <= c.maxIntsetEntries() }
