package kernel_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

// operands are so many random pairs that no branch can be learned. Each size is from 1 to a bound.
func operands(width, most int) (pairs [][2]block.Span) {
	f := fixture{Rand: rand.New(rand.NewPCG(1, 1)), width: width}
	universe := f.universe(3 * most)
	draw := func() block.Span { return block.From(block.SpanOf(f.choose(universe, 1+f.IntN(most))), width).Span() }
	for range max(min(8192, 1<<19/most), 16) {
		pairs = append(pairs, [2]block.Span{draw(), draw()})
	}
	return pairs
}

// eachCase times run, on one pair after another, for each tier, width and bound.
func eachCase(b *testing.B, bounds []int, run func(dst, x, y block.Span)) {
	for _, t := range testkit.Tiers(b) {
		for _, width := range []int{2, 4, 8} {
			for _, most := range bounds {
				b.Run(fmt.Sprintf("tier=%v/bits=%d/to=%d", t, 8*width, most), func(b *testing.B) {
					defer kernel.Use(kernel.Use(t))
					pairs, dst := operands(width, most), block.New(width, 2*most+kernel.MaxRanked).Span()
					for i := 0; b.Loop(); i++ {
						if i == len(pairs) {
							i = 0
						}
						run(dst, pairs[i][0], pairs[i][1])
					}
				})
			}
		}
	}
}

var short, shortAndLong = []int{8, 32, 64}, []int{8, 32, 128, 1024, 16384}

func BenchmarkIntersection(b *testing.B) {
	eachCase(b, shortAndLong, func(dst, x, y block.Span) { kernel.Intersection(dst, x, y, kernel.Signed) })
}

func BenchmarkDifference(b *testing.B) {
	eachCase(b, shortAndLong, func(dst, x, y block.Span) { kernel.Difference(dst, x, y, kernel.Signed) })
}

func BenchmarkIntersectionLen(b *testing.B) {
	eachCase(b, shortAndLong, func(_, x, y block.Span) { kernel.IntersectionLen(x, y, kernel.Signed) })
}

func BenchmarkUnion(b *testing.B) {
	eachCase(b, shortAndLong, func(dst, x, y block.Span) { kernel.Union(dst, x, y, kernel.Signed) })
}

func BenchmarkSplice(b *testing.B) {
	eachCase(b, []int{1024}, func(dst, x, y block.Span) { kernel.Splice(dst, x.Head(min(x.Len(), 16)), y, true) })
}

func BenchmarkSearch(b *testing.B) {
	eachCase(b, shortAndLong, func(_, x, y block.Span) { kernel.Search(y, x.At(x.Len()/2)) })
}

func BenchmarkFind(b *testing.B) {
	eachCase(b, shortAndLong, func(_, x, y block.Span) { kernel.Find(x.Head(min(x.Len(), kernel.MaxFound)), y) })
}

func BenchmarkFindFew(b *testing.B) {
	eachCase(b, short[:2], func(_, x, y block.Span) { kernel.FindFew(x.Head(min(x.Len(), kernel.Few)), y) })
}

func BenchmarkPick(b *testing.B) {
	marks := slices.Repeat([]uint64{0x1234_5678_9ABC_DEF0}, 16)
	eachCase(b, []int{1024}, func(dst, x, _ block.Span) { kernel.Pick(dst, x.Head(x.Len()&^63), marks) })
}

func BenchmarkRank(b *testing.B) {
	eachCase(b, short, func(dst, x, _ block.Span) { kernel.Rank(dst, x) })
}

func BenchmarkBitmaps(b *testing.B) {
	x, y, dst := slices.Repeat([]uint64{0x1234_5678_9ABC_DEF0}, 1024), make([]uint64, 1024), make([]uint64, 1024)
	for _, t := range testkit.Tiers(b) {
		for name, run := range map[string]func(){
			"And":    func() { kernel.And(dst, x, y) },
			"Or":     func() { kernel.Or(dst, x, y) },
			"AndNot": func() { kernel.AndNot(dst, x, y) },
			"AndLen": func() { kernel.AndLen(x, y) },
		} {
			b.Run(fmt.Sprintf("tier=%v/kernel=%s", t, name), func(b *testing.B) {
				defer kernel.Use(kernel.Use(t))
				for b.Loop() {
					run()
				}
			})
		}
	}
}
