package query

import (
	"cmp"
	"slices"
	"sync"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// A compiler turns a query into nodes. It does not recurse, since a query may be of any depth.
type compiler struct {
	Run
	queries []Query // of each node
	stack   []Query
}

var compilers = sync.Pool{New: func() any { return new(compiler) }}

func (c *compiler) release() {
	clear(c.queries)
	if c.Run, c.queries = (Run{}), c.queries[:0]; cap(c.queries)+cap(c.stack) <= 1<<16 {
		compilers.Put(c)
	}
}

// mostHeight bounds the recursion of a run, and the working memory of its levels.
const mostHeight = 32

func (c *compiler) compile(q Query) {
	p := c.plan
	c.addNode(q, false)
	for i := 0; i < len(p.nodes); i++ {
		lists, children := len(c.shelf.Spans), len(p.nodes)
		if p.nodes[i].isIntersection {
			c.flattenIntersection(c.queries[i])
		} else {
			c.flattenUnion(c.queries[i])
		}
		p.nodes[i].lists, p.nodes[i].children = run{lists, len(c.shelf.Spans)}, run{children, len(p.nodes)}
	}
	for i := len(p.nodes) - 1; i >= 0; i-- {
		if c.measure(&p.nodes[i]); p.nodes[i].height == mostHeight && i > 0 {
			c.settle(i)
		}
	}
}

func (c *compiler) addNode(q Query, isExcluded bool) {
	c.queries = append(c.queries, q)
	c.plan.nodes = append(c.plan.nodes, node{isIntersection: !q.isUnion(), isExcluded: isExcluded})
}

// descend returns a branch's left query, and leaves the right one on the stack. Both inherit its range.
func (c *compiler) descend(q Query) Query {
	c.stack = append(c.stack, q.branch.right.Within(q.lo, q.hi))
	return q.branch.left.Within(q.lo, q.hi)
}

func (c *compiler) pop() (q Query) {
	top := len(c.stack) - 1
	q, c.stack[top], c.stack = c.stack[top], Query{}, c.stack[:top]
	return q
}

// flattenUnion adds the lists of nested unions, and a node for each intersection among them.
func (c *compiler) flattenUnion(q Query) {
	for c.stack = append(c.stack, q); len(c.stack) > 0; {
		for q = c.pop(); q.branch != nil && q.isUnion() && q.branch.lists == nil; {
			q = c.descend(q)
		}
		switch {
		case q.branch == nil:
			c.addList(q.list, q)
		case q.isUnion():
			for _, list := range q.branch.lists {
				c.addList(list, q)
			}
		default:
			c.addNode(q, false)
		}
	}
}

// addList adds what a query's range leaves of a list.
func (c *compiler) addList(list Span, q Query) {
	order := c.plan.order
	if list.Len() == 0 || q.lo > q.hi {
		return
	}
	list = c.shelf.Widened(list, order == kernel.Signed)
	if list = order.Within(list, order.Ordinal(q.lo), order.Ordinal(q.hi)); list.Len() > 0 {
		c.shelf.Spans = append(c.shelf.Spans, list)
	}
}

// flattenIntersection adds a node for each operand of nested intersections and differences.
func (c *compiler) flattenIntersection(q Query) {
	for c.stack = append(c.stack, q); len(c.stack) > 0; {
		for q = c.pop(); !q.isUnion(); {
			isDifference := q.branch.op == algebra.Difference
			if q = c.descend(q); isDifference {
				c.addNode(c.pop(), true)
			}
		}
		c.addNode(q, false)
	}
}

// measure gives a node its size and its height, which its children have, and an intersection its order.
func (c *compiler) measure(n *node) {
	children := c.plan.nodes[n.children.start:n.children.end]
	for _, list := range c.shelf.Spans[n.lists.start:n.lists.end] {
		n.size += int64(list.Len())
	}
	for i := range children {
		n.size, n.height = n.size+children[i].size, max(n.height, children[i].height+1)
	}
	if n.isIntersection {
		slices.SortFunc(children, func(a, b node) int {
			return cmp.Or(kernel.Bit(a.isExcluded)-kernel.Bit(b.isExcluded), cmp.Compare(a.size, b.size))
		})
		n.size = children[0].size
	}
}

// settle runs a node in full, and makes it the list of its hits.
func (c *compiler) settle(i int) {
	p, parts := c.plan, scratch.NewShelf()
	lists := block.SpansOf(c.shelf.Spans)
	p.start(lists, i, false)
	p.Gather(lists, Span{}, parts)
	n := &p.nodes[i]
	c.freeSettled(n)
	hits, loan := scratch.Span(nil, p.width, parts.Len())
	parts.CopyTo(hits)
	parts.Return()
	c.shelf.Spans = append(c.shelf.Spans, hits)
	*n = node{isExcluded: n.isExcluded, size: int64(hits.Len()), lists: run{lists.Len(), lists.Len() + 1}, settled: loan}
}

// freeSettled gives back the hits of the settled nodes from n down.
func (r Run) freeSettled(n *node) {
	n.settled.Return()
	clear(r.shelf.Spans[n.lists.start:n.lists.end])
	for i := n.children.start; i < n.children.end; i++ {
		r.freeSettled(&r.plan.nodes[i])
	}
	n.settled = scratch.Loan{}
}
