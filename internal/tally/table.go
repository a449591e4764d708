package tally

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/scratch"
)

// A table is open-addressed, and lists the slots in use. In the pool, all counts are 0.
type table struct {
	slots  []slot
	used   []int32
	factor uint64
	shift  int

	hasMost bool // of the last set's members, before it was added
}

type slot struct {
	member int64
	count  int
}

// maxPooled is the most slots that are kept for reuse.
const maxPooled = 1 << 18

var tables = sync.Pool{New: func() any { return new(table) }}

// newTable returns an empty table with a hash of its own, so that no choice of members
// can be counted on to collide.
func newTable(members int) *table {
	t := tables.Get().(*table)
	t.factor = rand.Uint64() | 1
	t.hasMost = false
	t.reserve(min(members, 6<<10))
	return t
}

// hash has both halves of a product: either alone is linear, so a rare factor would crowd evenly
// spaced IDs together. The result has 64-shift bits.
func hash(v int64, factor uint64, shift int) uint64 {
	high, low := bits.Mul64(uint64(v), factor)
	return (low ^ high<<(shift&63)) >> (shift & 63)
}

func (t *table) home(v int64) uint64 { return hash(v, t.factor, t.shift) }

// add counts the members. Unless they may enter, it counts only those that it has.
func (t *table) add(members block.Span, mayEnter bool) {
	if mayEnter {
		t.reserve(members.Len())
	}
	switch members.Width() {
	case 2:
		add(t, block.Elements[int16](members), mayEnter)
	case 4:
		add(t, block.Elements[int32](members), mayEnter)
	default:
		add(t, block.Elements[int64](members), mayEnter)
	}
}

// addAllBut adds the sets but for the largest few, whose indexes it puts in largest.
func (t *table) addAllBut(largest []int, sets block.Spans) {
	for k := range largest {
		longest := -1
		for i := range sets.Len() {
			if s := sets.At(i); s.Len() > longest && !slices.Contains(largest[:k], i) {
				largest[k] = i
				longest = s.Len()
			}
		}
	}
	for i := range sets.Len() {
		if !slices.Contains(largest, i) {
			t.add(sets.At(i), true)
		}
	}
}

// reserve makes room for n more members.
func (t *table) reserve(n int) {
	t.used = slices.Grow(t.used, n)
	n += len(t.used)
	if n <= len(t.slots)/2 {
		return
	}
	block.CheckLen(len(t.used))
	size := 2 << bits.Len(uint(min(n, block.MaxLen-1)))
	if size < maxPooled/4 {
		size *= 2 // a collision costs more than a cached slot
	}
	room, loan := scratch.Span(nil, 8, 2*len(t.used))
	defer loan.Return()
	old := block.Elements[int64](room)
	for i, at := range t.used {
		old[2*i], old[2*i+1] = t.slots[at].member, int64(t.slots[at].count)
		t.slots[at].count = 0
	}
	if size > cap(t.slots) {
		t.slots = make([]slot, size) // slices.Grow would clear it in one call that cannot be preempted
	}
	t.slots = t.slots[:size]
	t.shift = bits.LeadingZeros64(uint64(size - 1))
	for i := range t.used {
		at := t.home(old[2*i])
		for t.slots[at].count != 0 {
			at = (at + 1) & uint64(size-1)
		}
		t.slots[at] = slot{old[2*i], int(old[2*i+1])}
		t.used[i] = int32(at)
	}
}

// add need branch only where two members collide. Whether one is new is a toss-up, until
// the table has most of them.
func add[E block.Member](t *table, members []E, mayEnter bool) {
	slots := t.slots
	factor := t.factor
	shift := t.shift & 63
	used, n := t.used[:cap(t.used)], len(t.used)
	find := func(v int64) (at uint64, s *slot) {
		at = hash(v, factor, shift)
		for s = &slots[at]; min(uint64(s.count), uint64(s.member^v)) != 0; s = &slots[at] {
			at = (at + 1) & uint64(len(slots)-1)
		}
		return at, s
	}
	enter := func(v int64) {
		at, s := find(v)
		used[n] = int32(at)
		n += kernel.Bit(s.count == 0)
		*s = slot{v, s.count + 1}
	}
	switch {
	case !mayEnter:
		for _, v := range members {
			_, s := find(int64(v))
			s.count += kernel.Bit(s.count != 0)
		}
	case t.hasMost:
		for _, v := range members {
			if s := &slots[hash(int64(v), factor, shift)]; s.member == int64(v) && s.count != 0 {
				s.count++
			} else {
				enter(int64(v))
			}
		}
	default:
		for _, v := range members {
			enter(int64(v))
		}
	}
	t.hasMost = n-len(t.used) < len(members)/8
	t.used = used[:n]
}

// free takes a table whose counts have been cleared.
func (t *table) free() {
	if cap(t.slots) <= maxPooled {
		t.slots, t.used = t.slots[:0], t.used[:0]
		tables.Put(t)
	}
}

func atLeastInTable(local *order.Local, least int, sets block.Spans, total int) (block.Span, scratch.Loan) {
	// A member of least sets is in one that is not among the least-1 largest.
	var indexes [4]int
	t := newTable(total)
	largest := indexes[:min(least-1, len(indexes))]
	t.addAllBut(largest, sets)
	for _, i := range largest {
		t.add(sets.At(i), false)
	}
	room, loan := scratch.Span(nil, 8, len(t.used))
	members := block.Elements[int64](room)
	slots := t.slots
	n := 0
	for _, at := range t.used {
		s := &slots[at]
		members[n] = s.member
		n += kernel.Bit(s.count >= least)
		s.count = 0
	}
	t.free()
	sorted, sortedLoan := order.Ascending(local, members[:n])
	if sorted.Overlaps(room) {
		return sorted, loan
	}
	loan.Return()
	return sorted, sortedLoan
}

func offerFromTable(b *best, winners []entry, sets block.Spans, total int) []entry {
	var index [1]int
	t := newTable(total)
	t.addAllBut(index[:], sets)
	// Of the members that only the largest set has, none but its first few can win.
	largest := sets.At(index[0])
	first := min(min(b.n, largest.Len())+b.except.Len(), largest.Len())
	if b.accepts != nil || b.ties != b.order && largest.At(0) < 0 { // then the first few might not be enough
		first = largest.Len()
	}
	t.add(largest.Head(first), true)
	t.add(largest.Tail(first), false)
	slots := t.slots
	for _, at := range t.used {
		s := slots[at]
		slots[at].count = 0
		if (entry{s.count, b.ties.Ordinal(s.member)}).beats(b.bar) {
			winners = b.offer(winners, s.member, s.count)
		}
	}
	t.free()
	return winners
}
