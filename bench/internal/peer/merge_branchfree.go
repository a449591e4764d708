package peer

import (
	"github.com/intset/intset/internal/kernel"
)

// The stronger scalar peer: merges with no branch on the members, and galloping
// where one operand is much the smaller.

// gallopFrom is the ratio of sizes from which galloping wins on random members.
const gallopFrom = 8

func lopsided[E Element](few, many []E) bool { return len(few)*gallopFrom <= len(many) }

// gallop returns the index of the first member that is not below v, and whether it is v.
func gallop[E Element](s []E, v E) (int, bool) {
	start, step := 0, 1
	for ; start+step <= len(s) && s[start+step-1] < v; step *= 2 {
		start += step
	}
	for step /= 2; step > 0; step /= 2 {
		if start+step <= len(s) {
			start += step & -kernel.Bit(s[start+step-1] < v)
		}
	}
	return start, start < len(s) && s[start] == v
}

func CountBranchFree[E Element](a, b []E) (n int) {
	if len(a) > len(b) {
		a, b = b, a
	}
	if lopsided(a, b) {
		for _, v := range a {
			at, found := gallop(b, v)
			b = b[at:]
			n += kernel.Bit(found)
		}
		return n
	}
	for i, j := 0, 0; i < len(a) && j < len(b); {
		x, y := a[i], b[j]
		n += kernel.Bit(x == y)
		i, j = i+kernel.Bit(x <= y), j+kernel.Bit(y <= x)
	}
	return n
}

func IntersectBranchFree[E Element](a, b []E) []E {
	return IntersectInto(make([]E, min(len(a), len(b))), a, b)
}

func IntersectInto[E Element](out, a, b []E) []E {
	if len(a) > len(b) {
		a, b = b, a
	}
	n := 0
	if lopsided(a, b) {
		for _, v := range a {
			at, found := gallop(b, v)
			out[n] = v
			b = b[at:]
			n += kernel.Bit(found)
		}
		return out[:n]
	}
	for i, j := 0, 0; i < len(a) && j < len(b); {
		x, y := a[i], b[j]
		out[n] = x
		n += kernel.Bit(x == y)
		i, j = i+kernel.Bit(x <= y), j+kernel.Bit(y <= x)
	}
	return out[:n]
}

func SubtractBranchFree[E Element](a, b []E) []E {
	return SubtractInto(make([]E, len(a)), a, b)
}

func SubtractInto[E Element](out, a, b []E) []E {
	i, n := 0, 0
	switch {
	case lopsided(a, b):
		for _, v := range a {
			at, found := gallop(b, v)
			out[n] = v
			b = b[at:]
			n += kernel.Bit(!found)
		}
		return out[:n]
	case lopsided(b, a):
		for _, v := range b {
			at, found := gallop(a[i:], v)
			n += copy(out[n:], a[i:i+at])
			i += at + kernel.Bit(found)
		}
	default:
		for j := 0; i < len(a) && j < len(b); {
			x, y := a[i], b[j]
			out[n] = x
			n += kernel.Bit(x < y)
			i, j = i+kernel.Bit(x <= y), j+kernel.Bit(y <= x)
		}
	}
	return out[:n+copy(out[n:], a[i:])]
}

func UniteBranchFree[E Element](a, b []E) []E {
	return UniteInto(make([]E, len(a)+len(b)), a, b)
}

func UniteInto[E Element](out, a, b []E) []E {
	if len(a) > len(b) {
		a, b = b, a
	}
	if !lopsided(a, b) {
		return out[:uniteEven(out, a, b)]
	}
	n := 0
	for _, v := range a {
		at, found := gallop(b, v)
		n += copy(out[n:], b[:at])
		out[n] = v
		n++
		b = b[at+kernel.Bit(found):]
	}
	return out[:n+copy(out[n:], b)]
}

// uniteEven is a function of its own, or the compiler would spill a member at each step.
func uniteEven[E Element](out, a, b []E) int {
	i, j, n := 0, 0, 0
	for ; i < len(a) && j < len(b); n++ {
		x, y := a[i], b[j]
		i, j = i+kernel.Bit(x <= y), j+kernel.Bit(y <= x)
		out[n] = min(x, y)
	}
	if j < len(b) {
		a, i = b, j
	}
	return n + copy(out[n:], a[i:])
}

func ToggleBranchFree[E Element](a, b []E) []E {
	if len(a) > len(b) {
		a, b = b, a
	}
	out := make([]E, len(a)+len(b))
	i, j, n := 0, 0, 0
	if lopsided(a, b) {
		for ; i < len(a); i++ {
			at, found := gallop(b[j:], a[i])
			n += copy(out[n:], b[j:j+at])
			out[n] = a[i]
			n, j = n+kernel.Bit(!found), j+at+kernel.Bit(found)
		}
	}
	for i < len(a) && j < len(b) {
		x, y := a[i], b[j]
		out[n] = min(x, y)
		n += kernel.Bit(x != y)
		i, j = i+kernel.Bit(x <= y), j+kernel.Bit(y <= x)
	}
	n += copy(out[n:], a[i:])
	return out[:n+copy(out[n:], b[j:])]
}

// uniteAll merges as merge sort does, between two buffers with room for all members.
func uniteAll[E Element](out, spare []E, sets [][]E) []E {
	if len(sets) == 1 {
		return sets[0]
	}
	left := uniteAll(spare, out, sets[:len(sets)/2])
	return UniteInto(out, left, uniteAll(spare[len(left):], out, sets[len(sets)/2:]))
}
