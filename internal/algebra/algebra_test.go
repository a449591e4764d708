package algebra

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

// sizesAtThresholds returns pairs of sizes at each threshold of the active tier, and beside it.
func sizesAtThresholds() (pairs [][2]int) {
	t := kernel.Thresholds
	at := [][2]int{
		{1, 1}, {kernel.Few, kernel.Few}, {kernel.Few, kernel.MaxTiny}, {kernel.Few, kernel.MaxTiny - kernel.Few},
		{t.FewestMatched, 40}, {t.FewestMatched, 100}, {fewestMerged, 40}, {fewestUnshared, 40},
		{kernel.MaxFound, 70}, {kernel.MaxFound + 1, max(t.Untrimmed-kernel.MaxFound-1, 1)},
		{40, max(t.Untrimmed-40, 1)}, {kernel.MaxCommon, 600}, {chunkLen, 1100}, {10, 10 * (negligible - 1)},
	}
	for _, skew := range []int{t.ProbeSkew, t.LocateSkew, t.SpliceSkew, t.UnsharedSkew, max(t.ScanSkew, 1)} {
		at = append(at, [2]int{10, 10 * skew}, [2]int{70, 70 * skew})
	}
	if !testing.Short() {
		const half = mostStaged / 2
		pairs = [][2]int{{half, half}, {half + 1, half}, {mostAtOnce, 500}, {mostAtOnce + 1, 500}}
	}
	for _, p := range at {
		for _, step := range [][2]int{{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			n, m := p[0]+step[0], p[1]+step[1]
			pairs = append(pairs, [2]int{n, m}, [2]int{m, n})
		}
	}
	return pairs
}

func (keep Regions) ofTwo(d *block.Dest, a, b Span) {
	if keep >= InEither {
		keep.Merge(d, a, b)
	} else {
		keep.Filter(d, a, b)
	}
}

// checkEachDest returns the name of one that gets a wrong result.
func checkEachDest(keep Regions, x, y block.Block, want []int64) string {
	fresh := block.ToNew(2)
	keep.ofTwo(&fresh, x.Span(), y.Span())
	if got := fresh.Block(); !slices.Equal(membersOf(got.Span()), want) || got.Width() != blockOf(want, 2).Width() {
		return "a new block"
	}
	const sentinel = -1 << 40
	for _, spare := range []int{0, x.Len() + y.Len()} {
		array := slices.Repeat([]int64{sentinel}, len(want)+spare)
		d := block.ToSlice(array[:0])
		keep.ofTwo(&d, x.Span(), y.Span())
		after := slices.Concat(want, slices.Repeat([]int64{sentinel}, spare))
		if len(block.SliceOf[int64](&d)) != len(want) || !slices.Equal(array, after) {
			return "a slice"
		}
		if own := x.Clone().Grown(spare, 2); keep != InOne {
			d := block.ToOwn(own, 2)
			if keep.ofTwo(&d, own.Span(), y.Span()); !slices.Equal(membersOf(d.Block().Span()), want) {
				return "its own block"
			}
		}
	}
	return ""
}

func TestEveryWayAtEveryThreshold(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random, taken := rand.New(rand.NewPCG(1, 1)), map[Way]bool{}
		for _, size := range sizesAtThresholds() {
			n, m := size[0], size[1]
			count := max(n, m) * 3 / 2
			// The second operand has the same range, half of it, or none.
			for _, shift := range []int{0, count / 2, count}[:1+2*bit(n+m < mostStaged/2)] {
				a, b := draw(random, n, count, -100, 1), draw(random, m, count, int64(shift-100), 1)
				width := 2 << random.IntN(3)
				x, y := blockOf(a, width), blockOf(b, []int{width, width, 2, 8}[random.IntN(4)])
				for keep := range InOne + 1 {
					if way := TinyWay(n, m); way == NotTiny {
						taken[keep.plan(x.Span(), y.Span())] = true
					} else {
						taken[way] = true
					}
					if dest := checkEachDest(keep, x, y, model(keep, a, b)); dest != "" {
						t.Fatalf("regions %d of sizes %v, widths %d and %d, are wrong in %s", keep, size, x.Width(), y.Width(), dest)
					}
				}
				common, p, q := model(InBoth, a, b), x.Span(), y.Span()
				if Count(p, q) != len(common) || Intersects(p, q) != (len(common) > 0) ||
					Subset(p, q) != (len(common) == n) || !Subset(blockOf(common, width).Span(), q) {
					t.Fatalf("an answer is wrong for sizes %v, widths %d and %d", size, x.Width(), y.Width())
				}
			}
		}
		for _, way := range []Way{TinyWay(1, 1), apart, probe, locate, walk, trim, convert} {
			if !taken[way] {
				t.Errorf("way %d was never taken", way)
			}
		}
	})
}

// A threshold is only about speed: any way must be right for any sizes.
func TestEveryWayMarksAlike(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(2, 2))
		for range testkit.Rounds(400) {
			a, b := draw(random, 1+random.IntN(300), 400, 0, 3), draw(random, 1+random.IntN(300), 400, 90, 3)
			width, want := 2<<random.IntN(3), model(InBoth, a, b)
			x, y := blockOf(a, width).Span(), blockOf(b, width).Span()
			for _, way := range []Way{probe, locate, walk, trim, convert} {
				m, d := make(marks, kernel.MarkWords(len(a))), block.ToNew(2)
				m.mark(way, x, y)
				if m.pick(&d, x); !slices.Equal(membersOf(d.Block().Span()), want) {
					t.Fatalf("way %d at width %d, of %v and %v", way, width, a, b)
				}
			}
		}
	})
}

// InsertFew holds MaxTiny members in registers, and would lose one more.
func TestAUnionOneLargerThanTinyKeepsEveryMember(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for n := 1; n <= kernel.Few; n++ {
			random, m := rand.New(rand.NewPCG(3, 3)), kernel.MaxTiny+1-n
			for _, stride := range []int64{2, 1 << 16, 1 << 32} {
				a, b := draw(random, n, n, 1, stride), draw(random, m, m, 0, stride)
				x, y := blockOf(a, block.WidthOf(stride)), blockOf(b, 2)
				if dest := checkEachDest(InEither, x, y, model(InEither, a, b)); dest != "" {
					t.Errorf("%d and %d members of width %d are wrong in %s", n, m, y.Width(), dest)
				}
			}
		}
	})
}

func TestManyOperands(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(4, 4))
		for _, shape := range []struct{ operands, most int }{{0, 0}, {1, 9}, {3, 9}, {5, 300}, {40, 1500}, {3, mostAtOnce * 3 / 2}} {
			if testing.Short() && shape.most > 300 {
				continue
			}
			for _, stride := range []int64{1, 1 << 33} { // for a bitmap, and for merges
				var lists [][]int64
				var sets []block.Handle
				for range shape.operands {
					list := draw(random, shape.most-random.IntN(shape.most/2), shape.most*5/4, -5*stride, stride)
					lists, sets = append(lists, list), append(sets, block.Handle{Block: blockOf(list, 2)})
				}
				for keep := range InEither + 1 {
					fresh, slice, want := block.ToNew(2), block.ToSlice([]int64(nil)), model(keep, lists...)
					keep.Of(&fresh, block.SpansOfSets(sets))
					keep.Of(&slice, block.SpansOfSlices(lists))
					if !slices.Equal(membersOf(fresh.Block().Span()), want) || !slices.Equal(block.SliceOf[int64](&slice), want) {
						t.Errorf("regions %d are wrong for %+v with stride %d", keep, shape, stride)
					}
				}
			}
		}
	})
}

// A viewed blob that has been changed is such an operand.
func TestDisorderShowsNoMemoryThatWasNotWritten(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(5, 5))
		for round := range testkit.Rounds(3000) {
			// Each round has values of its own, so what an earlier one left behind shows.
			first, most := int64(round+1)<<16, []int{8, 40, 400}[round%3]
			a, b := draw(random, 1+random.IntN(most), 2*most, first, 1), draw(random, 1+random.IntN(most), 2*most, first, 1)
			given, width := model(InEither, a, b), 4<<random.IntN(2)
			x, y := blockOf(a, width).Grown(random.IntN(2)*most, 2), blockOf(b, width)
			for range 1 + random.IntN(len(b)) {
				y.Span().Put(random.IntN(len(b)), b[random.IntN(len(b))])
			}
			for _, d := range []block.Dest{block.ToNew(2), block.ToOwn(x, 2)} {
				if testkit.Panic(func() { InEither.Merge(&d, y.Span(), x.Span()) }) != "" {
					continue
				}
				got := slices.Sorted(slices.Values(membersOf(d.Block().Span())))
				if foreign := model(OnlyInA, got, given); len(foreign) > 0 {
					t.Fatalf("the union of %v and %v has %v", a, membersOf(y.Span()), foreign)
				}
			}
		}
	})
}
