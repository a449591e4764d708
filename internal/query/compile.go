package query

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/kernel"
)

// MostDepth is how deeply unions and intersections may alternate in a query. It keeps a run's recursion
// within about 100 MB of stack. A chain of one operation is one level, however long it is.
const MostDepth = 100_000

// mostForksRepeated is the number of forks up to which shared subqueries are not looked for. That takes a map,
// and without it no subquery is run more often than there are forks, and once more.
const mostForksRepeated = 8

// A compiler is a run's working memory while it makes its nodes.
type compiler struct {
	terms    []term // a stack
	children []node // a stack, of those whose parents are not done
	uses     map[Query]use
}

// A term is a subquery, within the range that the queries around it leave.
type term struct {
	Query
	lo, hi     uint64
	isExcluded bool
}

// A use tells how often a subquery appears, and which of the run's shared nodes it has become, from 1 up.
type use struct{ parents, shared int32 }

func termOf(q Query, lo, hi uint64) term {
	q, lo, hi = q.unlimited(lo, hi)
	if lo > hi {
		return term{}
	}
	return term{Query: q, lo: lo, hi: hi}
}

// compile gives the run the nodes for q.
func (r *Run) compile(q Query) {
	least, greatest := r.Bounds()
	root := termOf(q, least, greatest)
	r.first, r.last = root.lo, root.hi
	if q.cost().forks > mostForksRepeated {
		r.countUses(root.Query)
	}
	r.root = r.nodeOf(root, 0)
	r.uses = nil
}

// countUses visits each distinct subquery once.
func (c *compiler) countUses(root Query) {
	c.uses = map[Query]use{}
	for stack := []Query{root}; len(stack) > 0; {
		q, _, _ := stack[len(stack)-1].unlimited(0, 0)
		stack = stack[:len(stack)-1]
		if q.isOperand() {
			continue
		}
		parents := c.uses[q].parents
		c.uses[q] = use{parents: min(parents+1, 2)}
		if parents == 0 && q.kind() == pairKind {
			stack = append(stack, q.pair().left, q.pair().right)
		}
	}
}

func (c *compiler) isShared(q Query) bool { return c.uses != nil && c.uses[q].parents > 1 }

func (q Query) isIntersection() bool { return q.kind() == pairKind && q.pair().op != algebra.Union }

// nodeOf returns the node for a term.
func (r *Run) nodeOf(t term, depth int) node {
	if r.isShared(t.Query) {
		return r.standIn(t, depth)
	}
	return r.newNode(t, depth)
}

// newNode is nodeOf, but looks into the term even if it is shared.
func (r *Run) newNode(t term, depth int) node {
	if depth > MostDepth {
		panic(fmt.Sprintf("intset: a query's unions and intersections alternate more than %d times", MostDepth))
	}
	if t.isIntersection() {
		return r.intersectionOf(t, depth)
	}
	n := r.startUnion()
	base := len(r.terms)
	r.addToUnion(&n, t)
	return r.finishUnion(n, base, depth)
}

// standIn returns a node that stands for a shared subquery. That is compiled once, for the whole run's range.
func (r *Run) standIn(t term, depth int) node {
	u := r.uses[t.Query]
	if u.shared == 0 {
		own := r.newNode(term{Query: t.Query, lo: r.first, hi: r.last}, depth+1)
		r.shared = append(r.shared, sharedNode{node: own})
		u.shared = int32(len(r.shared))
		r.uses[t.Query] = u
	}
	own := &r.shared[u.shared-1].node
	if depth+int(own.height) > MostDepth {
		return r.newNode(t, MostDepth+1)
	}
	n := node{shared: u.shared, size: own.size, height: own.height + 1}
	if t.lo == r.first && t.hi == r.last {
		return n
	}
	base := len(r.children)
	r.children = append(r.children, n, r.newNode(term{Query: everything, lo: t.lo, hi: t.hi}, depth))
	return r.finishIntersection(base)
}

func (r *Run) startUnion() node {
	return node{lists: emptyAt(len(r.lists)), readers: emptyAt(len(r.readers))}
}

// addToUnion adds a term that is no intersection. If it is a pair, its sides go on the stack.
func (r *Run) addToUnion(n *node, t term) {
	switch t.kind() {
	case pairKind:
		r.terms = append(r.terms, termOf(t.pair().left, t.lo, t.hi), termOf(t.pair().right, t.lo, t.hi))
	case unionKind:
		for _, operand := range t.union().operands {
			n.size += r.addOperand(operand, t.lo, t.hi)
		}
	default:
		n.size += r.addOperand(t.Query, t.lo, t.hi)
	}
}

// addOperand adds what a range leaves of a list or a source, and returns the most hits that this has.
func (r *Run) addOperand(q Query, lo, hi uint64) int64 {
	switch q.kind() {
	case emptyKind:
		return 0
	case sourceKind:
		reader := r.newReader()
		reader.Open(q.source())
		reader.first, reader.last = lo, hi
		return min(q.Size(), sizeOfRange(lo, hi), largestNode)
	}
	members := q.list()
	if members.Width() == 1 {
		members = r.shelf.Widened(members, r.Order == kernel.Signed)
	}
	start := 0
	end := members.Len()
	if least, greatest := r.Bounds(); lo > least || hi < greatest {
		start, end = r.Order.Locate(members, r.Member(lo), r.Member(hi))
	}
	if start < end {
		r.shelf.Spans = append(r.shelf.Spans, members)
		r.lists = append(r.lists, list{start: start, end: end})
	}
	return int64(end - start)
}

// finishUnion adds the terms from base on, and those of the unions among them, which it does not recurse into.
func (r *Run) finishUnion(n node, base, depth int) node {
	end := base
	for i := base; i < len(r.terms); i++ {
		if t := r.terms[i]; t.isIntersection() || r.isShared(t.Query) {
			r.terms[end] = t
			end++
		} else {
			r.addToUnion(&n, t)
		}
	}
	n.lists.end, n.readers.end = int32(len(r.lists)), int32(len(r.readers))
	firstChild := len(r.children)
	for i := base; i < end; i++ {
		child := r.nodeOf(r.terms[i], depth+1)
		r.children = append(r.children, child)
		n.size = min(n.size+child.size, largestNode)
	}
	r.dropTerms(base)
	if end == base+1 && n.operands() == 0 {
		only := r.children[firstChild]
		r.children = r.children[:firstChild]
		return only
	}
	return r.adopt(n, firstChild)
}

// intersectionOf gives a node a child for each operand of nested intersections, and one for all that they exclude.
func (r *Run) intersectionOf(t term, depth int) node {
	base := len(r.terms)
	r.addSides(t)
	end := base
	for i := base; i < len(r.terms); i++ {
		if t := r.terms[i]; t.isIntersection() && !t.isExcluded && !r.isShared(t.Query) {
			r.addSides(t)
		} else {
			r.terms[end] = t
			end++
		}
	}
	firstChild, top := len(r.children), len(r.terms)
	for i := base; i < end; i++ {
		if t := r.terms[i]; t.isExcluded {
			t.isExcluded = false
			r.terms = append(r.terms, t)
		} else {
			child := r.nodeOf(t, depth+1)
			r.children = append(r.children, child)
		}
	}
	if len(r.terms) > top {
		excluded := r.finishUnion(r.startUnion(), top, depth)
		excluded.isExcluded = true
		r.children = append(r.children, excluded)
	}
	r.dropTerms(base)
	return r.finishIntersection(firstChild)
}

func (c *compiler) addSides(t term) {
	p := t.pair()
	left, right := termOf(p.left, t.lo, t.hi), termOf(p.right, t.lo, t.hi)
	right.isExcluded = p.op == algebra.Difference
	c.terms = append(c.terms, left, right)
}

func (c *compiler) dropTerms(base int) {
	clear(c.terms[base:])
	c.terms = c.terms[:base]
}

// finishIntersection takes the children from an index on, and puts the smallest first and the excluded one last.
func (r *Run) finishIntersection(firstChild int) node {
	children := r.children[firstChild:]
	if last := len(children) - 1; children[last].isExcluded {
		children = children[:last]
	}
	if len(children) == 2 && children[0].size > children[1].size {
		children[0], children[1] = children[1], children[0]
	} else if len(children) > 2 {
		slices.SortFunc(children, func(a, b node) int { return cmp.Compare(a.size, b.size) })
	}
	return r.adopt(node{isIntersection: true, size: children[0].size}, firstChild)
}

// adopt moves the children from an index on to the run's nodes, and returns their parent.
func (r *Run) adopt(n node, firstChild int) node {
	n.children = emptyAt(len(r.nodes))
	for i := firstChild; i < len(r.children); i++ {
		r.nodes = append(r.nodes, r.children[i])
		n.height = max(n.height, r.children[i].height+1)
	}
	n.children.end = int32(len(r.nodes))
	r.children = r.children[:firstChild]
	if n.operands() > 1 || n.children.len() > 0 {
		r.innerNodes++
	}
	return n
}
