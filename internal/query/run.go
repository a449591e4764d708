package query

import (
	"math"
	"sync"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/scratch"
)

// A Run gives the hits of one query, a window at a time. It should be returned, but need not be.
//
// It holds only indexes into its lists, and each call is handed those again. Otherwise the compiler would
// move a caller's arrays to the heap.
type Run struct {
	piece.Workspace
	compiler
	progress

	isOfQuery  bool // and not of a caller's lists
	root       node
	nodes      []node
	shared     []sharedNode
	innerNodes int    // those that need working memory of their own
	leads      []node // the unions whose operands are leads
	lists      []list // one for each of the spans that the calls are handed
	readers    []reader
	shelf      scratch.Shelf // the spans of a Query's lists

	// These are stacks of what is about to be united.
	parts  []part
	pieces []Piece
	made   []Span
}

// A node is a union of operands and of other nodes, or an intersection of nodes, or stands for a shared node.
type node struct {
	isIntersection bool
	isExcluded     bool  // its parent is an intersection, and takes the values that it lacks
	shared         int32 // which of the run's shared nodes it stands for, from 1 up
	height         int32

	lists, readers indexes
	children       indexes // an intersection has its smallest first
	size           int64   // the most hits that it can have
}

// largestNode stands for any size from there up, and lets sizes be added without overflow.
const largestNode = 1 << 40

func (n *node) operands() int { return n.lists.len() + n.readers.len() }

func (n *node) isList() bool { return n.lists.len() == 1 && n.readers.len()+n.children.len() == 0 }

func (n *node) isSource() bool { return n.readers.len() == 1 && n.lists.len()+n.children.len() == 0 }

// indexes are those from start up to end.
type indexes struct{ start, end int32 }

func emptyAt(i int) indexes { return indexes{int32(i), int32(i)} }

func (x indexes) len() int { return int(x.end - x.start) }

func (r *Run) childrenOf(n *node) []node { return r.nodes[n.children.start:n.children.end] }

func (r *Run) readersOf(n *node) []reader { return r.readers[n.readers.start:n.readers.end] }

// A sharedNode is a subquery with several parents. It is worked out once in each window.
type sharedNode struct {
	node
	isLead bool

	hits     Piece
	hitsTurn int // the turn of the run that the hits are for

	next     uint64 // what nextHit returned
	nextTurn int
}

// A list is how far a run has come in one.
type list struct {
	start, end int // the members that it has not passed
	taken      int // how many of those are in the window, if it is a lead

	// next is a step that none of those comes before. It lets a window pass a list over without a look at it.
	next uint64
}

// A reader is for a source within a range of positions.
type reader struct {
	piece.Reader
	first, last uint64
}

var runs = sync.Pool{New: func() any { return new(Run) }}

func newRun(d piece.Domain) *Run {
	r := runs.Get().(*Run)
	r.Domain = d
	return r
}

// newReader adds one, which may have the memory of an earlier run's.
func (r *Run) newReader() *reader {
	if n := len(r.readers); n < cap(r.readers) {
		r.readers = r.readers[:n+1]
	} else {
		r.readers = append(r.readers, reader{})
	}
	return &r.readers[len(r.readers)-1]
}

// Return gives the run and its last hits back.
func (r *Run) Return() {
	const mostPooled = 1 << 18 // operands and nodes
	r.Reset()
	r.shelf.Clear()
	for i := range r.readers {
		r.readers[i].Open(nil)
	}
	clear(r.shared)
	r.nodes, r.shared, r.leads = r.nodes[:0], r.shared[:0], r.leads[:0]
	r.lists, r.readers = r.lists[:0], r.readers[:0]
	r.innerNodes = 0
	r.candidates = Piece{}
	if cap(r.nodes)+cap(r.lists)+cap(r.readers)+cap(r.terms) <= mostPooled {
		runs.Put(r)
	}
}

// Start begins a run of q, from its least values up or from its greatest down. Its calls take its Lists.
func (q Query) Start(d piece.Domain, isBackward bool) *Run {
	r := newRun(d)
	r.isOfQuery = true
	r.compile(q)
	r.begin(isBackward)
	return r
}

// Lists returns those of the query that the run was started from.
func (r *Run) Lists() block.Spans { return block.SpansOf(r.shelf.Spans) }

// Start begins a run for the members of any of the lists, of all, or of only the first. With no lists there are none.
func Start(op algebra.Operation, lists block.Spans, d piece.Domain) *Run {
	r := newRun(d)
	k := int32(lists.Len())
	r.isOfQuery = false
	r.first, r.last = r.Bounds()
	var total int64
	for i := range lists.Len() {
		n := lists.At(i).Len()
		r.lists = append(r.lists, list{end: n})
		total += int64(n)
	}
	only := func(i int32) node { return node{lists: indexes{i, i + 1}, size: int64(r.lists[i].end)} }
	switch {
	case op == algebra.Union || k <= 1:
		r.root = node{lists: indexes{0, k}, size: total}
	case op == algebra.Difference:
		r.nodes = append(r.nodes, only(0), node{lists: indexes{1, k}, isExcluded: true})
		r.root = node{isIntersection: true, children: indexes{0, 2}, size: r.nodes[0].size}
	default:
		smallest := int32(0)
		for i := range k {
			r.nodes = append(r.nodes, only(i))
			if r.nodes[i].size < r.nodes[smallest].size {
				smallest = i
			}
		}
		r.nodes[0], r.nodes[smallest] = r.nodes[smallest], r.nodes[0]
		r.root = node{isIntersection: true, children: indexes{0, k}, size: r.nodes[0].size}
	}
	r.begin(false)
	return r
}

// addLeads finds those under a node.
func (r *Run) addLeads(n *node) {
	switch {
	case n.shared > 0:
		if s := &r.shared[n.shared-1]; !s.isLead {
			s.isLead = true
			r.addLeads(&s.node)
		}
	case n.isIntersection:
		r.addLeads(&r.nodes[n.children.start])
	default:
		if n.operands() > 0 {
			r.leads = append(r.leads, *n)
			r.leadLists += n.lists.len()
			r.leadSources += n.readers.len()
		}
		for i := n.children.start; i < n.children.end; i++ {
			r.addLeads(&r.nodes[i])
		}
	}
}

// All is what to want of a run for all of its hits.
const All = math.MaxInt

// More reports whether there may be more hits.
func (r *Run) More() bool { return !r.isDone }

// Next returns the hits of the next window, which are counted, and valid until the next call. It aims at
// as many as are wanted, but there may be more, or none.
func (r *Run) Next(lists block.Spans, wanted int) Piece {
	r.Reset()
	r.turn++
	if !r.moveOn(lists, wanted) {
		return Piece{}
	}
	var hits Piece
	if r.isOfQuery {
		hits = r.evaluate(&r.root)
	} else {
		hits = r.evaluateLists(lists)
	}
	hits = hits.Counted()
	if r.uniform > 0 {
		hits = r.passUniform(!hits.IsEmpty(), wanted)
	}
	r.learn(hits.Len())
	return hits
}

// Gather adds up to n of the hits that are left to a shelf, a window to a span.
func (r *Run) Gather(lists block.Spans, n int, shelf *scratch.Shelf) {
	for n > 0 && r.More() {
		hits := r.Next(lists, n)
		if members := r.firstOf(hits, n); members.Len() > 0 {
			shelf.AddCopy(members)
			n -= members.Len()
		}
	}
}

// firstOf returns up to n of some hits: those that the run comes to first.
func (r *Run) firstOf(hits Piece, n int) Span {
	members := r.Members(hits)
	if r.isBackward() {
		return members.Tail(max(members.Len()-n, 0))
	}
	return members.Head(min(members.Len(), n))
}
