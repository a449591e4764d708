package algebra

import "github.com/intset/intset/internal/kernel"

// areApart reports whether a and b cannot share a member, judging by their ends.
func areApart(a, b Span) bool {
	if a.Len() == 0 || b.Len() == 0 {
		return true
	}
	aLo, aHi := a.Bounds()
	bLo, bHi := b.Bounds()
	return max(aLo, bLo) > min(aHi, bHi)
}

// searchAhead is kernel.Search for an answer that is expected near guess. Its cost
// depends on the answer and not on the length of s.
func searchAhead(s Span, v int64, guess int) (int, bool) {
	start, end := 0, max(guess, 1)
	for end < s.Len() && s.At(end) <= v {
		start, end = end, 2*end
	}
	i, found := kernel.Search(s.Head(min(end, s.Len())).Tail(start), v)
	return start + i, found
}

// gallop is to kernel.UpTo as searchAhead is to kernel.Search.
func gallop(s Span, v int64, guess int) int {
	i, found := searchAhead(s, v, guess)
	return i + kernel.Bit(found)
}

// overlap returns indexes such that s's members before start and from end on are
// outside other's range. It searches only where that drops an eighth of s, so
// operands that cover the same range pay two predictable comparisons.
func overlap(s, other Span) (start, end int) {
	lo, hi := other.Bounds()
	n := s.Len()
	start, end = 0, n
	if s.At(n/8) < lo {
		start = kernel.Below(s, lo)
	}
	if s.At(n-1-n/8) > hi {
		end = kernel.UpTo(s, hi)
	}
	return start, max(start, end)
}

// within returns the members of s from lo to hi.
func within(s Span, lo, hi int64) Span {
	s = s.Head(kernel.UpTo(s, hi))
	return s.Tail(kernel.Below(s, lo))
}
