package query

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/kernel"
)

// MostDepth is how deeply unions and intersections may alternate in a query. It keeps an evaluator's recursion
// within about 100 MB of stack. A chain of one operation is one level, however long it is.
const MostDepth = 100_000

// mostForksRepeated is the number of forks up to which shared subqueries are not looked for. That takes a map,
// and without it no subquery is run more often than there are forks, and once more.
const mostForksRepeated = 8

// A compiler is an evaluator's working memory while it makes its nodes.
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

// A use tells how often a subquery appears, and which of the evaluator's shared nodes it has become, from 1 up.
type use struct{ parents, shared int32 }

func termOf(q Query, lo, hi uint64) term {
	q, lo, hi = q.unlimited(lo, hi)
	if lo > hi {
		return term{}
	}
	return term{Query: q, lo: lo, hi: hi}
}

// compile gives the evaluator the nodes for q.
func (ev *Evaluator) compile(q Query) {
	least, greatest := ev.Bounds()
	root := termOf(q, least, greatest)
	ev.first, ev.last = root.lo, root.hi
	if q.cost().forks > mostForksRepeated {
		ev.countUses(root.Query)
	}
	ev.root = ev.nodeOf(root, 0)
	ev.uses = nil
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
func (ev *Evaluator) nodeOf(t term, depth int) node {
	if ev.isShared(t.Query) {
		return ev.standIn(t, depth)
	}
	return ev.newNode(t, depth)
}

// newNode is nodeOf, but looks into the term even if it is shared.
func (ev *Evaluator) newNode(t term, depth int) node {
	if depth > MostDepth {
		panic(fmt.Sprintf("intset: a query's unions and intersections alternate more than %d times", MostDepth))
	}
	if t.isIntersection() {
		return ev.intersectionOf(t, depth)
	}
	n := ev.startUnion()
	base := len(ev.terms)
	ev.addToUnion(&n, t)
	return ev.finishUnion(n, base, depth)
}

// standIn returns a node that stands for a shared subquery. That is compiled once, for the whole evaluator's range.
func (ev *Evaluator) standIn(t term, depth int) node {
	u := ev.uses[t.Query]
	if u.shared == 0 {
		own := ev.newNode(term{Query: t.Query, lo: ev.first, hi: ev.last}, depth+1)
		ev.shared = append(ev.shared, sharedNode{node: own})
		u.shared = int32(len(ev.shared))
		ev.uses[t.Query] = u
	}
	own := &ev.shared[u.shared-1].node
	if depth+int(own.height) > MostDepth {
		return ev.newNode(t, MostDepth+1)
	}
	n := node{shared: u.shared, size: own.size, height: own.height + 1}
	if t.lo == ev.first && t.hi == ev.last {
		return n
	}
	base := len(ev.children)
	ev.children = append(ev.children, n, ev.newNode(term{Query: everything, lo: t.lo, hi: t.hi}, depth))
	return ev.finishIntersection(base)
}

func (ev *Evaluator) startUnion() node {
	return node{lists: emptyAt(len(ev.lists)), readers: emptyAt(len(ev.readers))}
}

// addToUnion adds a term that is no intersection. If it is a pair, its sides go on the stack.
func (ev *Evaluator) addToUnion(n *node, t term) {
	switch t.kind() {
	case pairKind:
		ev.terms = append(ev.terms, termOf(t.pair().left, t.lo, t.hi), termOf(t.pair().right, t.lo, t.hi))
	case unionKind:
		for _, operand := range t.union().operands {
			n.size += ev.addOperand(operand, t.lo, t.hi)
		}
	default:
		n.size += ev.addOperand(t.Query, t.lo, t.hi)
	}
}

// addOperand adds what a range leaves of a list or a source, and returns the most hits that this has.
func (ev *Evaluator) addOperand(q Query, lo, hi uint64) int64 {
	switch q.kind() {
	case emptyKind:
		return 0
	case sourceKind:
		reader := ev.newReader()
		reader.Open(q.source())
		reader.first, reader.last = lo, hi
		return min(q.Size(), sizeOfRange(lo, hi), largestNode)
	}
	members := q.list()
	if members.Width() == 1 {
		members = ev.shelf.Widened(members, ev.Order == kernel.Signed)
	}
	start := 0
	end := members.Len()
	if least, greatest := ev.Bounds(); lo > least || hi < greatest {
		start, end = ev.Order.Locate(members, ev.Member(lo), ev.Member(hi))
	}
	if start < end {
		ev.shelf.Spans = append(ev.shelf.Spans, members)
		ev.lists = append(ev.lists, list{start: start, end: end})
	}
	return int64(end - start)
}

// finishUnion adds the terms from base on, and those of the unions among them, which it does not recurse into.
func (ev *Evaluator) finishUnion(n node, base, depth int) node {
	end := base
	for i := base; i < len(ev.terms); i++ {
		if t := ev.terms[i]; t.isIntersection() || ev.isShared(t.Query) {
			ev.terms[end] = t
			end++
		} else {
			ev.addToUnion(&n, t)
		}
	}
	n.lists.end, n.readers.end = int32(len(ev.lists)), int32(len(ev.readers))
	firstChild := len(ev.children)
	for i := base; i < end; i++ {
		child := ev.nodeOf(ev.terms[i], depth+1)
		ev.children = append(ev.children, child)
		n.size = min(n.size+child.size, largestNode)
	}
	ev.dropTerms(base)
	if end == base+1 && n.operands() == 0 {
		only := ev.children[firstChild]
		ev.children = ev.children[:firstChild]
		return only
	}
	return ev.adopt(n, firstChild)
}

// intersectionOf gives a node a child for each operand of nested intersections, and one for all that they exclude.
func (ev *Evaluator) intersectionOf(t term, depth int) node {
	base := len(ev.terms)
	ev.addSides(t)
	end := base
	for i := base; i < len(ev.terms); i++ {
		if t := ev.terms[i]; t.isIntersection() && !t.isExcluded && !ev.isShared(t.Query) {
			ev.addSides(t)
		} else {
			ev.terms[end] = t
			end++
		}
	}
	firstChild, top := len(ev.children), len(ev.terms)
	for i := base; i < end; i++ {
		if t := ev.terms[i]; t.isExcluded {
			t.isExcluded = false
			ev.terms = append(ev.terms, t)
		} else {
			child := ev.nodeOf(t, depth+1)
			ev.children = append(ev.children, child)
		}
	}
	if len(ev.terms) > top {
		excluded := ev.finishUnion(ev.startUnion(), top, depth)
		excluded.isExcluded = true
		ev.children = append(ev.children, excluded)
	}
	ev.dropTerms(base)
	return ev.finishIntersection(firstChild)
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
func (ev *Evaluator) finishIntersection(firstChild int) node {
	children := ev.children[firstChild:]
	if last := len(children) - 1; children[last].isExcluded {
		children = children[:last]
	}
	if len(children) == 2 && children[0].size > children[1].size {
		children[0], children[1] = children[1], children[0]
	} else if len(children) > 2 {
		slices.SortFunc(children, func(a, b node) int { return cmp.Compare(a.size, b.size) })
	}
	return ev.adopt(node{isIntersection: true, size: children[0].size}, firstChild)
}

// adopt moves the children from an index on to the evaluator's nodes, and returns their parent.
func (ev *Evaluator) adopt(n node, firstChild int) node {
	n.children = emptyAt(len(ev.nodes))
	for i := firstChild; i < len(ev.children); i++ {
		ev.nodes = append(ev.nodes, ev.children[i])
		n.height = max(n.height, ev.children[i].height+1)
	}
	n.children.end = int32(len(ev.nodes))
	ev.children = ev.children[:firstChild]
	if n.operands() > 1 || n.children.len() > 0 {
		ev.innerNodes++
	}
	return n
}
