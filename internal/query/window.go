package query

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
)

// These size the windows. Each was tuned on bench's queries and indexes, where halving or doubling it gains nothing.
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

// A progress is how far a run has come, and what it has learned on the way.
type progress struct {
	first, last uint64 // the positions that the query is limited to
	flip        uint64 // turns a position into a step
	from, end   uint64 // the steps that are left
	isDone      bool
	turn        int // counts the windows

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

// begin prepares a run that has its nodes.
func (r *Run) begin(isBackward bool) {
	r.progress = progress{first: r.first, last: r.last, isDone: r.root.size == 0}
	if isBackward {
		r.flip = math.MaxUint64
	}
	r.from, r.end = r.ordered(r.first, r.last)
	r.mostTaken = mostWorking / 8 / float64(r.innerNodes+1)
	r.addLeads(&r.root)
}

// Skip makes a run that goes forward pass over the values below a position. It reports whether those are
// within a few windows' length.
func (r *Run) Skip(position uint64) (isNear bool) {
	const fewWindows = 8
	if position <= r.from {
		return true
	}
	isNear = r.turn > 0 && (position-r.from)/fewWindows <= r.hi-r.lo
	r.from = position
	r.isDone = r.isDone || position > r.end
	return isNear
}

// Leads returns the number of operands that each window reads.
func (r *Run) Leads() int { return r.leadLists + r.leadSources }

// visits returns the cost of a window's visits to its leads, beside that of a candidate. In a deep query a candidate
// passes through many levels, and so weighs more.
func (r *Run) visits() float64 { return float64(r.Leads()) / float64(max(r.root.height/2, 1)) }

// budget returns how many candidates the next window should have, by the share that were hits so far.
func (r *Run) budget(wanted int) int {
	likely := pageMargin * float64(wanted) * float64(r.taken+1) / float64(r.found+1)
	if r.found == 0 && r.taken > 0 {
		likely = max(growth*float64(r.taken), float64(wanted))
	}
	leads := float64(r.Leads())
	filters := float64(len(r.lists)+len(r.readers)) - leads
	most := max(windowSize, min(perLead*leads+perFilter*filters, largestWindow), fewestPerLead*leads)
	return int(max(min(max(likely, r.visits()/slack), most, r.mostTaken), smallestWindow))
}

// learn takes note of the hits of a window.
func (r *Run) learn(hits int) {
	r.taken += r.size
	r.found += min(int64(hits), r.size)
	r.wasFruitless = hits == 0
	if used := r.Used(); used > mostWorking/slack {
		r.mostTaken = float64(r.size) * mostWorking / float64(used)
	} else {
		r.mostTaken = min(r.mostTaken*slack, largestNode)
	}
}

// moveOn chooses the next window. It returns false if no candidate is left.
func (r *Run) moveOn(lists block.Spans, wanted int) bool {
	budget := r.budget(wanted)
	if r.wasFruitless {
		r.from = max(r.from, r.nextHit(lists, &r.root))
	}
	s := r.survey(lists, budget)
	if s.left == 0 || s.near > r.end {
		r.isDone = true
		return false
	}
	// Within a window, everything may read members as signed.
	lastInHalf := min(s.near|r.InHalf(), r.end)
	isCheapest := float64(s.left) <= min(2*float64(budget)+visitCost*r.visits(), slack*r.mostTaken)
	r.takesAll = isCheapest && r.leadSources == 0 && s.far <= lastInHalf
	if r.takesAll {
		r.setWindow(s.near, max(s.far, s.near), s.left)
		r.isDone = true
		return true
	}
	edge := max(min(s.edge, lastInHalf), s.near)
	if s.hasLongRange {
		r.uniform = r.uniformFrom(lists, s.near)
		if r.uniform > 0 {
			edge = s.near
		}
	}
	if s.left > 2*int64(budget) && r.Leads() > 1 {
		spacing := r.spacing
		if spacing == 0 {
			spacing = float64(s.far-s.near) / float64(s.left)
		}
		edge = min(edge, beyond(s.near, max(spacing, 2)*float64(budget)))
	}
	r.fit(lists, s.near, edge, budget)
	return true
}

// fit makes the window the steps from near up to edge, or up to less if those have too many candidates.
func (r *Run) fit(lists block.Spans, near, edge uint64, budget int) {
	for {
		var count int64
		var last uint64
		if r.leadSources > 0 {
			count, edge = r.measureSources(near, edge, budget)
			last = edge
		}
		inLists, lastInLists := r.takeUpTo(lists, edge, budget)
		last = min(max(last, lastInLists, near), edge)
		count = min(count+inLists, sizeOfRange(near, last)) // however many leads have a value, it is one candidate
		if count <= slack*int64(budget) {
			r.spacing = (float64(edge-near) + 1) / float64(max(count, int64(budget/(slack*slack)), 1))
			r.setWindow(near, edge, count)
			return
		}
		edge = beyond(near, float64(last-near)*float64(budget)/float64(count))
	}
}

func (r *Run) setWindow(near, edge uint64, size int64) {
	r.lo, r.hi = r.ordered(near, edge)
	r.size = size
	r.from = edge + 1
	r.isDone = edge == r.end
}

func beyond(step uint64, distance float64) uint64 {
	if distance >= float64(math.MaxUint64-step) {
		return math.MaxUint64
	}
	return step + min(uint64(distance), math.MaxUint64-step)
}

// A survey is what lies ahead in the leads: in all of each list, and in the next piece of each source.
type survey struct {
	near, far    uint64 // the first step that has a candidate, and the last
	edge         uint64 // a step by which some list alone fills the budget
	left         int64  // the candidates
	hasLongRange bool   // some piece has every value of more than a chunk
}

// survey also leaves the last window's candidates behind.
func (r *Run) survey(lists block.Spans, budget int) survey {
	s := survey{near: never, edge: never}
	for k := range r.leads {
		n := &r.leads[k]
		for i := n.lists.start; i < n.lists.end; i++ {
			l := &r.lists[i]
			r.pass(l, l.taken)
			l.taken = 0
			if l.start == l.end {
				continue
			}
			rest := r.rest(lists, i)
			head, tail := r.ends(rest)
			if head < r.from {
				rest = r.passBefore(lists, i, r.from, visitCost)
				if rest.Len() == 0 {
					continue
				}
				head, tail = r.ends(rest)
			}
			s.near, s.far = min(s.near, head), max(s.far, tail)
			s.left += int64(rest.Len())
			if rest.Len() > 2*budget {
				s.edge = min(s.edge, r.nth(rest, budget))
			}
		}
		for i := n.readers.start; i < n.readers.end; i++ {
			if p, head, tail := r.pieceFrom(&r.readers[i], r.from); !p.IsEmpty() {
				s.near, s.far = min(s.near, head), max(s.far, tail)
				s.left += estimate(p, head, tail)
				s.hasLongRange = s.hasLongRange || p.Form() == piece.Range && tail > piece.ChunkEnd(head)
			}
		}
	}
	s.near = max(s.near, r.from)
	return s
}

// estimate returns about how many values a piece has within some of the steps that it spans, and at least one.
func estimate(p Piece, head, tail uint64) int64 {
	switch {
	case p.Form() == piece.Range:
		return min(sizeOfRange(head, tail), largestNode)
	case tail-head == p.Last-p.First:
		return int64(p.Len())
	}
	return 1 + int64(float64(p.Len())*float64(tail-head)/float64(p.Last-p.First))
}

// takeUpTo makes candidates of the lists' members up to an edge. It returns their number, and the step of the last.
func (r *Run) takeUpTo(lists block.Spans, edge uint64, budget int) (count int64, last uint64) {
	guess := 2*budget/r.Leads() + smallestWindow
	for k := range r.leads {
		for i := r.leads[k].lists.start; i < r.leads[k].lists.end; i++ {
			rest := r.rest(lists, i)
			n := r.reached(rest, edge, guess)
			r.lists[i].taken = n
			if n > 0 {
				count += int64(n)
				last = max(last, r.nth(rest, n-1))
			}
		}
	}
	return count, last
}

// measureSources returns about how many values the sources have from near up to an edge, and that edge. It
// lowers it to where one source has filled the budget, and so that a dense piece has a window within its chunk,
// in which it need not be expanded.
func (r *Run) measureSources(near, edge uint64, budget int) (count int64, _ uint64) {
	dense := int64(visitCost + slack*(len(r.lists)+len(r.readers))) // expanding fewer costs less than a window
	for k := range r.leads {
		for i := r.leads[k].readers.start; i < r.leads[k].readers.end; i++ {
			var own int64
			for step := near; ; {
				p, head, tail := r.pieceFrom(&r.readers[i], step)
				if p.IsEmpty() || head > edge {
					break
				}
				if p.Form() != piece.Plain && estimate(p, head, tail) >= dense {
					if !piece.InOneChunk(near, head) {
						edge = piece.ChunkStart(head) - 1
						break
					}
					edge = min(edge, piece.ChunkEnd(near))
				}
				own += estimate(p, head, min(tail, edge))
				if own > int64(budget) {
					edge = min(edge, max(tail, piece.ChunkEnd(near)))
				}
				if tail >= edge {
					break
				}
				step = tail + 1
			}
			count += own
		}
	}
	return count, edge
}
