package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

func (t *task) byKernel() int {
	switch t.op {
	case Intersection:
		return kernel.Intersection(t.dst, t.a, t.b, t.order)
	case Difference:
		return kernel.Difference(t.dst, t.a, t.b, t.order)
	case Union:
		return kernel.Union(t.dst, t.a, t.b, t.order)
	case counting:
		return kernel.IntersectionLen(t.a, t.b, t.order)
	}
	return uniteUnshared(t.dst, t.a, t.b)
}

// uniteUnshared is a symmetric difference, which only sets have. The vector kernel keeps a shared
// member once, so each operand sheds those first.
func uniteUnshared(dst, a, b Span) int {
	const fewest = 32
	if min(a.Len(), b.Len()) < fewest || a.Width() > kernel.Thresholds.WidestUnshared {
		return kernel.MergeGo(dst, a, b, false)
	}
	room, loan := scratch.Span(nil, a.Width(), a.Len()+b.Len())
	defer loan.Return()
	onlyInA := room.Head(a.Len())
	onlyInB := room.Tail(a.Len())
	onlyInA = onlyInA.Head(kernel.Difference(onlyInA, a, b, kernel.Signed))
	onlyInB = onlyInB.Head(kernel.Difference(onlyInB, b, a, kernel.Signed))
	return kernel.Union(dst, onlyInA, onlyInB, kernel.Signed)
}

func (t *task) ofApart() int {
	switch {
	case t.op.Merges():
		return kernel.Join(t.dst, t.a, t.b, t.order)
	case t.op == Difference:
		return block.Copy(t.dst, t.a)
	}
	return 0
}

// throughStage serves what a kernel cannot take as it is: mixed widths, and a dst that is short or in the way.
func (t *task) throughStage() (n int) {
	width := t.op.Width(t.a, t.b)
	if t.op.Merges() {
		width = t.dst.Width()
	}
	var local [32]uint64
	room, loan := scratch.Span(local[:], width, 2*(t.a.Len()+t.b.Len()))
	a, room := converted(t.a, room)
	b, room := converted(t.b, room)
	if inner := (&task{t.op, t.order, t.dst, a, b}); inner.fits() && !t.dst.Overlaps(t.a) && !t.dst.Overlaps(t.b) {
		n = inner.byKernel()
	} else {
		n = block.Copy(t.dst, room.Head((&task{t.op, t.order, room, a, b}).byKernel()))
	}
	loan.Return()
	return n
}

// converted returns those members of s that room's width holds, at that width, and the rest of room.
func converted(s, room Span) (_, rest Span) {
	if s.Width() == room.Width() {
		return s, room
	}
	greatest := int64(1)<<(8*room.Width()-1) - 1
	if s.Width() > room.Width() {
		s = kernel.Signed.Within(s, ^greatest, greatest)
	}
	return room.Head(block.Copy(room, s)), room.Tail(s.Len())
}

func (t *task) byFewMarks() int {
	var shared uint64
	if kernel.Thresholds.ComparesAllPairs {
		shared = kernel.FindFew(t.a, t.b)
	} else {
		shared = kernel.MatchFewGo(t.a, t.b)
	}
	return block.PickFew(t.dst, t.a, t.op.Staying(shared, t.a.Len()))
}
