package block

import "unsafe"

// A Tagged is a span and 24 bits for its user, in two words.
//
// Invariant: p and the length and width in word are those of a Span.
type Tagged struct {
	p    unsafe.Pointer
	word uint64 // the length, above 4 bits for the width, above the tag
}

const (
	widthFrom  = 24
	lengthFrom = widthFrom + 4
)

// Tagged returns s with a tag. It must have fewer than 1<<36 members.
func (s Span) Tagged(tag uint32) Tagged {
	return Tagged{s.p, uint64(s.n)<<lengthFrom | uint64(s.width)<<widthFrom | uint64(tag&(1<<widthFrom-1))}
}

// Span is the inverse of Tagged.
func (t Tagged) Span() Span { return Span{t.p, t.Len(), int(t.word >> widthFrom & 15)} }

// Len returns the span's length.
func (t Tagged) Len() int { return int(t.word >> lengthFrom) }

// Tag returns the tag.
func (t Tagged) Tag() uint32 { return uint32(t.word) & (1<<widthFrom - 1) }

// Retagged returns the span with another tag.
func (t Tagged) Retagged(tag uint32) Tagged {
	return Tagged{t.p, t.word>>widthFrom<<widthFrom | uint64(tag&(1<<widthFrom-1))}
}
