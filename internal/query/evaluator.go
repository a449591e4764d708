package query

import (
	"math"
	"sync"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/scratch"
)

// An Evaluator gives the hits of one query, a window at a time. It should be returned, but need not be.
//
// It holds only indexes into its lists, and each call is handed those again. Otherwise the compiler would
// move a caller's arrays to the heap.
type Evaluator struct {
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
	whole  extent // of the parts, if they are all of a union
}

// A node is a union of operands and of other nodes, or an intersection of nodes, or stands for a shared node.
type node struct {
	isIntersection bool
	isExcluded     bool  // its parent is an intersection, and takes the values that it lacks
	shared         int32 // which of the evaluator's shared nodes it stands for, from 1 up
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

func (ev *Evaluator) childrenOf(n *node) []node { return ev.nodes[n.children.start:n.children.end] }

func (ev *Evaluator) readersOf(n *node) []reader { return ev.readers[n.readers.start:n.readers.end] }

// A sharedNode is a subquery with several parents. It is worked out once in each window.
type sharedNode struct {
	node
	isLead bool

	hits     Piece
	hitsTurn int // the turn of the evaluator that the hits are for

	next     uint64 // what nextHit returned
	nextTurn int
}

// A list is how far an evaluator has come in one.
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

var evaluators = sync.Pool{New: func() any { return new(Evaluator) }}

func newEvaluator(d piece.Domain) *Evaluator {
	ev := evaluators.Get().(*Evaluator)
	ev.Domain = d
	return ev
}

// newReader adds one, which may have the memory of an earlier evaluator's.
func (ev *Evaluator) newReader() *reader {
	if n := len(ev.readers); n < cap(ev.readers) {
		ev.readers = ev.readers[:n+1]
	} else {
		ev.readers = append(ev.readers, reader{})
	}
	return &ev.readers[len(ev.readers)-1]
}

// Return gives the evaluator and its last hits back.
func (ev *Evaluator) Return() {
	const mostPooled = 1 << 18 // operands and nodes
	ev.Reset()
	ev.shelf.Clear()
	for i := range ev.readers {
		ev.readers[i].Open(nil)
	}
	// The stacks are empty unless a list that is out of order has caused a panic.
	clear(ev.pieces)
	clear(ev.made)
	ev.parts, ev.pieces, ev.made = ev.parts[:0], ev.pieces[:0], ev.made[:0]
	clear(ev.shared)
	ev.nodes, ev.shared, ev.leads = ev.nodes[:0], ev.shared[:0], ev.leads[:0]
	ev.lists, ev.readers = ev.lists[:0], ev.readers[:0]
	ev.innerNodes = 0
	ev.candidates = Piece{}
	if cap(ev.nodes)+cap(ev.lists)+cap(ev.readers)+cap(ev.terms) <= mostPooled {
		evaluators.Put(ev)
	}
}

// Start begins an evaluator of q, from its least values up or from its greatest down. Its calls take its Lists.
func (q Query) Start(d piece.Domain, isBackward bool) *Evaluator {
	ev := newEvaluator(d)
	ev.isOfQuery = true
	ev.compile(q)
	ev.begin(isBackward)
	return ev
}

// Lists returns those of the query that the evaluator was started from.
func (ev *Evaluator) Lists() block.Spans { return block.SpansOf(ev.shelf.Spans) }

// addLeads finds those under a node.
func (ev *Evaluator) addLeads(n *node) {
	switch {
	case n.shared > 0:
		if s := &ev.shared[n.shared-1]; !s.isLead {
			s.isLead = true
			ev.addLeads(&s.node)
		}
	case n.isIntersection:
		ev.addLeads(&ev.nodes[n.children.start])
	default:
		if n.operands() > 0 {
			ev.leads = append(ev.leads, *n)
			ev.leadLists += n.lists.len()
			ev.leadSources += n.readers.len()
		}
		for i := n.children.start; i < n.children.end; i++ {
			ev.addLeads(&ev.nodes[i])
		}
	}
}

// All is what to want of an evaluator for all of its hits.
const All = math.MaxInt

// More reports whether there may be more hits.
func (ev *Evaluator) More() bool { return !ev.isDone }

// Next returns the hits of the next window, which are counted, and valid until the next call. It aims at
// as many as are wanted, but there may be more, or none.
func (ev *Evaluator) Next(lists block.Spans, wanted int) Piece {
	ev.Reset()
	if ev.isWhole {
		return ev.uniteWhole(lists)
	}
	ev.turn++
	if !ev.moveOn(lists, wanted) {
		return Piece{}
	}
	var hits Piece
	if ev.isOfQuery {
		hits = ev.evaluate(&ev.root)
	} else {
		hits = ev.evaluateLists(lists)
	}
	hits = hits.Counted()
	if ev.uniform > 0 {
		hits = ev.passUniform(!hits.IsEmpty(), wanted)
	}
	ev.learn(hits.Len())
	return hits
}

// Gather adds up to n of the hits that are left to a shelf, a window to a span.
func (ev *Evaluator) Gather(lists block.Spans, n int, shelf *scratch.Shelf) {
	for n > 0 && ev.More() {
		hits := ev.Next(lists, n)
		if members := ev.firstOf(hits, n); members.Len() > 0 {
			shelf.AddCopy(members)
			n -= members.Len()
		}
	}
}

// firstOf returns up to n of some hits: those that the evaluator comes to first.
func (ev *Evaluator) firstOf(hits Piece, n int) Span {
	members := ev.Members(hits)
	if ev.isBackward() {
		return members.Tail(max(members.Len()-n, 0))
	}
	return members.Head(min(members.Len(), n))
}
