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
		{1, 1}, {kernel.Few, kernel.Few}, {kernel.Few, 2 * kernel.Few}, {kernel.Few, kernel.MaxTiny}, {24, 24}, {32, 40},
		{kernel.MaxFound, 70}, {100, 128}, {2 * kernel.Few, untrimmed}, {100, untrimmed - 100}, {129, 256},
		{mostStaged / 2, mostStaged / 2}, {2048, 700},
	}
	for _, skew := range []int64{t.ProbeSkew, t.LocateSkew, t.SpliceSkew, t.UnsharedSkew, max(t.ScanSkew, 1)} {
		at = append(at, [2]int{20, 20 * int(skew)}, [2]int{70, 70 * int(skew)})
	}
	if !testing.Short() {
		pairs = [][2]int{{mostAtOnce/2 + 1, mostAtOnce / 2}, {mostAtOnce + 1, 500}}
	}
	for _, p := range at {
		for _, step := range [][2]int{{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			n, m := p[0]+step[0], p[1]+step[1]
			pairs = append(pairs, [2]int{n, m}, [2]int{m, n})
		}
	}
	return pairs
}

// checkEachDst returns the name of one that gets a wrong result, and notes the strategies that are taken.
func checkEachDst(op Operation, a, b Span, order Order, want []int64, taken map[strategy]bool) string {
	const sentinel = 0x5A5A
	for name, room := range map[string]int{"an exact fit": len(want), "room for any result": op.Bound(a.Len(), b.Len())} {
		dst := blockOf(slices.Repeat([]int64{sentinel}, room), op.Width(a, b)).Span()
		strategy, _, _ := (&task{op, order, dst, a, b}).route()
		taken[strategy] = true
		n := op.Into(dst, a, b, order)
		rest := membersOf(dst.Tail(n))
		if !slices.Equal(membersOf(dst.Head(n)), want) || op != SymmetricDifference && !slices.Equal(rest, slices.Repeat([]int64{sentinel}, len(rest))) {
			return name
		}
	}
	own := block.From(a, a.Width()).Span()
	switch op {
	case Intersection, Difference:
		own = own.Head(op.Into(own, own, b, order))
	case Union:
		own = block.New(op.Width(a, b), len(want)).Span()
		moved := own.Tail(len(want) - a.Len())
		block.Copy(moved, a)
		own = own.Head(op.Into(own, moved, b, order))
	default:
		return ""
	}
	if !slices.Equal(membersOf(own), want) {
		return "place"
	}
	return ""
}

// asUnsigned puts the negative members last.
func asUnsigned(members []int64) []int64 {
	i, _ := slices.BinarySearch(members, 0)
	return slices.Concat(members[i:], members[:i])
}

func TestEveryStrategyAtEveryThreshold(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random, taken := rand.New(rand.NewPCG(1, 1)), map[strategy]bool{}
		for _, size := range sizesAtThresholds() {
			n, m := size[0], size[1]
			count := max(n, m) * 3 / 2
			// The second operand has the same range, half of it, or none.
			for _, shift := range []int{0, count / 2, count} {
				if (testing.Short() || n+m > mostStaged) && random.IntN(3) > 0 && shift > 0 {
					continue
				}
				a, b := draw(random, n, count, -100, 1), draw(random, m, count, int64(shift-100), 1)
				width := max(2<<random.IntN(3), block.WidthOf(int64(2*count)))
				order, arrange, widths := kernel.Signed, slices.Clone[[]int64], []int{width, width, 2, 8}
				if random.IntN(3) == 0 {
					order, arrange, widths = kernel.Unsigned, asUnsigned, []int{width}
				}
				x := block.From(block.SpanOf(arrange(a)), width).Span()
				y := block.From(block.SpanOf(arrange(b)), max(widths[random.IntN(len(widths))], block.SpanOf(b).Needs(2))).Span()
				for op := range SymmetricDifference + Operation(kernel.Bit(order == kernel.Signed)) {
					if dst := checkEachDst(op, x, y, order, arrange(model(op, a, b)), taken); dst != "" {
						t.Fatalf("operation %d of sizes %v, widths %d and %d, order %d, is wrong in %s", op, size, x.Width(), y.Width(), order, dst)
					}
				}
				common := arrange(model(Intersection, a, b))
				if IntersectionLen(x, y, order) != len(common) || Intersects(x, y, order) != (len(common) > 0) ||
					Subset(x, y, order) != (len(common) == n) || !Subset(block.From(block.SpanOf(common), width).Span(), y, order) {
					t.Fatalf("an answer is wrong for sizes %v, widths %d and %d", size, x.Width(), y.Width())
				}
			}
		}
		for strategy := range split + 1 {
			if !taken[strategy] {
				t.Errorf("strategy %d was never taken", strategy)
			}
		}
	})
}

// A collection waits for a kernel, and every goroutine with it.
func TestNoKernelIsGivenMoreThanAMillisecondsWork(t *testing.T) {
	const n = 5 * mostAtOnce
	random := rand.New(rand.NewPCG(2, 2))
	long, room := blockOf(draw(random, n, 2*n, 0, 1), 4).Span(), block.New(4, 2*n).Span()
	var visit func(task)
	visit = func(each task) {
		strategy, i, j := each.route()
		touched := each.op.Bound(each.a.Len(), each.b.Len())
		if strategy == direct {
			touched = each.a.Len() + each.b.Len()
		}
		if strategy == split {
			visit(task{each.op, each.order, room, each.a.Head(i), each.b.Head(j)})
			visit(task{each.op, each.order, room, each.a.Tail(i), each.b.Tail(j)})
		} else if touched > mostAtOnce {
			t.Errorf("operation %d takes %d and %d members at once", each.op, each.a.Len(), each.b.Len())
		}
	}
	for op := range counting + 1 {
		for _, other := range []Span{long, long.Head(0), blockOf(draw(random, 100, 2*n, 0, 1), 4).Span()} {
			visit(task{op, kernel.Signed, room, long, other})
			visit(task{op, kernel.Signed, room, other, long})
		}
	}
}
