package piece

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// A Domain describes the type of some values, for code that is not generic.
type Domain struct {
	Order kernel.Order
	Size  uint8 // of a value, in bytes; 0 for sets, whose members are signed and of any width
}

// OfSets is the domain of the members of sets.
var OfSets = Domain{Order: kernel.Signed}

// DomainOf returns that of a type.
func DomainOf[E block.Integer]() Domain {
	return Domain{kernel.OrderOf[E](), uint8(block.BytesIn[E]())}
}

const signBit = 1 << 63

// PositionOf returns that of a value.
func PositionOf[E block.Integer](v E) uint64 {
	if ^E(0) < 0 {
		return uint64(v) ^ signBit
	}
	return uint64(v)
}

// ValueAt is the inverse of PositionOf.
func ValueAt[E block.Integer](position uint64) E {
	if ^E(0) < 0 {
		return E(position ^ signBit)
	}
	return E(position)
}

// Width returns that of a plain piece. No kernel takes single bytes, so those are widened.
func (d *Domain) Width() int { return max(int(d.Size), 2) }

// spareBits returns how many of 64 a member does not use.
func (d *Domain) spareBits() uint { return uint(64-8*d.Width()) & 63 }

// Position returns that of a member of a plain piece.
func (d *Domain) Position(member int64) uint64 {
	if d.Order == kernel.Signed {
		return uint64(member) ^ signBit
	}
	return uint64(member) << d.spareBits() >> d.spareBits()
}

// Member is the inverse of Position.
func (d *Domain) Member(position uint64) int64 {
	if d.Order == kernel.Signed {
		return int64(position ^ signBit)
	}
	return int64(position) << d.spareBits() >> d.spareBits()
}

// Bounds returns the positions of the least and the greatest value.
func (d *Domain) Bounds() (least, greatest uint64) {
	if d.Size == 0 {
		return 0, math.MaxUint64
	}
	greatest = math.MaxUint64 >> (64 - 8*d.Size)
	if d.Order == kernel.Signed {
		return signBit - greatest/2 - 1, signBit + greatest/2
	}
	return 0, greatest
}

// InHalf masks the bits of a position below an unsigned member's top bit. Members that differ only in
// those ascend as signed ones too, which most kernels prefer.
func (d *Domain) InHalf() uint64 {
	if d.Order == kernel.Signed {
		return math.MaxUint64
	}
	return math.MaxInt64 >> d.spareBits()
}

// PlainOf returns the piece that shares the members' memory.
func (d *Domain) PlainOf(members Span) Piece {
	if members.Len() == 0 {
		return Piece{}
	}
	first, last := members.Bounds()
	return New(Plain, d.Position(first), d.Position(last), members)
}

// A Workspace combines pieces of one domain. Its results are in its arena, or share an operand's memory.
type Workspace struct {
	Domain
	scratch.Arena
	pieces []Piece // those that Read is joining
}

// Copy returns p in working memory, where it may be overwritten.
func (w *Workspace) Copy(p Piece) Piece {
	if p.Data().Len() == 0 {
		return p
	}
	data := w.Span(p.Data().Width(), p.Data().Len())
	block.Copy(data, p.Data())
	return p.withData(data).asScratch()
}

// ScratchOf is PlainOf for members in the arena that nothing else refers to.
func (w *Workspace) ScratchOf(members Span) Piece {
	return w.PlainOf(members).asScratch()
}
