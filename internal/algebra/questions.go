package algebra

import (
	"github.com/intset/intset/internal/kernel"
)

// IntersectionLen returns the number of members that a and b share.
func IntersectionLen(a, b Span, order Order) int {
	const mostUnrouted = 1024 // so long as a search would not pay
	t := &kernel.Thresholds
	unrouted := max(int64(t.Short), min(int64(min(a.Len(), b.Len()))*t.ProbeSkew, mostUnrouted))
	if int64(max(a.Len(), b.Len())) < unrouted && a.Width() == b.Width() {
		return kernel.IntersectionLen(a, b, order)
	}
	return counting.Into(Span{}, a, b, order)
}

// Intersects reports whether a and b share a member.
func Intersects(a, b Span, order Order) bool {
	if a.Len() > max(kernel.Few, b.Len()) {
		a, b = b, a
	}
	switch {
	case kernel.AreApart(a, b, order):
		return false
	case scans(a, b, order):
		return kernel.ScanGo(a, b)
	case a.Len() <= kernel.Few && order == kernel.Signed:
		return kernel.FindFew(a, b) != 0
	}
	// The lowest few often decide. From so many times a tiny pair's sizes, a try that fails adds little.
	const worthTrying = 4
	if a.Len() >= worthTrying*kernel.Few || b.Len() >= worthTrying*kernel.MaxTiny {
		few := a.Head(min(a.Len(), kernel.Few))
		end := kernel.MaxTiny
		for last := order.Ordinal(few.At(few.Len() - 1)); end < b.Len() && order.Ordinal(b.At(end)) <= last; {
			end *= 2
		}
		if near := b.Head(min(end, b.Len())); order == kernel.Signed || !order.Wraps(near) {
			if kernel.FindFew(few, near) != 0 {
				return true
			}
			a = a.Tail(few.Len())
		}
	}
	for size := kernel.MaxTiny; a.Len() > 0; size *= 4 {
		some, against := front(a, b, size, order)
		if IntersectionLen(some, against, order) > 0 {
			return true
		}
		a, b = a.Tail(some.Len()), b.Tail(against.Len())
	}
	return false
}

// Subset reports whether b has every member of a.
func Subset(a, b Span, order Order) bool {
	if a.Len() == 0 || a.Len() > b.Len() {
		return a.Len() == 0
	}
	aLo, aHi := a.Bounds()
	bLo, bHi := b.Bounds()
	switch {
	case kernel.Bit(order.Ordinal(aLo) < order.Ordinal(bLo))|kernel.Bit(order.Ordinal(aHi) > order.Ordinal(bHi)) != 0:
		return false
	case scans(a, b, order):
		return kernel.SubsetGo(a, b)
	}
	if _, found := order.Gallop(b, a.At(0), kernel.MaxTiny); !found { // which often decides
		return false
	}
	for size := 2 * kernel.MaxTiny; a.Len() > 0; size *= 4 {
		some, against := front(a, b, size, order)
		if IntersectionLen(some, against, order) < some.Len() {
			return false
		}
		a, b = a.Tail(some.Len()), b.Tail(against.Len())
	}
	return true
}

// front returns the lowest members of a, since those may decide a question, and the part of b that may have them.
func front(a, b Span, size int, order Order) (some, against Span) {
	if a.Len() <= max(2*size, untrimmed/2) {
		return a, b
	}
	return a.Head(size), order.Through(b, a.At(size-1), 4*size)
}

// scans reports whether to answer by a merge in Go that stops at the answer.
func scans(a, b Span, order Order) bool {
	return int64(b.Len()) < int64(a.Len())*kernel.Thresholds.ScanSkew && a.Width() == b.Width() && order == kernel.Signed
}
