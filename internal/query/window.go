package query

import (
	"math"

	"github.com/intset/intset/internal/block"
)

// These size the windows. They are round figures from the costs that their comments give. On bench's queries and
// indexes, halving or doubling windowSize or visitCost gains nothing that shows above the noise.
const (
	// windowSize is the most candidates that a window aims at, which keeps it in the second-level cache.
	windowSize = 32 << 10

	// smallestWindow is the fewest.
	smallestWindow = 8

	// visitCost is how many candidates take as long as one more window's visit to a lead.
	visitCost = 64

	// Each window visits every operand, so it grows with their number: by so many candidates for a lead and for
	// another operand up to largestWindow, and by fewestPerLead beyond that.
	perLead, perFilter, largestWindow, fewestPerLead = 2 * visitCost, 16 * visitCost, 4 * windowSize, 16

	// pageMargin is how many more hits than are wanted a window aims at, since a second window costs more.
	pageMargin = 1.25

	// growth is how much larger a window is than all before it, as long as those have had no hit.
	growth = 4

	// slack is how many times its aim a window may have, before it is chosen anew.
	slack = 4

	// mostWorking is the bytes of working memory that a window aims to stay under. Only deep queries come near it.
	mostWorking = 16 << 20
)

// A progress is how far an evaluator has come, and what it has learned on the way.
type progress struct {
	first, last uint64 // the positions that the query is limited to
	flip        uint64 // turns a position into a step
	from, end   uint64 // the steps that are left
	isDone      bool
	isWhole     bool // the only window is on the stack already
	turn        int  // counts the windows

	leadLists, leadSources int

	// These describe the window.
	lo, hi         uint64 // positions
	takesAll       bool   // it has all that is left of the leads
	uniform        uint64 // for how many more steps every operand is as it is at lo, which is then hi
	size           int64  // about how many candidates it has
	candidates     Piece  // all of them, once a shared node has asked
	candidatesTurn int

	taken, found int64   // candidates and hits, so far
	wasFruitless bool    // the last window had no hit
	spacing      float64 // its steps for each candidate
	mostTaken    float64 // what working memory allows
}

// begin prepares an evaluator that has its nodes.
func (ev *Evaluator) begin(isBackward bool) {
	ev.progress = progress{first: ev.first, last: ev.last, isDone: ev.root.size == 0}
	if isBackward {
		ev.flip = math.MaxUint64
	}
	ev.from, ev.end = ev.ordered(ev.first, ev.last)
	ev.mostTaken = mostWorking / 8 / float64(ev.innerNodes+1)
	ev.addLeads(&ev.root)
}

// Skip makes an evaluator that goes forward pass over the values below a position. It reports whether those are
// within a few windows' length.
func (ev *Evaluator) Skip(position uint64) (isNear bool) {
	const fewWindows = 8
	if position <= ev.from {
		return true
	}
	isNear = ev.turn > 0 && (position-ev.from)/fewWindows <= ev.hi-ev.lo
	ev.from = position
	ev.isDone = ev.isDone || position > ev.end
	return isNear
}

// Leads returns the number of operands that each window reads.
func (ev *Evaluator) Leads() int { return ev.leadLists + ev.leadSources }

// visits returns the cost of a window's visits to its leads, beside that of a candidate. In a deep query a candidate
// passes through many levels, and so weighs more.
func (ev *Evaluator) visits() float64 { return float64(ev.Leads()) / float64(max(ev.root.height/2, 1)) }

// budget returns how many candidates the next window should have, by the share that were hits so far.
func (ev *Evaluator) budget(wanted int) int {
	likely := pageMargin * float64(wanted) * float64(ev.taken+1) / float64(ev.found+1)
	if ev.found == 0 && ev.taken > 0 {
		likely = max(growth*float64(ev.taken), float64(wanted))
	}
	leads := float64(ev.Leads())
	filters := float64(len(ev.lists)+len(ev.readers)) - leads
	most := max(windowSize, min(perLead*leads+perFilter*filters, largestWindow), fewestPerLead*leads)
	return int(max(min(max(likely, ev.visits()/slack), most, ev.mostTaken), smallestWindow))
}

// learn takes note of the hits of a window.
func (ev *Evaluator) learn(hits int) {
	ev.taken += ev.size
	ev.found += min(int64(hits), ev.size)
	ev.wasFruitless = hits == 0
	if used := ev.Used(); used > mostWorking/slack {
		ev.mostTaken = float64(ev.size) * mostWorking / float64(used)
	} else {
		ev.mostTaken = min(ev.mostTaken*slack, largestNode)
	}
}

// moveOn chooses the next window. It returns false if no candidate is left.
func (ev *Evaluator) moveOn(lists block.Spans, wanted int) bool {
	budget := ev.budget(wanted)
	if ev.wasFruitless {
		ev.from = max(ev.from, ev.nextHit(lists, &ev.root))
	}
	s := ev.survey(lists, budget)
	if s.left == 0 || s.near > ev.end {
		ev.isDone = true
		return false
	}
	// Within a window, everything may read members as signed.
	lastInHalf := min(s.near|ev.InHalf(), ev.end)
	isCheapest := float64(s.left) <= min(2*float64(budget)+visitCost*ev.visits(), slack*ev.mostTaken)
	ev.takesAll = isCheapest && ev.leadSources == 0 && s.far <= lastInHalf
	if ev.takesAll {
		ev.setWindow(s.near, max(s.far, s.near), s.left)
		ev.isDone = true
		return true
	}
	edge := max(min(s.edge, lastInHalf), s.near)
	if s.hasLongRange {
		ev.uniform = ev.uniformFrom(lists, s.near)
		if ev.uniform > 0 {
			edge = s.near
		}
	}
	if s.left > 2*int64(budget) && ev.Leads() > 1 {
		spacing := ev.spacing
		if spacing == 0 {
			spacing = float64(s.far-s.near) / float64(s.left)
		}
		edge = min(edge, beyond(s.near, max(spacing, 2)*float64(budget)))
	}
	ev.fit(lists, s.near, edge, budget)
	return true
}

// fit makes the window the steps from near up to edge, or up to less if those have too many candidates.
func (ev *Evaluator) fit(lists block.Spans, near, edge uint64, budget int) {
	for {
		var count int64
		var last uint64
		if ev.leadSources > 0 {
			count, edge = ev.measureSources(near, edge, budget)
			last = edge
		}
		inLists, lastInLists := ev.takeUpTo(lists, edge, budget)
		last = min(max(last, lastInLists, near), edge)
		count = min(count+inLists, sizeOfRange(near, last)) // however many leads have a value, it is one candidate
		if count <= slack*int64(budget) {
			ev.spacing = (float64(edge-near) + 1) / float64(max(count, int64(budget/(slack*slack)), 1))
			ev.setWindow(near, edge, count)
			return
		}
		edge = beyond(near, float64(last-near)*float64(budget)/float64(count))
	}
}

func (ev *Evaluator) setWindow(near, edge uint64, size int64) {
	ev.lo, ev.hi = ev.ordered(near, edge)
	ev.size = size
	ev.from = edge + 1
	ev.isDone = edge == ev.end
}

func beyond(step uint64, distance float64) uint64 {
	if distance >= float64(math.MaxUint64-step) {
		return math.MaxUint64
	}
	return step + min(uint64(distance), math.MaxUint64-step)
}
