package piece

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Members returns p's values as those of a plain piece.
func (w *Workspace) Members(p Piece) Span {
	if p.Form() == Plain {
		return p.Data()
	}
	dst := w.Span(w.Width(), p.Len())
	w.Expand(dst, p)
	return dst
}

// Expand fills dst, which is exactly as long as they are many, with p's values.
func (d *Domain) Expand(dst Span, p Piece) {
	switch {
	case dst.Len() == 0:
	case p.Form() == Plain:
		block.Copy(dst, p.Data())
	case p.Form() == Narrow:
		d.widen(dst, p.Data(), ChunkStart(p.First))
	case p.Form() == Bitmap:
		kernel.Expand(dst, p.words(), d.Member(p.origin()))
	case dst.Width() == 2:
		expandSolid(d, as16(dst), p)
	case dst.Width() == 4:
		expandSolid(d, as32(dst), p)
	default:
		expandSolid(d, as64(dst), p)
	}
}

// expandSolid takes a range or runs.
func expandSolid[U unsigned](d *Domain, dst []U, p Piece) {
	if p.Form() == Range {
		countUp(dst, U(d.Member(p.First)))
	} else {
		expandRuns(dst, p.runs(), U(d.Member(ChunkStart(p.First))))
	}
}

// Append appends p's values, which must be wider than a byte.
func Append[E block.Integer](dst []E, p Piece) []E {
	d := DomainOf[E]()
	start := len(dst)
	n := p.Len()
	dst = block.Grow(dst, n)[:start+n]
	d.Expand(block.SpanOf(dst[start:]), p)
	return dst
}
