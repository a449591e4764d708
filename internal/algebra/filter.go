package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Filter gives d the members that stay: InBoth or OnlyInA. A slice may end where a starts.
func (keep Regions) Filter(d *block.Dest, a, b Span) {
	var shared uint64
	switch TinyWay(a.Len(), b.Len()) {
	case AllPairs:
		shared = kernel.FindFew(a, b)
	case Scalar:
		shared = kernel.MatchFewGo(a, b)
	default:
		keep.filterByPlan(d, a, b)
		return
	}
	d.PutFew(a, keep.Staying(shared, a.Len()))
}

func (keep Regions) filterByPlan(d *block.Dest, a, b Span) {
	if keep == InBoth {
		a, b = fewFirst(a, b)
	}
	n := a.Len()
	switch way := keep.plan(a, b); {
	case way == apart && keep == InBoth:
		d.Put(a.Head(0))
	case way == apart:
		d.Put(a)
	case n <= kernel.Few:
		d.PutFew(a, keep.Staying(kernel.FindFew(a, b), n))
	case d.Step(n, mostAtOnce) == n:
		var local localMarks
		m, loan := newMarks(&local, n)
		m.mark(way, a, b)
		keep.apply(m, n).pick(d, a)
		loan.Return()
	default:
		// What is written never overtakes what is still to be read, in either operand.
		for a.Len() > 0 {
			part := a.Head(min(a.Len(), mostAtOnce))
			_, last := part.Bounds()
			against := b.Head(kernel.UpTo(b, last))
			keep.Filter(d, part, against)
			a, b = a.Tail(part.Len()), b.Tail(against.Len())
		}
	}
}

// FilterValues gives a slice those values that are among the members, for InBoth, or those that
// are not, for OnlyInA. They may be in any order, and the slice may end where they start.
func (keep Regions) FilterValues(d *block.Dest, values, members Span) {
	var shared uint64
	switch way := TinyWay(values.Len(), 0); way { // a search takes any number of members
	case AllPairs:
		shared = kernel.FindFew(values, members)
	case Scalar:
		shared = kernel.FindGo(values, members)
	default:
		keep.FilterValuesByEither(d, values, members, members.Head(0))
		return
	}
	d.PutFew(values, keep.Staying(shared, values.Len()))
}

// FilterValuesByEither is FilterValues for the members of two spans.
func (keep Regions) FilterValuesByEither(d *block.Dest, values, members, more Span) {
	var local localMarks
	for values.Len() > 0 {
		chunk := values.Head(min(values.Len(), chunkLen))
		m := marks(local[:kernel.MarkWords(chunk.Len())])
		for i := range m {
			group := chunk.Head(min(64*i+64, chunk.Len())).Tail(64 * i)
			if m[i] = kernel.Find(group, members); more.Len() > 0 {
				m[i] |= kernel.Find(group, more)
			}
		}
		keep.apply(m, chunk.Len()).pick(d, chunk)
		values = values.Tail(chunk.Len())
	}
}
