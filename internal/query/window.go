package query

import (
	"cmp"
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A course is how far a plan has come, and what it has learned on the way.
type course struct {
	isBackward   bool
	isFresh      bool    // so that each lead is whole, and its candidates have not been given
	lo, hi       int64   // of the candidates, as signed
	wasFruitless bool    // the last window
	unions       int     // that have leads
	left         int64   // members of the leads that no window has had
	taken, found int64   // candidates and hits, so far
	spacing      float64 // the distance for each candidate in the last window
	edge         uint64  // where that ended

	// These turn a member into a position, which rises as the plan goes on.
	shift uint8
	flip  uint64
}

// setScale puts an unsigned member's top bit at the top of its position.
func (p *Plan) setScale() {
	if p.order == kernel.Unsigned {
		p.shift = uint8(64 - 8*p.width)
	} else {
		p.flip = 1 << 63
	}
	if p.isBackward {
		p.flip ^= math.MaxUint64 << p.shift
	}
}

func (p *Plan) position(v int64) uint64 { return uint64(v)<<(p.shift&63) ^ p.flip }

func (p *Plan) valueAt(position uint64) int64 { return int64(position^p.flip) >> (p.shift & 63) }

// rest returns what no window has had of a lead.
func (p *Plan) rest(lists block.Spans, lead *part) Span {
	if p.isBackward {
		return lists.At(lead.list).Head(lead.end)
	}
	return lists.At(lead.list).Tail(lead.start)
}

// nth returns the position of the member that comes after i others.
func (p *Plan) nth(s Span, i int) uint64 {
	if p.isBackward {
		i = s.Len() - 1 - i
	}
	return p.position(s.At(i))
}

// ends returns the positions of the member that comes first, and of the one that comes last.
func (p *Plan) ends(s Span) (head, tail uint64) {
	first, last := s.Bounds()
	if p.isBackward {
		first, last = last, first
	}
	return p.position(first), p.position(last)
}

// reached returns how many members have positions up to edge. It expects up to guess.
func (p *Plan) reached(s Span, edge uint64, guess int) int {
	if s.Len() == 0 {
		return 0
	}
	switch head, tail := p.ends(s); {
	case head > edge:
		return 0
	case tail <= edge:
		return s.Len()
	case p.isBackward:
		i, _ := p.order.GallopBack(s, p.valueAt(edge), guess)
		return max(s.Len()-i, 1)
	}
	return max(p.order.Through(s, p.valueAt(edge), guess).Len(), 1)
}

// take makes the next n members of a lead its candidates.
func (p *Plan) take(lead *part, n int) {
	if p.isBackward {
		lead.start = lead.end - n
	} else {
		lead.end = lead.start + n
	}
}

// pass leaves a lead's candidates behind.
func (p *Plan) pass(lead *part) {
	if p.isBackward {
		lead.end = lead.start
	} else {
		lead.start = lead.end
	}
}

// windowSize is the most candidates that a window aims at, which keeps it in the second-level cache.
const windowSize = 32 << 10

// budget returns how many candidates the next window should have, by the share that were hits so far. Each
// window visits every list, so their number counts too.
func (p *Plan) budget(lists, wanted int) int {
	leads := float64(len(p.leads))
	likely := 1.25 * float64(wanted) * float64(p.taken+1) / float64(p.found+1)
	if p.found == 0 && p.taken > 0 {
		likely = 4 * float64(p.taken)
	}
	most := max(windowSize, 16*leads, min(128*leads+1024*(float64(lists)-leads), 4*windowSize))
	return int(max(min(likely, most), leads/4, 8))
}

// perVisit is how many candidates cost as much as one more window's visit to a lead.
const perVisit = 64

// roomForAll returns the room for all that the leads have, if one window may take that. A bitmap takes
// memory by the range, however many have each value.
func (p *Plan) roomForAll(budget int) (n int, ok bool) {
	switch size := uint64(p.hi - p.lo); {
	case !p.isFresh || p.order == kernel.Unsigned && p.lo^p.hi < 0:
		return 0, false
	case budget >= windowSize && p.unions == 1 && len(p.leads) > 2 && size < min(4*windowSize, uint64(p.left)):
		return int(size) + 1, true
	}
	return int(p.left), p.left <= int64(2*budget+perVisit*len(p.leads))
}

// moveOn chooses the next window, and returns the room that its candidates need.
func (p *Plan) moveOn(lists block.Spans, wanted int) (n int) {
	budget := p.budget(lists.Len(), wanted)
	if n, ok := p.roomForAll(budget); ok {
		p.left = 0
		return n
	}
	if p.wasFruitless && p.nodes[p.root].isIntersection {
		p.leap(lists)
	}
	near, far, edge := uint64(math.MaxUint64), uint64(0), uint64(math.MaxUint64)
	for i := range p.leads {
		if !p.isFresh {
			p.pass(&p.leads[i])
		}
		if s := p.rest(lists, &p.leads[i]); s.Len() > 0 {
			head, tail := p.ends(s)
			if near, far = min(near, head), max(far, tail); s.Len() > 2*budget {
				edge = min(edge, p.nth(s, budget))
			}
		}
	}
	if p.isFresh = false; p.order == kernel.Unsigned { // so that everything within a window may read members as signed
		edge = min(edge, near|math.MaxInt64)
	}
	if p.left > 2*int64(budget) && len(p.leads) > 1 {
		spacing := cmp.Or(p.spacing, float64(far-near)/float64(p.left))
		edge = min(edge, beyond(near, spacing*float64(budget)))
	}
	for edge = max(edge, near); ; {
		count, last := p.takeUpTo(lists, edge, budget)
		if count <= 4*int64(budget) || edge == near {
			p.lo, p.hi = min(p.valueAt(near), p.valueAt(last)), max(p.valueAt(near), p.valueAt(last))
			p.edge, p.spacing = edge, (float64(edge-near)+1)/float64(max(count, int64(budget/16), 1))
			p.left, p.taken = p.left-count, p.taken+count
			return int(count)
		}
		edge = beyond(near, float64(min(last-near, edge-near))*float64(budget)/float64(count))
	}
}

func beyond(position uint64, distance float64) uint64 {
	if distance >= float64(math.MaxUint64-position) {
		return math.MaxUint64
	}
	return position + min(uint64(distance), math.MaxUint64-position)
}

// takeUpTo makes candidates of the members up to an edge. It returns their number, and the position of the last.
func (p *Plan) takeUpTo(lists block.Spans, edge uint64, budget int) (count int64, last uint64) {
	guess := 2*budget/len(p.leads) + 8
	for i := range p.leads {
		s := p.rest(lists, &p.leads[i])
		n := p.reached(s, edge, guess)
		if p.take(&p.leads[i], n); n > 0 {
			count, last = count+int64(n), max(last, p.nth(s, n-1))
		}
	}
	return count, last
}

// leap passes the leads' members up to the first that every node may have.
func (p *Plan) leap(lists block.Spans) {
	next := p.nextAfter(lists, &p.nodes[p.root], p.edge)
	for i := range p.leads {
		p.pass(&p.leads[i])
	}
	if next > p.edge {
		count, _ := p.takeUpTo(lists, next-1, 0)
		p.left -= count
	}
}

// nextAfter returns a position that no hit of a node comes before, of those past an edge.
func (p *Plan) nextAfter(lists block.Spans, n *node, edge uint64) (next uint64) {
	if !n.isIntersection {
		next = math.MaxUint64
	}
	for i := n.lists.start; i < n.lists.end; i++ {
		s := lists.At(i)
		if at := p.reached(s, edge, s.Len()); at < s.Len() {
			next = min(next, p.nth(s, at))
		}
	}
	for i := n.children.start; i < n.children.end; i++ {
		switch child := &p.nodes[i]; {
		case !n.isIntersection:
			next = min(next, p.nextAfter(lists, child, edge))
		case !child.isExcluded:
			next = max(next, p.nextAfter(lists, child, edge))
		}
	}
	return next
}
