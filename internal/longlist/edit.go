package longlist

import (
	"math"

	"github.com/intset/intset/internal/piece"
)

// An Edit is plain values to insert and to remove. No value is among both.
type Edit struct{ Inserted, Removed Span }

func (e Edit) isEmpty() bool { return e.Inserted.Len()+e.Removed.Len() == 0 }

// firstChunk returns the start of the lowest chunk that an edit has a value in.
func (b *Builder) firstChunk(e Edit) uint64 {
	first := uint64(math.MaxUint64)
	if e.Inserted.Len() > 0 {
		first = b.Position(e.Inserted.At(0))
	}
	if e.Removed.Len() > 0 {
		first = min(first, b.Position(e.Removed.At(0)))
	}
	return piece.ChunkStart(first)
}

func (b *Builder) cutAfter(e Edit, position uint64) (upTo, after Edit) {
	upTo.Inserted, after.Inserted = b.CutAfter(e.Inserted, position)
	upTo.Removed, after.Removed = b.CutAfter(e.Removed, position)
	return upTo, after
}

// Edit returns l with an edit: l itself if that alters nothing, and nil if it leaves nothing.
func (b *Builder) Edit(l *List, e Edit) *List {
	b.length = l.length
	if !b.editNode(&l.root, e) {
		b.length = 0
		return l
	}
	edited := b.Finish(l.Key)
	if edited != nil {
		edited.isUnpacked = l.isUnpacked
	}
	return edited
}

// editNode reports whether an edit alters a node. If so, it puts the nodes that replace it among the children.
func (b *Builder) editNode(n *node, e Edit) (isAltered bool) {
	if n.children == nil {
		return b.editLeaf(n.pieces, e)
	}
	base, rest := len(b.children), n.children
	for !e.isEmpty() {
		i := childFor(rest, b.firstChunk(e))
		last := uint64(math.MaxUint64)
		if i < len(rest)-1 {
			last = piece.ChunkEnd(rest[i].last)
		}
		var own Edit
		own, e = b.cutAfter(e, last)
		b.children = append(b.children, rest[:i]...)
		if b.editNode(rest[i].node, own) {
			isAltered = true
		} else {
			b.children = append(b.children, rest[i])
		}
		rest = rest[i+1:]
	}
	if !isAltered {
		b.dropChildren(base)
		return false
	}
	b.children = append(b.children, rest...)
	b.makeParents(base)
	return true
}

func (b *Builder) editLeaf(rest []Piece, e Edit) (isAltered bool) {
	for !e.isEmpty() {
		chunk := b.firstChunk(e)
		i := piece.Search(rest, chunk)
		b.keep(rest[:i])
		rest = rest[i:]
		var own Edit
		if len(rest) > 0 && piece.ChunkStart(rest[0].First) <= chunk {
			own, e = b.cutAfter(e, piece.ChunkEnd(rest[0].Last))
			isAltered = b.editPiece(rest[0], own) || isAltered
			rest = rest[1:]
			continue
		}
		gapEnd := uint64(math.MaxUint64)
		if len(rest) > 0 {
			gapEnd = piece.ChunkStart(rest[0].First) - 1
		}
		own, e = b.cutAfter(e, gapEnd)
		b.addValues(own.Inserted, copied)
		isAltered = isAltered || own.Inserted.Len() > 0
	}
	if !isAltered {
		b.dropPieces()
		return false
	}
	b.keep(rest)
	b.makeLeaves()
	return true
}

// keep adds pieces that the list has already.
func (b *Builder) keep(pieces []Piece) {
	if len(pieces) > 0 {
		b.length -= pieces[0].Len()
		b.push(pieces[0], inPlace) // which may join one that has shrunk
		b.pieces = append(b.pieces, pieces[1:]...)
	}
}

// editPiece adds p with an edit that is within its chunks, and reports whether that alters it.
func (b *Builder) editPiece(p Piece, e Edit) bool {
	defer b.Reset()
	removed, inserted := b.PlainOf(e.Removed), b.PlainOf(e.Inserted)
	kept := b.Filter(p, removed, false).Counted()
	edited := b.Union(kept, inserted).Counted()
	b.length -= p.Len()
	if kept.Len() == p.Len() && edited.Len() == p.Len() {
		b.push(p, inPlace)
		return false
	}
	b.add(edited, copied)
	return true
}
