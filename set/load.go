package set

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/set/internal/table"
	"github.com/intset/intset/set/internal/tree"
)

// A loader builds sets from Redis's encodings. It is an rdb.Sink.
type loader struct {
	config
	members contents
	pending []int64 // integers are inserted in batches, so that order costs nothing

	// hasExpiringMembers tells that some member has yet to expire. It is for the caller to reset.
	hasExpiringMembers bool
}

// MemberExpires notes that one of the members has yet to expire.
func (l *loader) MemberExpires() { l.hasExpiringMembers = true }

// Blob takes a whole intset.
func (l *loader) Blob(blob []byte) error { return l.members.ints.UnmarshalBinary(blob) }

// String adds a member.
func (l *loader) String(m []byte) error {
	if v, ok := parseInt(m); ok {
		return l.Int(v)
	}
	l.members.convert()
	if l.members.large.strings.Insert(table.KeyOf(string(m))) == nil {
		return repeated(string(m))
	}
	return nil
}

// Int adds a member. A batch is no larger than the set already is, so that repeats are
// noticed before they take much memory.
func (l *loader) Int(v int64) error {
	l.pending = append(l.pending, v)
	if len(l.pending) >= max(l.members.size(), smallestBatch) {
		return l.Flush()
	}
	return nil
}

// Flush inserts the pending integers.
func (l *loader) Flush() error {
	if len(l.pending) == 0 {
		return nil
	}
	batch := dispatch.Of(l.pending...)
	before := l.members.integers()
	if batch.Len() < len(l.pending) || tree.Count(algebra.Intersection, tree.View(batch), []tree.Tree{before}, 1) > 0 {
		slices.Sort(l.pending)
		for i, v := range l.pending {
			if i > 0 && v == l.pending[i-1] || before.Contains(v) {
				return repeated(strconv.FormatInt(v, 10))
			}
		}
	}
	l.pending = l.pending[:0]
	if before.Len() == 0 && l.members.large == nil {
		l.members.ints = batch
		return nil
	}
	l.members.convert()
	l.members.large.ints = tree.Union([]tree.Tree{before, tree.View(batch)})
	return nil
}

func repeated(member string) error { return fmt.Errorf("member %s is repeated", fault.Quote(member)) }

// take returns the set that has been loaded, and starts another.
func (l *loader) take() Set {
	s := l.settle(l.members)
	l.members = (contents{})
	if cap(l.pending) > 2*smallestBatch {
		l.pending = nil
	}
	return s
}

const smallestBatch = 1024
