package algebra

import "github.com/intset/intset/internal/kernel"

// A Shortcut takes small operands, which most real ones are, straight to a kernel. Choosing a strategy
// would cost them as much as the work.
type Shortcut uint8

// None and OnePass must be 0 and 1: the functions below convert a bool to one of them, so that they need not
// branch. The last two are for tiny operands.
const (
	None     Shortcut = iota
	OnePass           // kernel.Intersection and its like
	AllPairs          // kernel.FindFew, which compares every member with every other
	Scalar            // a loop in Go
)

// IsTiny reports whether s is one of the last two.
func (s Shortcut) IsTiny() bool { return s >= AllPairs }

// ShortcutFor returns the one for a filter or a question, on n and m members.
func ShortcutFor(n, m int) Shortcut {
	switch {
	case !isTiny(n, m):
		return Shortcut(kernel.Bit(isShort(n, m)))
	case kernel.Thresholds.ComparesAllPairs:
		return AllPairs
	}
	return Scalar
}

// FilterShortcutFor is ShortcutFor where the result is written, and the operands have one width.
func FilterShortcutFor(n, m int) Shortcut {
	if kernel.Thresholds.StoresMasked {
		return Shortcut(kernel.Bit(isShort(n, m)))
	}
	return ShortcutFor(n, m)
}

// UnionShortcutFor returns the one for a union of lists whose values have a width.
func UnionShortcutFor(n, m, width int) Shortcut {
	if width > kernel.Thresholds.WidestUnited && isTiny(min(n, m), max(n, m)) {
		return Scalar
	}
	return Shortcut(kernel.Bit(isShort(n, m)))
}

// IntoShort is Into for operands of one width that are likely to be short, and a dst of that width which has
// room for the Bound and overlaps neither.
func (op Operation) IntoShort(dst, a, b Span, order Order) int {
	switch {
	case !isShort(a.Len(), b.Len()) || a.Len() == 0 || b.Len() == 0:
		return op.Into(dst, a, b, order)
	case op == Union:
		return kernel.Union(dst, a, b, order)
	case op == Intersection:
		return kernel.Intersection(dst, a, b, order)
	}
	return kernel.Difference(dst, a, b, order)
}

// Each of these has one branch on the sizes, since small sets are uneven, and a mispredicted
// branch costs more than the comparisons that it saves.

func isShort(n, m int) bool { return n|m < kernel.Thresholds.Short }

func isTiny(n, m int) bool {
	return max(uint64(n)*(kernel.MaxTiny/kernel.Few), uint64(m)) <= kernel.MaxTiny
}
