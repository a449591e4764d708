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
	switch {
	case uint(i) >= uint(s.n):
		panic(outsideSpan)
	case s.width > 0:
		slice := *elementAt[[]struct{}](s.p, i)
		return Span{unsafe.Pointer(unsafe.SliceData(slice)), len(slice), s.width}
	case s.width < 0:
		return *elementAt[Span](s.p, i)
	}
	return elementAt[Handle](s.p, i).Span()
}

func elementAt[T any](p unsafe.Pointer, i int) *T {
	return (*T)(unsafe.Add(p, uintptr(i)*unsafe.Sizeof(*new(T))))
}
