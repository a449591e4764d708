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

// reach returns indexes such that the members before start are at most v, and those from end
// on are above it. It doubles a guess, so its cost depends on the answer and not on the length of s.
func reach(s Span, v int64, guess int) (start, end int) {
	for end = max(guess, 1); end < s.Len() && s.At(end) <= v; {
		start, end = end, 2*end
	}
	return start, min(end, s.Len())
}

// searchAhead is kernel.Search for an answer that is expected near guess.
func searchAhead(s Span, v int64, guess int) (int, bool) {
	start, end := reach(s, v, guess)
	i, found := kernel.Search(s.Head(end).Tail(start), v)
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
