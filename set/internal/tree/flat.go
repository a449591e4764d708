package tree

import (
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// A tree mostly meets a much smaller intset. That goes down the tree once, with no cursors.

// deal visits each leaf with those of the values, which ascend, that belong in it.
func (e *entry) deal(values block.Span, visit func(part, leaf block.Span)) {
	n := e.node
	if n == nil {
		visit(values, e.leaf.Span())
		return
	}
	for values.Len() > 0 {
		i := n.find(values.At(0))
		part := values
		if i < len(n.bounds) {
			part = values.Head(kernel.Below(values, n.bounds[i]))
		}
		n.entries[i].deal(part, visit)
		values = values.Tail(part.Len())
	}
}

// IntersectionLen returns how many members of s are in t.
func (t *Tree) IntersectionLen(s dispatch.Set) (n int) {
	t.root.deal(spanOf(s), func(part, leaf block.Span) { n += algebra.IntersectionLen(part, leaf, kernel.Signed) })
	return n
}

// Intersection returns a new intset of the members of s that are in t.
func (t *Tree) Intersection(s dispatch.Set) dispatch.Set {
	var local [32]uint64
	kept, loan := scratch.Span(local[:], s.Width(), s.Len())
	defer loan.Return()
	n := 0
	t.root.deal(spanOf(s), func(part, leaf block.Span) { n += algebra.Intersection.Into(kept.Tail(n), part, leaf, kernel.Signed) })
	return setOf(block.Narrowest(kept.Head(n), narrowest))
}

func (e *entry) appendLeaves(dst []dispatch.Set) []dispatch.Set {
	if e.node == nil {
		return append(dst, setOf(e.leaf))
	}
	for i := range e.node.entries {
		dst = e.node.entries[i].appendLeaves(dst)
	}
	return dst
}
