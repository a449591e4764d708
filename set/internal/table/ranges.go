package table

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Hashes are int64s here, so that Hashes itself can stand for the end.

// buckets visits them in order, from the one that has hash lo, until visit returns false.
// It also gives the hash where each ends. Only lo's bits below p's depth choose the bucket.
func (p *part[V]) buckets(lo int64, visit func(l *part[V], end int64) bool) {
	for more := true; more; {
		l := p.bucketOf(int32(lo))
		lo = lo | (l.width() - 1) + 1
		more = visit(l, lo) && lo&(p.width()-1) != 0
	}
}

// Buckets yields the entries in place, a bucket at a time. The loop must not change the table.
func (t *Table[V]) Buckets() iter.Seq[[]Entry[V]] {
	return func(yield func([]Entry[V]) bool) {
		t.root.buckets(0, func(l *part[V], _ int64) bool { return yield(l.entries) })
	}
}

// Keys yields the members, which it need not hash. The loop must not change the table.
func (t *Table[V]) Keys() iter.Seq[Key] {
	return func(yield func(Key) bool) {
		for at := int64(0); at < Hashes; {
			l := t.root.bucketOf(int32(at))
			for i, hash := range l.hashes {
				if !yield(Key{Name: l.entries[i].Key, hash: hash}) {
					return
				}
			}
			at += l.width()
		}
	}
}

// AppendEntries appends all the entries.
func (t *Table[V]) AppendEntries(dst []Entry[V]) []Entry[V] {
	dst = slices.Grow(dst, t.Len())
	for entries := range t.Buckets() {
		dst = append(dst, entries...)
	}
	return dst
}

// AppendFrom appends the entries from hash lo on, but stops at the end of a bucket once it
// has appended n. It returns the hash that it has come to.
func (t *Table[V]) AppendFrom(dst []Entry[V], lo int64, n int) (_ []Entry[V], reached int64) {
	start := len(dst)
	t.root.buckets(lo, func(l *part[V], end int64) bool {
		if lo <= end-l.width() {
			dst = append(dst, l.entries...)
		} else {
			for i, hash := range l.hashes {
				if int64(hash) >= lo {
					dst = append(dst, l.entries[i])
				}
			}
		}
		reached = end
		return len(dst)-start < n
	})
	return dst, reached
}

// AppendBelow appends the n members that come last before hash hi, or all if there are
// fewer, and any that share a hash with one of those. It returns a hash below which
// are just the members that remain: 0 if none do. The table must not be Coarse.
func (t *Table[V]) AppendBelow(dst []string, hi int64, n int) (_ []string, reached int64) {
	for hi > 0 {
		l := t.root.bucketOf(int32(hi - 1))
		start := (hi - 1) &^ (l.width() - 1)
		before := len(dst)
		switch {
		case n <= 0 && slices.ContainsFunc(l.hashes, func(hash int32) bool { return int64(hash) < hi }):
			return dst, hi
		case n <= 0:
			hi = start
		case hi-start == l.width() && len(l.entries) <= n:
			dst = l.appendAll(dst)
			hi = start
		default:
			dst, hi = l.appendLast(dst, start, hi, n)
		}
		n -= len(dst) - before
	}
	return dst, 0
}

func (l *bucket[V]) appendAll(dst []string) []string {
	dst = slices.Grow(dst, len(l.entries))
	added := dst[len(dst) : len(dst)+len(l.entries)]
	for i := range added {
		added[i] = l.entries[i].Key
	}
	return dst[:len(dst)+len(added)]
}

// appendLast is a step of AppendBelow in a bucket, whose hashes begin at start.
func (p *part[V]) appendLast(dst []string, start, hi int64, n int) (_ []string, reached int64) {
	// Members are spread evenly. Sorting many costs more than a second pass, so for those
	// aim to find too few, and otherwise a few too many.
	expected := n + n/2 + 2
	if n > mostSorted {
		expected = min(n, 2*LargestBucket) * 7 / 8
	}
	lo := max(hi-int64(expected)*p.width()/int64(p.size+1)-1, start)
	var positions [LargestBucket + 1]uint8
	found := positions[:within(&positions, p.hashes, int32(lo), uint32(hi-lo))]
	if len(found) > n {
		lo = nthGreatest(p.hashes, found, n)
		kept := 0
		for _, i := range found {
			found[kept] = i
			kept += kernel.Bit(int64(p.hashes[i]) >= lo)
		}
		found = found[:kept]
	}
	for _, i := range found {
		dst = append(dst, p.entries[i].Key)
	}
	return dst, lo
}

const mostSorted = 32

// within lists the positions of the hashes from lo up to lo+width, and returns their number.
func within(positions *[LargestBucket + 1]uint8, hashes []int32, lo int32, width uint32) int {
	n := uint8(0)
	for i, hash := range hashes {
		positions[n] = uint8(i)
		n += uint8(kernel.Bit(uint32(hash-lo) < width))
	}
	return int(n)
}

// nthGreatest returns that of the hashes at some positions.
func nthGreatest(hashes []int32, positions []uint8, n int) int64 {
	var few, ranks [kernel.MaxRanked]int32
	chosen := few[:0]
	for _, i := range positions {
		chosen = append(chosen, hashes[i])
	}
	if len(chosen) > len(few) {
		slices.Sort(chosen)
		return int64(chosen[len(chosen)-n])
	}
	kernel.Rank(block.SpanOf(ranks[:]), block.SpanOf(chosen))
	var byRank [kernel.MaxRanked]int32
	var taken uint64 // equal hashes have one rank
	for i, hash := range chosen {
		rank := ranks[i] & (kernel.MaxRanked - 1)
		byRank[rank] = hash
		taken |= 1 << rank
	}
	return int64(byRank[bits.Len64(taken&kernel.AllMarks(len(chosen)-n+1))-1])
}

// Below returns the number of members before a hash.
func (t *Table[V]) Below(hash int64) (n int) {
	if hash >= Hashes {
		return t.Len()
	}
	p := &t.root
	for len(p.parts) > 0 {
		i := p.indexOf(int32(hash))
		for k := range i {
			n += int(p.parts[k].size)
		}
		p = &p.parts[i]
	}
	for _, own := range p.hashes {
		n += int(uint32(own-int32(hash)) >> 31)
	}
	return n
}

// At returns a different member for each i below Len, until the table changes.
func (t *Table[V]) At(i int) string {
	p := &t.root
	for len(p.parts) > 0 {
		parts, k := p.parts, 0
		for ; i >= int(parts[k].size); k++ {
			i -= int(parts[k].size)
		}
		p = &parts[k]
	}
	return p.entries[i].Key
}
