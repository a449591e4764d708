// Package longlist is a multimap's long list: a B-tree of pieces that never changes. A new version shares every
// piece and every node that its changes do not touch.
//
// No two of a list's pieces have values in the same chunk, and each chunk has the form that piece.Packed gives it.
// Only where one plain piece ends and the next starts depends on how the list was made.
package longlist

import (
	"iter"
	"math"
	"sync"
	"sync/atomic"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/piece"
)

// These save every signature a word.
type (
	Span  = block.Span
	Piece = piece.Piece
)

// Only tests change these.
var (
	// MostFlat is the length up to which a list stays one slice, unless it is mostly runs. Graph programs call Get on
	// such lists, and would pay for both forms.
	MostFlat = 4096

	// MostPlainBytes bounds a plain piece that has several chunks, and so what a change to one copies.
	MostPlainBytes = 2048

	// Fanout is the most pieces or children of a node.
	Fanout = 32
)

// A List has at least one value. It is a piece.Source, and safe for concurrent use.
type List struct {
	Key         uint64 // its position, which is the multimap's business
	root        node
	length      int
	first, last uint64 // the positions of its least and its greatest value
	domain      piece.Domain

	// isUnpacked tells that some plain pieces may lack the form that suits them, since they are read in place.
	isUnpacked bool

	source piece.Source // the list itself

	flat     atomic.Pointer[flat]
	flatting sync.Mutex
}

// A flat is all of a list's values as one slice.
type flat struct {
	values Span
	isOwn  bool // and not the memory of the pieces
}

// A node is a leaf, which has pieces, or else has children. All leaves are at one depth.
type node struct {
	pieces   []Piece
	children []child
}

type child struct {
	last uint64 // the position of its greatest value
	*node
}

// childFor returns the index of the first child that has a value from a position on, or else of the last child.
func childFor(children []child, position uint64) (i int) {
	for n := len(children); n > 1; n -= n / 2 {
		i += n / 2 & -kernel.Bit(children[i+n/2-1].last < position)
	}
	return i
}

// Len returns the number of values.
func (l *List) Len() int { return l.length }

// Source returns what a query takes.
func (l *List) Source() *piece.Source { return &l.source }

// Has reports whether l has the value at a position.
func (l *List) Has(position uint64) bool {
	if position < l.first || position > l.last {
		return false
	}
	n := &l.root
	for n.children != nil {
		n = n.children[childFor(n.children, position)].node
	}
	i := piece.Search(n.pieces, position)
	return i < len(n.pieces) && n.pieces[i].First <= position && l.domain.Has(n.pieces[i], position)
}

// Around returns the pieces of the leaf that a position belongs to.
func (l *List) Around(position uint64, _ *[]Piece) piece.Batch {
	n := &l.root
	batch := piece.Batch{Hi: math.MaxUint64}
	for n.children != nil {
		i := childFor(n.children, position)
		if i > 0 {
			batch.Lo = n.children[i-1].last + 1
		}
		if i < len(n.children)-1 {
			batch.Hi = n.children[i].last
		}
		n = n.children[i].node
	}
	batch.Pieces = n.pieces
	return batch
}

// Pieces yields them in ascending order.
func (l *List) Pieces() iter.Seq[Piece] {
	return func(yield func(Piece) bool) { l.root.visit(yield) }
}

func (n *node) visit(yield func(Piece) bool) bool {
	for i := range n.pieces {
		if !yield(n.pieces[i]) {
			return false
		}
	}
	for _, c := range n.children {
		if !c.visit(yield) {
			return false
		}
	}
	return true
}

// Append appends l's values.
func Append[V block.Integer](dst []V, l *List) []V {
	dst = block.Grow(dst, l.length)
	for p := range l.Pieces() {
		dst = piece.Append(dst, p)
	}
	return dst
}

// Flat returns l's values as one slice, which it makes at the first call and then keeps.
func Flat[V block.Integer](l *List) []V {
	if values := KeptFlat[V](l); values != nil {
		return values
	}
	l.flatting.Lock()
	defer l.flatting.Unlock()
	if l.flat.Load() == nil {
		l.flat.Store(&flat{block.SpanOf(Append[V](nil, l)), true})
	}
	return KeptFlat[V](l)
}

// KeptFlat returns that slice if it has been made, and otherwise nil.
func KeptFlat[V block.Integer](l *List) []V {
	if f := l.flat.Load(); f != nil {
		return block.SliceOf[V](f.values)
	}
	return nil
}

// MemoryUsage returns the bytes of the pieces, of their directory, and of the slice that Flat keeps.
func (l *List) MemoryUsage() int {
	bytes := block.SizeOf[List](1) + l.root.memoryUsage()
	if f := l.flat.Load(); f != nil && f.isOwn {
		bytes += block.Allocated(len(f.values.Bytes()))
	}
	return bytes
}

func (n *node) memoryUsage() int {
	if n.children == nil {
		bytes := block.SizeOf[Piece](len(n.pieces))
		for i := range n.pieces {
			bytes += block.Allocated(len(n.pieces[i].Data().Bytes()))
		}
		return bytes
	}
	bytes := block.SizeOf[child](len(n.children))
	for _, c := range n.children {
		bytes += block.SizeOf[node](1) + c.memoryUsage()
	}
	return bytes
}

// Clone returns a list that shares no memory with l.
func (l *List) Clone() *List {
	clone := newList(l.Key, l.root.clone(), l.length, l.domain)
	clone.isUnpacked = l.isUnpacked
	return clone
}

func (n *node) clone() (clone node) {
	if n.children == nil {
		clone.pieces = make([]Piece, len(n.pieces))
		for i := range n.pieces {
			clone.pieces[i] = n.pieces[i].Cloned()
		}
		return clone
	}
	clone.children = make([]child, len(n.children))
	for i, c := range n.children {
		clone.children[i] = child{c.last, new(c.clone())}
	}
	return clone
}

func newList(key uint64, root node, length int, d piece.Domain) *List {
	l := &List{Key: key, root: root, length: length, domain: d}
	l.source = l
	l.first = l.Around(0, nil).Pieces[0].First
	highest := l.Around(math.MaxUint64, nil).Pieces
	l.last = highest[len(highest)-1].Last
	return l
}

// Suits reports whether a list that is too long to share a page should be stored in pieces.
func Suits[V block.Integer](list []V) bool {
	if block.BytesIn[V]() == 1 {
		return false
	}
	if len(list) > MostFlat {
		return true
	}
	// A sample tells well enough whether most values follow their neighbour, and spares each change a pass.
	const stride = 7
	var tried, inRuns int
	for i := 1; i < len(list); i += stride {
		tried++
		inRuns += kernel.Bit(list[i] == list[i-1]+1)
	}
	return 2*inRuns > tried
}
