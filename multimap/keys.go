package multimap

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/internal/query"
	"github.com/intset/intset/sorted"
)

// Keys returns the query for m's keys, in constant time. It reaches any key by a lookup.
func (m *Map[K, V]) Keys() sorted.Query[K] {
	return queryOf[K](query.Of(new(piece.Source(keySource[K, V]{m.top()})), m.Len()))
}

// A keySource gives a trie's keys as pieces: a range where they are consecutive, and otherwise a page's own array.
type keySource[K, V sorted.Integer] struct{ root slot[K, V] }

func (s keySource[K, V]) Len() int { return sizeOf(s.root).keys }

func (s keySource[K, V]) Has(at uint64) bool {
	leaf := leafFor(s.root, at)
	if l := leaf.Long(); l != nil {
		return l.Key == at
	}
	return leaf.Page().Get(piece.ValueAt[K](at)) != nil
}

// slotsInBatch is how many of a node's slots one batch covers. Each costs a cache miss, which a lookup may not need.
const slotsInBatch = 8

func (s keySource[K, V]) Around(at uint64, spare *[]piece.Piece) piece.Batch {
	pieces := (*spare)[:0]
	here := s.root
	lo, hi := uint64(0), uint64(math.MaxUint64)
	for here.IsNode() {
		n := here.Node()
		switch {
		case at < n.base:
			return piece.Batch{Lo: lo, Hi: n.base - 1}
		case at > n.last():
			return piece.Batch{Lo: n.last() + 1, Hi: hi}
		case n.hasEveryKey():
			*spare = append(pieces, piece.RangeOf(n.base, n.last()))
			return piece.Batch{Pieces: *spare, Lo: n.base, Hi: n.last()}
		}
		i := n.slotOf(at)
		if !n.slots[i].IsNode() {
			return n.keysAround(i, spare)
		}
		here = n.slots[i]
		lo = n.firstIn(i)
		hi = n.lastIn(i)
	}
	*spare = appendKeys(pieces, here)
	return piece.Batch{Pieces: *spare, Lo: lo, Hi: hi}
}

func (n *node[K, V]) hasEveryKey() bool { return uint64(n.keys-1) == n.last()-n.base }

// keysAround returns the keys of a slot that has no node, and of some such slots beside it.
func (n *node[K, V]) keysAround(i int, spare *[]piece.Piece) piece.Batch {
	start, end := n.slotsFor(n.firstIn(i))
	for start%slotsInBatch != 0 && !n.slots[start-1].IsNode() {
		start, _ = n.slotsFor(n.firstIn(start - 1))
	}
	for end%slotsInBatch != 0 && end < len(n.slots) && !n.slots[end].IsNode() {
		_, end = n.slotsFor(n.firstIn(end))
	}
	pieces := (*spare)[:0]
	for j := start; j < end; j++ {
		if j == start || n.slots[j] != n.slots[j-1] {
			pieces = appendKeys(pieces, n.slots[j])
		}
	}
	*spare = pieces
	return piece.Batch{Pieces: pieces, Lo: n.firstIn(start), Hi: n.lastIn(end - 1)}
}

// appendKeys appends those of a leaf, which may be none.
func appendKeys[K, V sorted.Integer](pieces []piece.Piece, leaf slot[K, V]) []piece.Piece {
	if leaf.IsEmpty() {
		return pieces
	}
	if l := leaf.Long(); l != nil {
		return appendRange(pieces, l.Key, l.Key)
	}
	p := leaf.Page()
	keys := p.StoredKeys()
	switch {
	case len(keys) == 1:
		return appendRange(pieces, position(keys[0]), position(p.Key(p.Len()-1)))
	case block.BytesIn[K]() == 1: // a plain piece is wider
		for _, k := range keys {
			pieces = appendRange(pieces, position(k), position(k))
		}
		return pieces
	}
	return append(pieces, piece.New(piece.Plain, position(keys[0]), position(keys[len(keys)-1]), block.SpanOf(keys)))
}

// appendRange extends the last piece if it can.
func appendRange(pieces []piece.Piece, first, last uint64) []piece.Piece {
	if n := len(pieces); n > 0 && pieces[n-1].Form() == piece.Range && pieces[n-1].Last+1 == first {
		pieces[n-1].Last = last
		return pieces
	}
	return append(pieces, piece.RangeOf(first, last))
}
