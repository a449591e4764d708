package peer

import "github.com/intset/intset/internal/kernel"

// Branching merges with an inner loop, for the run of b that comes before each value of a. They
// beat the two-pointer form where b is the longer. out needs room for any result.

func KeepByRuns[E Element](out, a, b []E, wanted bool) []E {
	j, n := 0, 0
	for _, x := range a {
		for j < len(b) && b[j] < x {
			j++
		}
		out[n] = x
		n += kernel.Bit((j < len(b) && b[j] == x) == wanted)
	}
	return out[:n]
}

func UniteByRuns[E Element](out, a, b []E) []E {
	j, n := 0, 0
	for _, x := range a {
		for ; j < len(b) && b[j] < x; j, n = j+1, n+1 {
			out[n] = b[j]
		}
		out[n] = x
		n++
		if j < len(b) {
			j += kernel.Bit(b[j] == x)
		}
	}
	for _, y := range b[j:] {
		out[n] = y
		n++
	}
	return out[:n]
}
