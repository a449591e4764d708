package longlist

import (
	"slices"

	"github.com/intset/intset/internal/piece"
)

// A Builder makes lists, one after another.
type Builder struct {
	piece.Workspace
	packer   piece.Workspace // has one chunk at a time, while the other may have the values that it is from
	length   int             // of the list that it is making
	pieces   []Piece         // those that have no leaf yet
	children []child         // a stack, of the nodes that have no parent yet
}

// NewBuilder returns one for the values of a domain.
func NewBuilder(d piece.Domain) *Builder {
	return &Builder{Workspace: piece.Workspace{Domain: d}, packer: piece.Workspace{Domain: d}}
}

// An ownership says whether a list may keep the memory that it is given.
type ownership bool

const (
	copied  ownership = false
	inPlace ownership = true
)

// New returns the list of some plain values, of which there is at least one.
func (b *Builder) New(key uint64, values Span) *List {
	b.addValues(values, copied)
	return b.Finish(key)
}

// Over returns a list that reads some plain values in place, without looking at most of them.
func (b *Builder) Over(key uint64, values Span) *List {
	b.addPlain(values, inPlace)
	l := b.Finish(key)
	l.isUnpacked = true
	l.flat.Store(&flat{values: values})
	return l
}

// Add adds a copy of a piece whose values are above all earlier ones. If it shares a chunk with one of those,
// the list can be read, but not edited or stored.
func (b *Builder) Add(p Piece) { b.add(p, copied) }

func (b *Builder) add(p Piece, o ownership) {
	switch {
	case p.IsEmpty():
	case p.Form() == piece.Plain:
		b.addValues(p.Data(), o)
	case piece.InOneChunk(p.First, p.Last):
		b.addChunk(p, o)
	default: // a long range
		first := p.First
		for ; !piece.InOneChunk(first, p.Last); first = piece.ChunkEnd(first) + 1 {
			b.addChunk(piece.RangeOf(first, piece.ChunkEnd(first)), copied)
		}
		b.addChunk(piece.RangeOf(first, p.Last), copied)
	}
}

// addChunk adds all that the list has in one chunk.
func (b *Builder) addChunk(p Piece, o ownership) {
	b.packer.Reset()
	packed := b.packer.Packed(p)
	if packed.Form() != p.Form() {
		o = copied
	}
	b.push(packed, o)
}

// addValues packs the chunks that gain by it, and leaves the stretches between them plain.
func (b *Builder) addValues(values Span, o ownership) {
	plain := 0 // how many of the values are known to stay so
	for plain += b.NextToPack(values); plain < values.Len(); plain += b.NextToPack(values.Tail(plain)) {
		members, rest := b.CutAfter(values.Tail(plain), piece.ChunkEnd(b.Position(values.At(plain))))
		chunk := b.PlainOf(members)
		b.packer.Reset()
		if packed := b.packer.Packed(chunk); packed.Form() == piece.Plain {
			plain += members.Len()
		} else {
			b.addPlain(values.Head(plain), o)
			b.push(packed, copied)
			values, plain = rest, 0
		}
	}
	b.addPlain(values, o)
}

// addPlain cuts values into pieces of about equal size, between chunks.
func (b *Builder) addPlain(values Span, o ownership) {
	most := max(MostPlainBytes/b.Width(), 1)
	for values.Len() > most {
		pieces := (values.Len() + most - 1) / most
		next := b.Position(values.At((values.Len() + pieces - 1) / pieces))
		last := piece.ChunkStart(next) - 1
		if piece.InOneChunk(next, b.Position(values.At(0))) {
			last = piece.ChunkEnd(next)
		}
		var members Span
		members, values = b.CutAfter(values, last)
		b.push(b.PlainOf(members), o)
	}
	if values.Len() > 0 {
		b.push(b.PlainOf(values), o)
	}
}

// push adds a piece that has its final form. It joins small plain neighbours, but leaves them room to grow.
func (b *Builder) push(p Piece, o ownership) {
	b.length += p.Len()
	switch {
	case b.joinsLast(p):
		last := &b.pieces[len(b.pieces)-1]
		*last = b.Joined(*last, p)
	case o == inPlace:
		b.pieces = append(b.pieces, p)
	default:
		b.pieces = append(b.pieces, p.Cloned())
	}
}

func (b *Builder) joinsLast(p Piece) bool {
	if len(b.pieces) == 0 || p.Form() != piece.Plain {
		return false
	}
	last := &b.pieces[len(b.pieces)-1]
	return last.Form() == piece.Plain && (last.Len()+p.Len())*b.Width() <= MostPlainBytes*3/4
}

// Finish returns the list of what has been added, or nil if that is nothing.
func (b *Builder) Finish(key uint64) *List {
	b.makeLeaves()
	for len(b.children) > 1 {
		b.makeParents(0)
	}
	length := b.length
	b.length = 0
	b.Reset()
	if len(b.children) == 0 {
		return nil
	}
	root := b.children[0].node
	for len(root.children) == 1 {
		root = root.children[0].node
	}
	b.dropChildren(0)
	return newList(key, *root, length, b.Domain)
}

// share returns how many of n pieces or children the next node takes, so that all get about as many.
func share(n int) int {
	nodes := (n + Fanout - 1) / Fanout
	return (n + nodes - 1) / nodes
}

// makeLeaves turns the pieces into children.
func (b *Builder) makeLeaves() {
	for rest := b.pieces; len(rest) > 0; {
		own := rest[:share(len(rest))]
		b.children = append(b.children, child{own[len(own)-1].Last, &node{pieces: slices.Clone(own)}})
		rest = rest[len(own):]
	}
	b.dropPieces()
}

// makeParents replaces the children from an index on by their parents.
func (b *Builder) makeParents(from int) {
	end := from
	for rest := b.children[from:]; len(rest) > 0; end++ {
		own := rest[:share(len(rest))]
		b.children[end] = child{own[len(own)-1].last, &node{children: slices.Clone(own)}}
		rest = rest[len(own):]
	}
	b.dropChildren(end)
}

// These clear what they drop, so that a builder in a pool keeps no list alive.

func (b *Builder) dropPieces() {
	clear(b.pieces)
	b.pieces = b.pieces[:0]
}

func (b *Builder) dropChildren(from int) {
	clear(b.children[from:])
	b.children = b.children[:from]
}
