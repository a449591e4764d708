package piece

import (
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// This file has what plain and narrow pieces share. The loops over their members are generic in an unsigned
// type, in which a member less the member of some position is its distance from there, whatever the signs.

type unsigned interface{ uint16 | uint32 | uint64 }

func as16(s Span) []uint16 { return block.SliceOf[uint16](s) }

func as32(s Span) []uint32 { return block.SliceOf[uint32](s) }

func as64(s Span) []uint64 { return block.SliceOf[uint64](s) }

// middle is the position within a chunk whose narrow member is zero.
const middle = 1 << 15

func narrow(position uint64) int16 { return int16(position ^ middle) }

// memberIn returns a position as a list of a form would hold it.
func (d *Domain) memberIn(form Form, position uint64) int64 {
	if form == Narrow {
		return int64(narrow(position))
	}
	return d.Member(position)
}

// like returns a list of the same form as another, and in its chunk if it is narrow.
func (d *Domain) like(list Piece, members Span) Piece {
	if list.Form() == Plain || members.Len() == 0 {
		return d.PlainOf(members)
	}
	first, last := members.Bounds()
	centre := ChunkStart(list.First) + middle
	return New(Narrow, centre+uint64(first), centre+uint64(last), members)
}

// orderOf returns the order in which a list's members ascend, which is Signed wherever that will do.
func (d *Domain) orderOf(list Piece) kernel.Order {
	if list.Form() == Plain && list.First^list.Last > d.InHalf() {
		return kernel.Unsigned
	}
	return kernel.Signed
}

// orderOfBoth is orderOf for two lists of one form.
func (d *Domain) orderOfBoth(a, b Piece) kernel.Order {
	if a.Form() == Plain && min(a.First, b.First)^max(a.Last, b.Last) > d.InHalf() {
		return kernel.Unsigned
	}
	return kernel.Signed
}

// locate returns the indexes between which a list has its values from lo to hi. It must overlap those.
func (d *Domain) locate(list Piece, lo, hi uint64) (start, end int) {
	end = list.Data().Len()
	if lo > list.First {
		start = d.orderOf(list).Below(list.Data(), d.memberIn(list.Form(), lo))
	}
	if hi < list.Last {
		i, found := d.orderOf(list).Search(list.Data(), d.memberIn(list.Form(), hi))
		end = max(i+kernel.Bit(found), start)
	}
	return start, end
}

// filterOf returns the operation that keeps what another operand has, or else what it lacks.
func filterOf(keep bool) algebra.Operation {
	if keep {
		return algebra.Intersection
	}
	return algebra.Difference
}

// narrowed returns the members of a plain list within one chunk as those of a narrow one.
func (w *Workspace) narrowed(members Span, chunk uint64) Span {
	dst := w.Span(2, members.Len())
	base := w.Member(chunk)
	switch members.Width() {
	case 2:
		toNarrow(as16(dst), as16(members), uint16(base))
	case 4:
		toNarrow(as16(dst), as32(members), uint32(base))
	default:
		toNarrow(as16(dst), as64(members), uint64(base))
	}
	return dst
}

func toNarrow[U unsigned](dst []uint16, members []U, base U) {
	var all U
	dst = dst[:len(members)]
	for i, v := range members {
		dst[i] = uint16(v-base) ^ middle
		all |= v - base
	}
	if uint64(all) > inChunk {
		panic("intset: a list is out of order")
	}
}

// widen is the inverse of narrowed. It fills the front of dst.
func (d *Domain) widen(dst, members Span, chunk uint64) {
	offsets := block.Elements[int16](members)
	centre := d.Member(chunk + middle)
	switch dst.Width() {
	case 2:
		addTo(as16(dst), offsets, uint16(centre))
	case 4:
		addTo(as32(dst), offsets, uint32(centre))
	default:
		addTo(as64(dst), offsets, uint64(centre))
	}
}

func addTo[U unsigned](dst []U, offsets []int16, centre U) {
	dst = dst[:len(offsets)]
	for ; len(offsets) >= 4 && len(dst) >= 4; offsets, dst = offsets[4:], dst[4:] {
		dst[0], dst[1] = centre+U(offsets[0]), centre+U(offsets[1])
		dst[2], dst[3] = centre+U(offsets[2]), centre+U(offsets[3])
	}
	for i, offset := range offsets {
		dst[i] = centre + U(offset)
	}
}
