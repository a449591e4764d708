package query

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/piece"
)

// These keep the candidates that a union lacks, and stop when none are left. A pass over the candidates is not
// worth much fewer values, so those wait on the stacks until they are as many, and are then united.

// isWorthAPass reports whether to take n values from the candidates at once. A bitmap needs no pass for that.
func isWorthAPass(candidates Piece, n int) bool {
	return candidates.Form() == piece.Bitmap || candidates.Data().Len()/slack <= n+smallestWindow
}

// subtractWaiting takes what is on the stacks above a mark from the candidates.
func (r *Run) subtractWaiting(lists block.Spans, from mark, candidates Piece) Piece {
	if r.mark() == from {
		return candidates
	}
	united := r.unite(lists, from, false)
	return r.Filter(candidates, united, false)
}

// subtractLists takes a union's lists.
func (r *Run) subtractLists(lists block.Spans, which indexes, candidates Piece) Piece {
	left := candidates
	from := r.mark()
	waiting := 0
	for i := which.start; i < which.end && !left.IsEmpty(); i++ {
		if r.isBeyond(i, left) {
			continue
		}
		switch p := r.beside(lists, i, left); {
		case p.len() == 0:
		case isWorthAPass(left, p.len()):
			values := r.pieceOf(lists, p)
			left = r.Filter(left, values, false)
		default:
			r.parts = append(r.parts, p)
			waiting += p.len()
		}
		if waiting > left.Data().Len() {
			left = r.subtractWaiting(lists, from, left)
			waiting = 0
		}
	}
	return r.subtractWaiting(lists, from, left)
}

// fewSources is the number of a union's sources up to which each has its own pass.
const fewSources = 8

// subtractOthers takes its sources and its children.
func (r *Run) subtractOthers(n *node, candidates Piece) Piece {
	left := candidates
	from := r.mark()
	waiting := 0
	readers := r.readersOf(n)
	children := r.childrenOf(n)
	for i := 0; i < len(readers)+len(children) && !left.IsEmpty(); i++ {
		found := left.Shared()
		switch {
		case i >= len(readers):
			found = r.filter(&children[i-len(readers)], found, true)
		case len(readers) <= fewSources || left.Form() == piece.Bitmap:
			left = r.filterBySource(&readers[i], left, false)
			continue
		default:
			found = r.filterBySource(&readers[i], found, true)
		}
		if isWorthAPass(left, found.Data().Len()) || !found.IsList() {
			left = r.Filter(left, found, false)
			continue
		}
		found = r.Copy(found) // it may be a part of the candidates, which a later pass overwrites
		r.pushPiece(found)
		waiting += found.Data().Len()
		if waiting > left.Data().Len() {
			left = r.subtractWaiting(r.Lists(), from, left)
			waiting = 0
		}
	}
	return r.subtractWaiting(r.Lists(), from, left)
}
