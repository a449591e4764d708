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
func (ev *Evaluator) subtractWaiting(lists block.Spans, from mark, candidates Piece) Piece {
	if ev.mark() == from {
		return candidates
	}
	united := ev.unite(lists, from, false)
	return ev.Filter(candidates, united, false)
}

// subtractLists takes a union's lists.
func (ev *Evaluator) subtractLists(lists block.Spans, which indexes, candidates Piece) Piece {
	left := candidates
	from := ev.mark()
	waiting := 0
	for i := which.start; i < which.end && !left.IsEmpty(); i++ {
		if ev.isBeyond(i, left) {
			continue
		}
		switch p := ev.beside(lists, i, left); {
		case p.len() == 0:
		case isWorthAPass(left, p.len()):
			values := ev.pieceOf(lists, p)
			left = ev.Filter(left, values, false)
		default:
			ev.parts = append(ev.parts, p)
			waiting += p.len()
		}
		if waiting > left.Data().Len() {
			left = ev.subtractWaiting(lists, from, left)
			waiting = 0
		}
	}
	return ev.subtractWaiting(lists, from, left)
}

// fewSources is the number of a union's sources up to which each has its own pass.
const fewSources = 8

// subtractOthers takes its sources and its children.
func (ev *Evaluator) subtractOthers(n *node, candidates Piece) Piece {
	left := candidates
	from := ev.mark()
	waiting := 0
	readers := ev.readersOf(n)
	children := ev.childrenOf(n)
	for i := 0; i < len(readers)+len(children) && !left.IsEmpty(); i++ {
		found := left.Shared()
		switch {
		case i >= len(readers):
			found = ev.filter(&children[i-len(readers)], found, true)
		case len(readers) <= fewSources || left.Form() == piece.Bitmap:
			left = ev.filterBySource(&readers[i], left, false)
			continue
		default:
			found = ev.filterBySource(&readers[i], found, true)
		}
		if isWorthAPass(left, found.Data().Len()) || !found.IsList() {
			left = ev.Filter(left, found, false)
			continue
		}
		found = ev.Copy(found) // it may be a part of the candidates, which a later pass overwrites
		ev.pushPiece(found)
		waiting += found.Data().Len()
		if waiting > left.Data().Len() {
			left = ev.subtractWaiting(ev.Lists(), from, left)
			waiting = 0
		}
	}
	return ev.subtractWaiting(ev.Lists(), from, left)
}
