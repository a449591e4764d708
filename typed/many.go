package typed

import (
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/tally"
)

// Keys returns the keys of sets, in place. S must be a generated set, whose only field
// of any size is its keys.
func Keys[S any](sets []S) []dispatch.Set { return block.Cast[dispatch.Set](sets) }

// MostCommon is dispatch's, with ties in the order of T.
func MostCommon[T Integer](n int, except dispatch.Set, keys []dispatch.Set) (members []T, counts []int) {
	return tally.MostCommon[T](n, block.Of(except), block.Handles(keys))
}
