package suite

import (
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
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
	s := intsetOf(b)
	shuffled := slices.Clone(b)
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

// bothForms leaves out the extras.
func bothForms(pairs []workload.Pair) ([]sets, []lists) {
	return workload.Each(pairs, func(p workload.Pair) sets { return sets{intsetOf(p.A), intsetOf(p.B), p.Values, nil} }),
		workload.Each(pairs, func(p workload.Pair) lists { return lists{slices.Clone(p.A), slices.Clone(p.B), p.Values, nil} })
}

func (op operation) on(ours []sets, theirs []lists) job {
	peers := workload.Each(op.peers, func(loop listLoop) race.Contender { return race.Over(theirs, loop) })
	return job{op.name, len(ours), race.Over(ours, op.ours), peers}
}

func operationJobs(ops []operation, u workload.Uneven) []job {
	ours, theirs := bothForms(u.Pairs())
	for i, p := range theirs {
		ours[i].extras = extrasOf(p.b, theirs[(i+1)%len(theirs)].b)
		theirs[i].extras = ours[i].extras
	}
	return workload.Each(ops, func(op operation) job { return op.on(ours, theirs) })
}

var (
	tinySizes   = []workload.Uneven{{Bits: 32, First: 4, Second: 8}, {Bits: 32, First: 8, Second: 24}}
	middleSizes = workload.Each([]int{16, 32, 48, 64, 128}, func(n int) workload.Uneven {
		return workload.Uneven{Bits: 32, First: n, Second: n}
	})
	largerSize = workload.Uneven{Bits: 32, First: 128, Second: 512}
)

// sizeClass names the column of a summary.
func sizeClass(u workload.Uneven) string {
	switch {
	case u.Mixed:
		return "tiny, mixed widths"
	case u.First <= 8:
		return "tiny"
	case u.First == u.Second && u.Second <= 128:
		return "to 16 … 128"
	}
	return "larger"
}

func (s *suite) raceOperations(title string, ops []operation, cells ...workload.Uneven) *table {
	t := s.table(title, "ns per pair")
	for _, u := range cells {
		for _, j := range operationJobs(ops, u) {
			t.race(j, u.String(), sizeClass(u))
		}
	}
	t.summarize()
	return t
}

func (s *suite) tiny() {
	cells := slices.Concat(tinySizes[0].AtEachWidth(), tinySizes[1].AtEachWidth(), middleSizes, []workload.Uneven{largerSize})
	s.raceOperations("Uneven sets", commonOperations, cells...)
}

func (s *suite) operations() {
	s.raceOperations("Other operations", slices.Concat(otherOperations, encodingOperations), append(tinySizes, largerSize)...)
}
