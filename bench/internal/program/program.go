// Package program has whole programs on a graph's sorted lists. They show what a loop around one
// call hides: operands that depend on earlier results, and sizes as they really come.
package program

import (
	"slices"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/sorted"
)

// A List is some vertices or facts, in ascending order.
type List = []uint32

// An Algebra is what a program is run with. Each result takes the place of what was in dst.
type Algebra struct {
	Intersect, Subtract, Unite func(dst, a, b List) List
	Count                      func(a, b List) int
}

// Algebras are that of package sorted, and then those of plain loops.
var Algebras = []Algebra{
	{
		func(dst, a, b List) List { return sorted.AppendIntersection(dst[:0], a, b) },
		func(dst, a, b List) List { return sorted.AppendDifference(dst[:0], a, b) },
		func(dst, a, b List) List { return sorted.AppendUnion(dst[:0], a, b) },
		func(a, b List) int { return sorted.IntersectionLen(a, b) },
	},
	{
		func(dst, a, b List) List { return peer.AppendIntersection(dst[:0], a, b) },
		func(dst, a, b List) List { return peer.AppendDifference(dst[:0], a, b) },
		func(dst, a, b List) List { return peer.AppendUnion(dst[:0], a, b) },
		func(a, b List) int { return peer.CountSlices(a, b) },
	},
	{
		func(dst, a, b List) List { return peer.IntersectInto(roomFor(dst, min(len(a), len(b))), a, b) },
		func(dst, a, b List) List { return peer.SubtractInto(roomFor(dst, len(a)), a, b) },
		func(dst, a, b List) List { return peer.UniteInto(roomFor(dst, len(a)+len(b)), a, b) },
		func(a, b List) int { return peer.CountBranchFree(a, b) },
	},
	{
		func(dst, a, b List) List { return peer.KeepByRuns(roomFor(dst, len(a)), a, b, true) },
		func(dst, a, b List) List { return peer.KeepByRuns(roomFor(dst, len(a)), a, b, false) },
		func(dst, a, b List) List { return peer.UniteByRuns(roomFor(dst, len(a)+len(b)), a, b) },
		func(a, b List) int { return peer.CountBranchFree(a, b) },
	},
}

func roomFor(dst List, n int) List { return slices.Grow(dst[:0], n)[:n] }
