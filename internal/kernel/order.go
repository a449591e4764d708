package kernel

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/tier"
)

// An Order says how operands ascend. A span reads its members as signed, so one that ascends
// as unsigned has the negative ones last.
type Order int64

// Each is what turns a member into its ordinal.
const (
	Signed   Order = 0
	Unsigned Order = math.MinInt64
)

// OrderOf returns that of a list of a type.
func OrderOf[E block.Integer]() Order {
	if ^E(0) > 0 {
		return Unsigned
	}
	return Signed
}

// Ordinal returns a value that compares, as signed, the way that v does in this order.
func (o Order) Ordinal(v int64) int64 { return v ^ int64(o) }

// Bounds returns the ordinals of the first and the last member. There must be one.
func (o Order) Bounds(s Span) (lo, hi int64) {
	lo, hi = s.Bounds()
	return o.Ordinal(lo), o.Ordinal(hi)
}

// Wraps reports whether s has members that a signed search would misplace.
func (o Order) Wraps(s Span) bool { return o == Unsigned && s.Len() > 0 && s.At(s.Len()-1) < 0 }

// Halves cuts s where the top bit is first set, if that matters. Each part also ascends as signed.
func (o Order) Halves(s Span) (lower, upper Span) {
	n := s.Len()
	if o.Wraps(s) {
		n = o.Below(s, math.MinInt64>>(64-8*s.Width()))
	}
	return s.Head(n), s.Tail(n)
}

// Search is the function of that name, in this order. As unsigned, v must fit the width.
func (o Order) Search(s Span, v int64) (int, bool) {
	switch {
	case o == Signed || v >= 0 && !o.Wraps(s):
		return Search(s, v)
	case s.Width() == 2:
		return SearchList(block.Cast[uint16](block.Elements[int16](s)), uint16(v))
	case s.Width() == 4:
		return SearchList(block.Cast[uint32](block.Elements[int32](s)), uint32(v))
	}
	return SearchList(block.Cast[uint64](block.Elements[int64](s)), uint64(v))
}

// Below returns how many members come before v.
func (o Order) Below(s Span, v int64) int {
	i, _ := o.Search(s, v)
	return i
}

// Gallop is Search for an answer that is expected below guess. Its cost depends on the answer, and not
// on the length of s.
func (o Order) Gallop(s Span, v int64, guess int) (int, bool) {
	start, end := 0, max(guess, 1)
	for end < s.Len() && o.Ordinal(s.At(end)) <= o.Ordinal(v) {
		start = end
		end += min(3*end, s.Len()-end)
	}
	i, found := o.Search(s.Head(min(end, s.Len())).Tail(start), v)
	return start + i, found
}

// GallopBack is Gallop for an answer that is expected within guess of the end.
func (o Order) GallopBack(s Span, v int64, guess int) (int, bool) {
	start := s.Len() - max(guess, 1)
	end := s.Len()
	for start > 0 && o.Ordinal(s.At(start)) > o.Ordinal(v) {
		start, end = start-min(3*(s.Len()-start), start), start
	}
	start = max(start, 0)
	i, found := o.Search(s.Head(end).Tail(start), v)
	return start + i, found
}

// Through returns the members up to v, by Gallop.
func (o Order) Through(s Span, v int64, guess int) Span {
	i, found := o.Gallop(s, v, guess)
	return s.Head(i + Bit(found))
}

// Locate returns the indexes between which s has its members from lo to hi.
func (o Order) Locate(s Span, lo, hi int64) (start, end int) {
	if s.Len() == 0 {
		return 0, 0
	}
	first, last := o.Bounds(s)
	if first > o.Ordinal(hi) || last < o.Ordinal(lo) {
		return 0, 0
	}
	end = s.Len()
	if first < o.Ordinal(lo) {
		start = o.Below(s, lo)
	}
	if last > o.Ordinal(hi) {
		i, found := o.Search(s.Tail(start), hi)
		end = start + i + Bit(found)
	}
	return start, end
}

// Within returns the members from lo to hi.
func (o Order) Within(s Span, lo, hi int64) Span {
	start, end := o.Locate(s, lo, hi)
	return s.Head(end).Tail(start)
}

// SearchSlice is slices.BinarySearch for a list of any type, by the quickest loop for it.
func SearchSlice[E block.Integer](list []E, v E) (int, bool) {
	switch {
	case block.BytesIn[E]() == 1 || len(list) <= MaxTiny || active == tier.Go:
		return SearchList(list, v)
	case ^E(0) > 0 && list[0]|list[len(list)-1]|v > ^E(0)>>1: // the vector kernels would take the top bit for a sign
		return SearchList(list, v)
	case block.BytesIn[E]() == 2:
		return Search16(block.Cast[int16](list), int16(v))
	case block.BytesIn[E]() == 4:
		return Search32(block.Cast[int32](list), int32(v))
	}
	return Search64(block.Cast[int64](list), int64(v))
}

// AreApart reports whether a and b cannot share a member, judging by their ends.
func AreApart(a, b Span, order Order) bool {
	if a.Len() == 0 || b.Len() == 0 {
		return true
	}
	aLo, aHi := a.Bounds()
	bLo, bHi := b.Bounds()
	return max(order.Ordinal(aLo), order.Ordinal(bLo)) > min(order.Ordinal(aHi), order.Ordinal(bHi))
}
