package scratch

import (
	"sync"

	"github.com/intset/intset/internal/block"
)

// A Shelf is any number of spans, and the loans of those that are working memory.
type Shelf struct {
	Spans []block.Span
	loans []Loan
}

var shelves = sync.Pool{New: func() any { return new(Shelf) }}

// NewShelf returns an empty one, which is to be returned.
func NewShelf() *Shelf { return shelves.Get().(*Shelf) }

// Borrow is Span for memory that goes back with the shelf.
func (s *Shelf) Borrow(width, n int) block.Span {
	span, loan := Span(nil, width, n)
	s.loans = append(s.loans, loan)
	return span
}

// AddCopy adds a copy of a span.
func (s *Shelf) AddCopy(members block.Span) {
	own := s.Borrow(members.Width(), members.Len())
	block.Copy(own, members)
	s.Spans = append(s.Spans, own)
}

// Widened returns a span of one-byte members as one of the narrowest width that has kernels, and any other as it is.
func (s *Shelf) Widened(members block.Span, areSigned bool) block.Span {
	if members.Width() != 1 {
		return members
	}
	wide := s.Borrow(2, members.Len())
	for i, v := range members.Bytes() {
		wide.Put(i, int64(v))
		if areSigned {
			wide.Put(i, int64(int8(v)))
		}
	}
	return wide
}

// Len returns the number of members of all the spans.
func (s *Shelf) Len() (n int) {
	for _, span := range s.Spans {
		n += span.Len()
	}
	return n
}

// CopyTo lays the spans end to end in dst.
func (s *Shelf) CopyTo(dst block.Span) {
	for _, span := range s.Spans {
		dst = dst.Tail(block.Copy(dst, span))
	}
}

// Clear empties the shelf, and gives its memory back.
func (s *Shelf) Clear() {
	for _, loan := range s.loans {
		loan.Return()
	}
	clear(s.Spans)
	clear(s.loans)
	s.Spans, s.loans = s.Spans[:0], s.loans[:0]
}

// Return gives the shelf and its memory back.
func (s *Shelf) Return() {
	s.Clear()
	if cap(s.Spans) <= maxPooled/4 {
		shelves.Put(s)
	}
}
