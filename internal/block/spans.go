package block

import "unsafe"

// Spans are a caller's operands in place: sets, spans, or slices of one width.
//
// Invariant: p starts an array of n handles if width is 0, of n spans if it is -1, and otherwise of n slices.
type Spans struct {
	p     unsafe.Pointer
	n     int
	width int
}

// SpansOfSets returns those of the sets.
func SpansOfSets(sets []Handle) Spans {
	return Spans{unsafe.Pointer(unsafe.SliceData(sets)), len(sets), 0}
}

// SpansOf returns the same spans.
func SpansOf(spans []Span) Spans {
	return Spans{unsafe.Pointer(unsafe.SliceData(spans)), len(spans), -1}
}

// SpansOfSlices returns those of the slices, as SpanOf does.
func SpansOfSlices[S ~[]E, E Integer](all []S) Spans {
	return Spans{unsafe.Pointer(unsafe.SliceData(all)), len(all), int(unsafe.Sizeof(E(0)))}
}

// Len returns the number of spans.
func (s Spans) Len() int { return s.n }

// At returns span i.
func (s Spans) At(i int) Span {
	if s.width == 0 {
		return unsafe.Slice((*Handle)(s.p), s.n)[i].Span()
	}
	if s.width < 0 {
		return unsafe.Slice((*Span)(s.p), s.n)[i]
	}
	slice := unsafe.Slice((*[]struct{})(s.p), s.n)[i]
	return Span{unsafe.Pointer(unsafe.SliceData(slice)), len(slice), s.width}
}
