package query

import (
	"maps"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/testkit"
)

// Package fuzz holds small queries to the model. These are the shapes that it cannot reach.

func spaced(first, step int64, n int) []int64 {
	list := make([]int64, n)
	for i := range list {
		list[i] = first + step*int64(i)
	}
	return list
}

func listOf(values []int64) Query { return List(values) }

var domain = piece.DomainOf[int64]()

func anyOf(lists ...[]int64) (q Query) {
	for _, list := range lists {
		q = q.Combine(algebra.Union, listOf(list))
	}
	return q
}

// page returns about n hits, with the windows and the candidates that they took.
func page(q Query, n int, isBackward bool) (hits []int64, windows int, candidates int64) {
	run := q.Start(domain, isBackward)
	defer run.Return()
	for ; run.More() && len(hits) < n; windows++ {
		some := run.Next(run.Lists(), n-len(hits))
		hits = piece.Append(hits, some)
	}
	return hits, windows, run.taken
}

func TestAPagesWorkFollowsThePage(t *testing.T) {
	const n, size, gap = 200_000, 50, 1 << 60
	evens, threes := spaced(0, 2, n), spaced(0, 3, n)
	apart := func(step int64) []int64 {
		return slices.Concat(spaced(-gap, step, 5), spaced(0, step, n), spaced(gap, step, 5))
	}
	var evaluators [][]int64
	for i := range int64(100) {
		evaluators = append(evaluators, spaced(i*i*2000, 1, 2000))
	}
	for name, q := range map[string]Query{
		"a union":               anyOf(evens, threes, spaced(0, 5, n)),
		"a union across gaps":   anyOf(apart(2), apart(3), apart(5)),
		"a union of evaluators": anyOf(evaluators...),
		"an intersection":       listOf(evens).Combine(algebra.Intersection, anyOf(threes, spaced(0, 5, n))),
		"a late start":          anyOf(evens, threes).Combine(algebra.Intersection, listOf(slices.Concat(spaced(-4*n, 1, 3*n), spaced(n, 1, 1000)))),
	} {
		for _, isBackward := range []bool{false, true} {
			if hits, windows, candidates := page(q, size, isBackward); len(hits) < size || windows > 8 || candidates > 20*size {
				t.Errorf("%s, backward %t, takes %d windows and %d candidates for %d hits", name, isBackward, windows, candidates, len(hits))
			}
		}
	}
}

func TestManyWindowsGiveEveryHit(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 1))
		for _, shape := range [][2]int{{3, 3 * windowSize}, {40, 3000}, {9000, 12}, {10_000, 2}} {
			for _, stride := range []uint64{1, 1 << 44} { // for a bitmap, and for merges across the top bit
				k, most := shape[0], testkit.Rounds(shape[1])
				lists, counts := make([][]uint64, k), map[uint64]int{}
				for i := range lists {
					for range 1 + random.IntN(most) + 5000*kernel.Bit(i == 0) {
						lists[i] = append(lists[i], 1<<63+stride*uint64(random.IntN(k*most)-k*most/2))
					}
					lists[i] = slices.Compact(slices.Sorted(slices.Values(lists[i])))
					for _, v := range lists[i] {
						counts[v]++
					}
				}
				for op, want := range map[algebra.Operation][]uint64{
					algebra.Union:        slices.Sorted(maps.Keys(counts)),
					algebra.Intersection: slices.DeleteFunc(slices.Clone(lists[0]), func(v uint64) bool { return counts[v] < k }),
					algebra.Difference:   slices.DeleteFunc(slices.Clone(lists[0]), func(v uint64) bool { return counts[v] > 1 }),
				} {
					operands, dst := slices.Clone(lists), []uint64(nil)
					if op != algebra.Union {
						operands[0] = slices.Clone(lists[0])
						dst = operands[0][:0]
					}
					if !slices.Equal(Append(op, dst, block.SpansOfSlices(operands), kernel.Unsigned), want) {
						t.Errorf("operation %d is wrong for %v with stride %d", op, shape, stride)
					}
				}
			}
		}
	})
}

func TestSegmentsInAnyOrder(t *testing.T) {
	const size = 2 * fewestJoined
	for _, second := range []int64{size, size - 1, size / 2} { // apart from the first, touching it, and overlapping
		lists := [][]int64{spaced(9*size, 1, size), spaced(second, 1, size), spaced(-5*size, 2, size), spaced(0, 1, size)}
		want := slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
		if got, _, _ := page(anyOf(lists...), All, false); !slices.Equal(got, want) {
			t.Errorf("with a segment from %d, the union is %v", second, got)
		}
		want = slices.DeleteFunc(want, func(v int64) bool { return v < 0 || v%4 != 0 })
		if got, _, _ := page(listOf(spaced(0, 4, 3*size)).Combine(algebra.Intersection, anyOf(lists...)), All, false); !slices.Equal(got, want) {
			t.Errorf("with a segment from %d, the intersection is %v", second, got)
		}
	}
}

func TestAChainOfOneOperationNeedsNoDeepStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	n := testkit.Rounds(200_000)
	values := spaced(0, 1, n)
	left, right, both, rest := Query{}, Query{}, listOf(values), listOf(values)
	for i := range n - 1 {
		one := listOf(values[i+1 : i+2])
		left, right = left.Combine(algebra.Union, one), one.Combine(algebra.Union, right)
		both = listOf(values[i%2:][:10]).Combine(algebra.Intersection, both)
		rest = rest.Combine(algebra.Difference, one)
	}
	for name, c := range map[string]struct {
		q    Query
		want []int64
	}{"left": {left, values[1:]}, "right": {right, values[1:]}, "both": {both, values[1:10]}, "rest": {rest, values[:1]}} {
		if got := AppendPage([]int64(nil), c.q, All, false); !slices.Equal(got, c.want) || Contains(c.q, int64(0)) != (name == "rest") {
			t.Errorf("the %s one has %d hits", name, len(got))
		}
	}
}

func TestAQueryRunsUpToTheGreatestDepth(t *testing.T) {
	values, all := spaced(0, 1, MostDepth), listOf(spaced(0, 1, 10))
	var alternating, negated, doubled Query
	deepen := func(from, to int) {
		for i := from; i < to; i++ {
			one := listOf(values[i : i+1])
			alternating = alternating.Combine(algebra.Union, one).Combine(algebra.Intersection, all)
			negated = all.Combine(algebra.Difference, all.Combine(algebra.Difference, negated.Combine(algebra.Union, all)))
			doubled = doubled.Combine(algebra.Union, one).Combine(algebra.Union, doubled)
		}
	}
	deepen(0, testkit.Rounds(MostDepth/4))
	for i, q := range []Query{alternating, negated, doubled} {
		if got := AppendPage([]int64(nil), q, 10, false); !slices.Equal(got, values[:10]) || !Contains(q, int64(9)) {
			t.Errorf("query %d starts with %v", i, got)
		}
	}
	deepen(0, MostDepth)
	for i, q := range []Query{alternating, negated, doubled} {
		if message := testkit.Panic(func() { Len[int64](q) }); !strings.Contains(message, "alternate more than 100000 times") {
			t.Errorf("query %d panics with %q", i, message)
		}
	}
}

func TestASharedSubqueryIsCompiledOnce(t *testing.T) {
	const levels = 60
	for _, op := range []algebra.Operation{algebra.Union, algebra.Intersection} {
		a, b := listOf(spaced(0, 2, 3000)), listOf(spaced(0, 3, 2000))
		for range levels {
			a, b = a.Combine(op, b).Combine(op, listOf(spaced(0, 6, 1000))), a.Combine(op, b).Within(0, math.MaxUint64-1)
		}
		want := map[algebra.Operation]int{algebra.Union: 4000, algebra.Intersection: 1000}[op]
		run := a.Start(domain, false)
		if got := run.Count(run.Lists(), All); got != want || len(run.nodes) > 12*levels || !Contains(a, int64(6)) || Contains(a, int64(7)) {
			t.Errorf("operation %d gives %d hits by %d nodes", op, got, len(run.nodes))
		}
	}
}

func TestADeepPageReadsOnlyItsStart(t *testing.T) {
	q := listOf(spaced(0, 1, 400_000))
	for i := range int64(100) {
		q = q.Combine(algebra.Union, listOf(spaced(i, 4000, 100))).Combine(algebra.Difference, listOf(spaced(2*i, 3999, 100)))
	}
	if hits, _, candidates := page(q, 20, false); len(hits) < 20 || candidates > 1000 {
		t.Errorf("%d hits take %d candidates", len(hits), candidates)
	}
}

func TestRangesAreCountedAndSkippedWithoutAVisit(t *testing.T) {
	const lo, hi = 1 << 63, 1<<63 + 1<<60
	holes := spaced(5, 1<<50, 100)
	for want, q := range map[int64]Query{
		1<<60 + 1 - 100: Between(lo, hi).Combine(algebra.Difference, listOf(holes)),
		math.MaxInt64:   Between(0, math.MaxUint64).Combine(algebra.Difference, listOf(holes)),
		100:             Between(lo, hi).Combine(algebra.Difference, Between(lo, hi).Combine(algebra.Difference, listOf(holes))),
	} {
		run := q.Start(domain, false)
		if got := run.Count(run.Lists(), All); int64(got) != min(want, math.MaxInt) || run.turn > 4*len(holes) {
			t.Errorf("the count is %d after %d windows, want %d", got, run.turn, want)
		}
	}
}

func TestDisorderTakesMemoryOfAboutItsSize(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	const n = 262_000
	shuffled := spaced(0, 1<<20, n)
	rand.New(rand.NewPCG(2, 2)).Shuffle(n, func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	for _, long := range [][]int64{slices.Repeat(spaced(0, 1<<20, n/2), 2), spaced(n<<20, -1<<20, n), make([]int64, n), shuffled} {
		for op := range algebra.SymmetricDifference {
			for _, lists := range [][][]int64{{{1}, {2}, long}, {long, {1}, {2}}, {long, long, long}, {long, shuffled}} {
				var got []int64
				allocated := testkit.Allocated(func() {
					testkit.Panic(func() { got = Append(op, got, block.SpansOfSlices(lists), kernel.Signed) })
				})
				if len(got) > 3*n || allocated > 20*8*n {
					t.Errorf("operation %d gives %d values, and allocates %d bytes", op, len(got), allocated)
				}
			}
		}
	}
}

func TestAnEvaluatorThatWasInterruptedLeavesNothingBehind(t *testing.T) {
	lists := block.SpansOfSlices([][]int64{{1, 2}, {3}, {4}, {5}})
	Start(algebra.Union, lists, piece.OfSets).Return() // with its parts on the stack, as after a panic
	if got := Append(algebra.Union, []int64(nil), block.SpansOfSlices([][]int64{{7}, {8}, {9}, {9}}), kernel.Signed); !slices.Equal(got, []int64{7, 8, 9}) {
		t.Errorf("the next union is %v", got)
	}
}
