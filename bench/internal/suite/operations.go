package suite

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

// An operation is a function or a method of dispatch, beside the ways to do the same on
// sorted []int64s. A function's name ends in ().
type operation struct {
	name  string
	ours  setLoop
	peers []listLoop
}

type (
	setLoop  = func([]sets) int
	listLoop = func([]lists) int
)

func row(name string, ours setLoop, peers ...listLoop) operation { return operation{name, ours, peers} }

// operands are a workload's pair, as one contender holds it.
type operands[S any] struct {
	a, b   S
	values [4]int64
	*extras
}

// extras are what only some operations need: b in other forms, and the next pair's b.
type extras struct {
	blob, words, json, text []byte
	shuffled, third         []int64
	thirdSet                dispatch.Set
}

func extrasOf(b, third []int64) *extras {
	s, shuffled := intsetOf(b), slices.Clone(b)
	rand.Shuffle(len(b), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	return &extras{
		blob:     must.Have(s.MarshalBinary()),
		words:    peer.AppendWords(nil, b),
		json:     must.Have(s.MarshalJSON()),
		text:     must.Have(s.MarshalText()),
		shuffled: shuffled,
		third:    third,
		thirdSet: intsetOf(third),
	}
}

type (
	sets  = operands[dispatch.Set]
	lists = operands[[]int64]
)

// sum is inlined with its function, into a loop as a program would have it.
func sum[P any](all []P, f func(*P) int) (n int) {
	for i := range all {
		n += f(&all[i])
	}
	return n
}

// each is sum at the price of a call, for work that takes far longer than one.
//
//go:noinline // see race.Timed
func each[P any](f func(*P) int) func([]P) int {
	return func(all []P) int { return sum(all, f) }
}

// Results are kept, so that they are allocated as a program's would be.
var (
	keptSet  dispatch.Set
	keptList []int64
	room     = make([]int64, 0, 2048)
)

func keepSet(s dispatch.Set) int {
	keptSet = s
	return keptSet.Len()
}

func keepList(s []int64) int {
	keptList = s
	return len(s)
}

// An unevenRace is a workload in both forms.
type unevenRace struct {
	workload.Uneven
	sets  []sets
	lists []lists
}

// bothForms leaves out the extras.
func bothForms(pairs []workload.Pair) (r unevenRace) {
	for _, p := range pairs {
		r.sets = append(r.sets, sets{a: intsetOf(p.A), b: intsetOf(p.B), values: p.Values})
	}
	for _, p := range pairs {
		r.lists = append(r.lists, lists{a: slices.Clone(p.A), b: slices.Clone(p.B), values: p.Values})
	}
	return r
}

func newUnevenRace(u workload.Uneven) unevenRace {
	r := bothForms(u.Pairs())
	r.Uneven = u
	for i, p := range r.lists {
		r.sets[i].extras = extrasOf(p.b, r.lists[(i+1)%len(r.lists)].b)
		r.lists[i].extras = r.sets[i].extras
	}
	return r
}

func (r unevenRace) peersOf(op operation) []race.Contender {
	return workload.Each(op.peers, func(loop listLoop) race.Contender { return race.Over(r.lists, loop) })
}

func (r unevenRace) run(op operation) []float64 {
	return againstFastest(len(r.sets), race.Over(r.sets, op.ours), r.peersOf(op))
}

var (
	tinySizes  = []workload.Uneven{{First: 4, Second: 8}, {First: 8, Second: 24}}
	largerSize = workload.Uneven{Bits: 32, First: 128, Second: 512}
)

func (s *suite) raceOperations(title string, ops []operation, cells []workload.Uneven) report.Summary {
	s.Heading(title+" (ns per pair)",
		report.Columns("operation, cell"), tierColumns(), report.Columns("fastest loop on slices", "vs that"))
	ratios, races := report.Summary{}, workload.Each(cells, newUnevenRace)
	for _, op := range ops {
		for _, r := range races {
			t, group := r.run(op), "tiny"
			if r.Second == largerSize.Second {
				group = "larger"
			} else if r.Mixed {
				group = "tiny, mixed widths"
			}
			s.Row(fmt.Sprint(op.name, ", ", r.Uneven), t, advantage(t, 0))
			addByTier(ratios, op.name+", "+group, t)
		}
	}
	s.Summarize(ratios)
	return ratios
}

// tiny races the commonest operations, at every width.
func (s *suite) tiny() {
	cells := slices.Concat(tinySizes[0].AtEachWidth(), tinySizes[1].AtEachWidth(), []workload.Uneven{largerSize})
	ratios := s.raceOperations("Uneven sets", commonOperations, cells)
	s.Plot("tiny sets: count in common", ratios.Mean(fmt.Sprintf("IntersectionLen, tiny, %v tier", race.Tiers()[0])))
}

func (s *suite) operations() {
	cells := []workload.Uneven{tinySizes[0].AtEachWidth()[1], tinySizes[1].AtEachWidth()[1], largerSize}
	s.raceOperations("Uneven sets, the other operations", slices.Concat(otherOperations, encodingOperations), cells)
}
