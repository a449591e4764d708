package combine

import (
	"fmt"
	"math/bits"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/query"
)

// IntersectionLen returns the number of members that x and y share.
func IntersectionLen(x, y block.Block) int {
	a, b := x.Span(), y.Span()
	switch algebra.ShortcutFor(a.Len(), b.Len()) {
	case algebra.AllPairs:
		return bits.OnesCount64(kernel.FindFew(a, b))
	case algebra.Scalar:
		return kernel.CountFewGo(a, b)
	}
	return algebra.IntersectionLen(a, b, kernel.Signed)
}

// Intersects reports whether x and y share a member.
func Intersects(x, y block.Block) bool {
	a, b := x.Span(), y.Span()
	switch algebra.ShortcutFor(a.Len(), b.Len()) {
	case algebra.AllPairs:
		return kernel.FindFew(a, b) != 0
	case algebra.Scalar:
		return kernel.IntersectsGo(a, b)
	}
	return algebra.Intersects(a, b, kernel.Signed)
}

// SubsetOf reports whether every member of x is in y.
func SubsetOf(x, y block.Block) bool {
	a, b := x.Span(), y.Span()
	switch algebra.ShortcutFor(a.Len(), b.Len()) {
	case algebra.AllPairs:
		return kernel.FindFew(a, b) == 1<<(a.Len()&63)-1
	case algebra.Scalar:
		return kernel.SubsetGo(a, b)
	}
	return algebra.Subset(a, b, kernel.Signed)
}

// AppendIntersection appends the members of both a and b to dst, whose elements hold them and are wider than a byte.
func AppendIntersection[E block.Integer](dst []E, a, b block.Span) []E {
	room := block.SpanOf(dst[len(dst):cap(dst)])
	switch shortcut := algebra.ShortcutFor(a.Len(), b.Len()); {
	case min(a.Len(), b.Len()) > room.Len():
	case algebra.FilterShortcutFor(a.Len(), b.Len()) == algebra.OnePass && algebra.Widens(room, a, b):
		return dst[:len(dst)+kernel.Intersection(room, a, b, kernel.Signed)]
	case shortcut == algebra.AllPairs:
		return dst[:len(dst)+block.PickFew(room, a, uint8(kernel.FindFew(a, b)))]
	case shortcut == algebra.Scalar:
		return dst[:len(dst)+block.PickFew(room, a, uint8(kernel.MatchFewGo(a, b)))]
	}
	return query.AppendTwo(algebra.Intersection, dst, a, b, kernel.Signed)
}

// spread has a bool for each bit of a byte.
var spread = func() (spread [256][8]bool) {
	for i := range 256 * 8 {
		spread[i/8][i%8] = i/8>>(i%8)&1 != 0
	}
	return spread
}()

// CheckAnswers panics unless found has room for the answers about n values.
func CheckAnswers(found []bool, n int) {
	if len(found) < n {
		panic(fmt.Sprintf("intset: ContainsMany of %d values has room for only %d answers", n, len(found)))
	}
}

// ContainsMany sets found[i] to whether value i is a member of b, and returns how many are.
func ContainsMany(b block.Block, found []bool, values block.Span) (n int) {
	CheckAnswers(found, values.Len())
	for values.Len() > 0 {
		size := min(values.Len(), kernel.MaxFound)
		marks := kernel.Find(values.Head(size), b.Span())
		i := 0
		n += bits.OnesCount64(marks)
		for ; i+8 <= size; i, marks = i+8, marks>>8 {
			*(*[8]bool)(found[i:]) = spread[uint8(marks)]
		}
		for ; i < size; i, marks = i+1, marks>>1 {
			found[i] = marks&1 != 0
		}
		found = found[size:]
		values = values.Tail(size)
	}
	return n
}
