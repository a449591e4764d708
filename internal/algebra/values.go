package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// mostMarked is how many values have their marks on the stack at a time.
const mostMarked = 2048

// AppendValues appends those values that are among the members, for Intersection, or those that are not,
// for Difference. They may be in any order, and dst may overlap either in any way.
func AppendValues[E block.Integer](op Operation, dst []E, values, members Span, order Order) []E {
	room := block.SpanOf(dst[len(dst):cap(dst)])
	if reach := room.Head(min(room.Len(), values.Len())); !op.MayWrite(reach, values, members) {
		apart, loan := scratch.Span(nil, block.BytesIn[E](), values.Len())
		dst = append(dst, AppendValues(op, block.SliceOf[E](apart)[:0], values, members, order)...)
		loan.Return()
		return dst
	}
	if values.Len() <= min(kernel.Few, room.Len()) && order == kernel.Signed {
		marks := kernel.FindFew(values, members)
		return dst[:len(dst)+block.PickFew(room, values, op.Staying(marks, values.Len()))]
	}
	lower, upper := order.Halves(members)
	for values.Len() > 0 {
		var words [mostMarked / 64]uint64
		some := values.Head(min(values.Len(), mostMarked))
		marks := words[:kernel.MarkWords(some.Len())]
		for i := range marks {
			group := some.Head(min(64*i+64, some.Len())).Tail(64 * i)
			marks[i] = kernel.Find(group, lower)
			if upper.Len() > 0 {
				marks[i] |= kernel.Find(group, upper)
			}
		}
		n := kernel.CountMarks(marks)
		if op == Difference {
			n = some.Len() - n
		}
		dst = block.Grow(dst, n)
		dst = dst[:len(dst)+kernel.PickExactly(block.SpanOf(dst[len(dst):cap(dst)]), some, marks, op == Intersection)]
		values = values.Tail(some.Len())
	}
	return dst
}

// Staying turns the marks of the shared ones of a few members, n in all, into those that a filter keeps.
func (op Operation) Staying(shared uint64, n int) uint8 {
	if op == Difference {
		shared ^= 1<<(n&63) - 1
	}
	return uint8(shared)
}
