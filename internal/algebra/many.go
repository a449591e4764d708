package algebra

import (
	"github.com/intset/intset/internal/bitmap"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// Of gives d the members of any of the operands for InEither, of all for InBoth, and of only
// the first for OnlyInA. With no operands there are none. For the last two, a slice may end
// where the first operand starts.
func (keep Regions) Of(d *block.Dest, all block.Spans) {
	o := OperandsOf(all)
	keep.of(d, &o)
}

// OfUnsigned is Of for lists that ascend as unsigned values, and for a slice.
func (keep Regions) OfUnsigned(d *block.Dest, all block.Spans) {
	lower, upper := OperandsOf(all), OperandsOf(all)
	lower.half, upper.half = lowerHalf, upperHalf
	keep.of(d, &lower)
	keep.of(d, &upper)
}

func (keep Regions) of(d *block.Dest, o *Operands) {
	switch n := o.len(); {
	case n == 0:
		d.Put(block.Block{}.Span())
	case n == 1:
		d.Put(o.at(0))
	case n == 2 && keep == InEither:
		keep.Merge(d, o.at(0), o.at(1))
	case n == 2:
		keep.Filter(d, o.at(0), o.at(1))
	case keep == InEither:
		o.unite(d)
	case keep == InBoth:
		o.intersect(d)
	default:
		o.subtract(d)
	}
}

func (o *Operands) unite(d *block.Dest) {
	e := o.Extent()
	switch {
	case e.Total == 0:
		d.Put(o.at(0))
	case bitmap.Suits(e.Lo, e.Hi, e.Total):
		bits := bitmap.New(e.Lo, e.Hi, e.Total)
		for i := range o.len() {
			bits.Add(o.at(i))
		}
		bits.Extract(d.Reserve(bits.Finish(), d.WidthFor(e.Lo, e.Hi)))
		bits.Free()
	case d.Step(e.Total, 2*mostAtOnce) < e.Total && e.Lo < e.Hi:
		middle := e.Lo + int64(uint64(e.Hi-e.Lo)/2)
		lower, upper := o.window(e.Lo, middle), o.window(middle+1, e.Hi)
		lower.unite(d)
		upper.unite(d)
	default:
		o.mergeInBatches(d, d.WidthFor(e.Lo, e.Hi))
	}
}

// mergeInBatches merges a batch of the operands at a time into the union so far. A batch is
// no larger than that, or than leastBatch, so the memory follows the result's size.
func (o *Operands) mergeInBatches(d *block.Dest, width int) {
	const leastBatch = 32 << 10
	var unions [2]scratch.Buffer // the last and the next, in turn
	var work scratch.Buffer
	defer func() { unions[0].Free(); unions[1].Free(); work.Free() }()
	union, slack := block.Block{}.Span(), kernel.MergeSlack(width)
	for from, turn := 0, 0; from < o.len(); turn ^= 1 {
		to, size := from+1, o.at(from).Len()
		for ; to < o.len() && o.at(to).Len() <= max(leastBatch, union.Len())-size; to++ {
			size += o.at(to).Len()
		}
		batch, room := o.at(from), size+slack
		if to-from > 1 {
			buffer := work.Span(width, 2*room)
			batch = o.mergeTree(buffer.Head(room), buffer.Tail(room), from, to, size)
		}
		if to == o.len() && union.Len() == 0 {
			union = batch
			break
		}
		next := unions[turn].Span(width, union.Len()+room)
		union, from = next.Head(InEither.MergeInto(next, union, batch)), to
		block.CheckLen(union.Len())
	}
	d.Put(union)
}

// mergeTree merges some operands, of size members in all, as merge sort does runs, so that
// each member is moved log k times. The result is in dst, unless it is the only operand.
func (o *Operands) mergeTree(dst, spare Span, from, to, size int) Span {
	if to-from == 1 {
		return o.at(from)
	}
	middle, leftSize := o.balance(from, to, size)
	left := o.mergeTree(spare, dst, from, middle, leftSize)
	right := o.mergeTree(spare.Tail(left.Len()), dst, middle, to, size-leftSize)
	return dst.Head(InEither.MergeInto(dst, left, right))
}

// balance returns where to split some operands so that each side has half of the members,
// which moves a large one fewer times. Neither side gets less than an eighth of the
// operands, so that the tree stays shallow.
func (o *Operands) balance(from, to, size int) (middle, leftSize int) {
	least := (to - from + 7) / 8
	middle, leftSize = from+least, int(o.totalLen(from, from+least))
	for ; middle < to-least; middle++ {
		next := o.at(middle).Len()
		if 2*leftSize+next >= size {
			break
		}
		leftSize += next
	}
	return middle, leftSize
}

// intersect passes the smallest operand through the others, and stops when nothing is left.
func (o *Operands) intersect(d *block.Dest) {
	smallest, rest := 0, o.at(0)
	for i := 1; i < o.len(); i++ {
		if s := o.at(i); s.Len() < rest.Len() {
			smallest, rest = i, s
		}
	}
	var local [32]uint64
	room, loan := scratch.Span(local[:], rest.Width(), d.Step(rest.Len(), mostAtOnce))
	defer loan.Return()
	for more := true; more; more = rest.Len() > 0 {
		common := rest.Head(min(rest.Len(), room.Len()))
		rest = rest.Tail(common.Len())
		for i := 0; i < o.len() && common.Len() > 0; i++ {
			if i != smallest {
				kept := block.ToSpan(room)
				InBoth.Filter(&kept, common, o.at(i))
				common = room.Head(kept.Span().Len())
			}
		}
		d.Put(common)
	}
}

// subtract marks the first operand's members in each of the others.
func (o *Operands) subtract(d *block.Dest) {
	const mostMarked = 64 * mostAtOnce
	for rest, more := o.at(0), true; more; more = rest.Len() > 0 {
		part := rest.Head(d.Step(rest.Len(), mostMarked))
		var local localMarks
		m, loan := newMarks(&local, part.Len())
		for i := 1; i < o.len(); i++ {
			other := o.at(i)
			m.mark(InBoth.plan(part, other), part, other)
		}
		OnlyInA.apply(m, part.Len()).pick(d, part)
		loan.Return()
		rest = rest.Tail(part.Len())
	}
}
