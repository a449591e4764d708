package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
)

// evaluate returns a node's hits in the window: a part of a list, or the front of room. That must hold its leads' candidates.
func (p *Plan) evaluate(lists block.Spans, n *node, room Span) Span {
	children := p.nodes[n.children.start:n.children.end]
	if n.isIntersection {
		candidates := p.evaluate(lists, &children[0], room)
		return left(candidates, room, p.passThrough(lists, children[1:], candidates, room))
	}
	parts, base := p.leads[n.leads.start:n.leads.end], len(p.parts)
	if len(children) == 0 && p.isFresh {
		return (&sources{lists: lists}).unite(parts, p.lo, p.hi, room)
	}
	made, loan := scratch.Span(nil, room.Width(), room.Len()*min(len(children), 1))
	for i, used := 0, 0; i < len(children); i++ {
		if size := block.Copy(made.Tail(used), p.evaluate(lists, &children[i], made.Tail(used))); size > 0 {
			p.parts = append(p.parts, part{list: inWorkingMemory, run: run{used, used + size}})
			used += size
		}
	}
	for _, lead := range parts {
		if lead.len() > 0 {
			p.parts = append(p.parts, lead)
		}
	}
	hits := (&sources{lists, made}).unite(p.parts[base:], p.lo, p.hi, room)
	if len(p.parts) == base+1 && p.parts[base].list == inWorkingMemory {
		hits = room.Head(block.Copy(room, hits))
	}
	p.parts = p.parts[:base]
	loan.Return()
	return hits
}
