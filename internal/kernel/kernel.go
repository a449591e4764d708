// Package kernel holds the inner loops, one for each width and CPU tier. The
// generator writes the assembly, the entries that choose a tier, and the searches and
// shifts in Go. The other loops in Go are generic.
//
// The kernels of all widths share a package because their callers do: the
// algebra's operands may differ in width, and Contains goes from the header to
// the right kernel without returning to Go.
//
// Marks are a bit set over the members of a span: member i has bit i%64 of
// word i/64. Bits past the last member are zero.
package kernel

import (
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/tier"
)

// These give the assembly's signatures local names.
type (
	Block = block.Block
	Span  = block.Span
)

// MaxFound is the most values that Find takes: a word of marks.
const MaxFound = 64

// AllMarks returns the marks of all of n members, up to MaxFound.
func AllMarks(n int) uint64 { return 1<<uint(n) - 1 }

// Tiny operands are one of up to Few members, beside one of up to MaxTiny. The kernels for
// them branch on neither the members nor the sizes.
const Few, MaxTiny = 8, 32

var (
	active = tier.Best()

	// Thresholds are those of the active tier.
	Thresholds = active.Thresholds()
)

// Use switches to one of the available tiers, and returns the previous one.
// It is for tests and benchmarks, and must not race with any use of a set.
func Use(t tier.Tier) (previous tier.Tier) {
	if !slices.Contains(available, t) {
		panic("intset: this machine lacks the tier " + t.String())
	}
	previous = active
	active = t
	Thresholds = t.Thresholds()
	return previous
}

var available = tier.Available()

// Shifts reports whether to change n members with ShiftIn and ShiftOut.
func Shifts(width, n int) bool { return n > 0 && (n <= 16 || n*width <= Thresholds.MostShifted) }

// MarkWords returns the number of words in the marks of n members.
func MarkWords(n int) int { return (n + 63) >> 6 }

// Bit returns 1 for true and 0 for false. It compiles to no branch.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Active returns the tier whose kernels run.
func Active() tier.Tier { return active }

// Below returns how many members of s are less than v.
func Below(s block.Span, v int64) int {
	i, _ := Search(s, v)
	return i
}

// UpTo returns how many members of s are at most v.
func UpTo(s block.Span, v int64) int {
	i, found := Search(s, v)
	return i + Bit(found)
}
