package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// These strategies search one operand for the members of a much shorter one. Both ascend as signed.

func (t *task) bySearch(few, many Span) (n int) {
	op, dst := t.op, t.dst
	if op.Merges() {
		return op.splice(dst, few, many)
	}
	for few.Len() > 0 {
		group, stretch := few, many
		if few.Len() > kernel.MaxFound {
			group, stretch = nextGroup(few, many)
		}
		marks := [1]uint64{kernel.FindFew(group, stretch)}
		switch {
		case op == counting:
			n += bits.OnesCount64(marks[0])
		case group.Len() <= kernel.Few:
			n += block.PickFew(dst.Tail(n), group, op.Staying(marks[0], group.Len()))
		default:
			n += kernel.PickExactly(dst.Tail(n), group, marks[:], op == Intersection)
		}
		few, many = few.Tail(group.Len()), many.Tail(stretch.Len())
	}
	return n
}

// nextGroup returns as many of few as one search takes, and the front of many that may have them.
func nextGroup(few, many Span) (group, stretch Span) {
	const most = kernel.MaxFound
	if few.Len() <= most {
		return few, many
	}
	return few.Head(most), kernel.Signed.Through(many, few.At(most-1), many.Len()/few.Len()*most)
}

// withoutFew copies many in runs, between the members that few has. It looks for a group of those in step, and
// then for the index of each that was found, which is by now in cache.
func withoutFew(dst, many, few Span) (n int) {
	copied := 0
	for start := 0; few.Len() > 0; {
		group, stretch := nextGroup(few, many.Tail(start))
		var indexes [kernel.MaxFound]int32
		found := indexes[:0]
		for marks := kernel.FindFew(group, stretch); marks != 0; marks &= marks - 1 {
			found = append(found, int32(kernel.Below(stretch, group.At(bits.TrailingZeros64(marks)))))
		}
		for _, i := range found {
			n += block.Copy(dst.Tail(n), many.Head(start+int(i)).Tail(copied))
			copied = start + int(i) + 1
		}
		few = few.Tail(group.Len())
		start += stretch.Len()
	}
	return n + block.Copy(dst.Tail(n), many.Tail(copied))
}

// splice copies many in runs, between the indexes where few's members belong.
func (op Operation) splice(dst, few, many Span) (n int) {
	if few.Width() == dst.Width() && many.Width() == dst.Width() && !dst.Overlaps(few) && !dst.Overlaps(many) {
		var i, j int
		n, i, j = kernel.Splice(dst, few, many, op == Union)
		few, many = few.Tail(i), many.Tail(j)
	}
	guess := 2 * many.Len() / max(few.Len(), 1)
	for i := range few.Len() {
		v := few.At(i)
		at, found := kernel.Signed.Gallop(many, v, guess)
		n += block.Copy(dst.Tail(n), many.Head(at))
		many = many.Tail(at + kernel.Bit(found))
		if op == Union || !found {
			dst.Put(n, v)
			n++
		}
	}
	return n + block.Copy(dst.Tail(n), many)
}
