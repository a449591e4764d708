package block

import "unsafe"

// A Span is a slice of members whose width is known at run time. It lets code
// that only plans work be written once for all widths and pairs of widths.
//
// Invariant: p points to n members of the width, inside one allocation, and
// every method checks its indexes against n.
type Span struct {
	p     unsafe.Pointer
	n     int
	width int
}

// Span returns b's members in place.
func (b Block) Span() Span {
	h := (*header)(b.p)
	if h == nil {
		return Span{width: 2}
	}
	s := Span{n: int(h.count), width: int(uint8(h.shape))}
	if s.n > 0 {
		s.p = unsafe.Add(b.p, HeaderSize)
	}
	return s
}

// SpanOf returns the span that shares members' memory, and reads it as signed. A span of
// one-byte members has only Len, Width and Bytes.
func SpanOf[E Integer](members []E) Span {
	return Span{unsafe.Pointer(unsafe.SliceData(members)), len(members), int(unsafe.Sizeof(E(0)))}
}

// WordsFor returns how many words Overlay needs for n members.
func WordsFor(width, n int) int { return (n*width + 7) >> 3 }

// Overlay returns a span of n members that uses words as its memory.
func Overlay(words []uint64, width, n int) Span {
	_ = words[:WordsFor(width, n)]
	return Span{unsafe.Pointer(unsafe.SliceData(words)), n, width}
}

// Elements returns s as a slice. E must have s's width.
func Elements[E Member](s Span) []E {
	if s.width != int(unsafe.Sizeof(E(0))) {
		panic("intset: span of another width")
	}
	if s.n == 0 {
		return nil
	}
	return (*[maxSlice]E)(s.p)[:s.n:s.n]
}

// Len returns the number of members.
func (s Span) Len() int { return s.n }

// Width returns the size of a member in bytes.
func (s Span) Width() int { return s.width }

// Widths returns those of two spans as hexadecimal digits, to switch on.
func Widths(s, t Span) int { return s.width<<4 | t.width }

const outsideSpan = "intset: index outside the span"

// At returns member i.
func (s Span) At(i int) int64 {
	if uint(i) >= uint(s.n) {
		panic(outsideSpan)
	}
	switch s.width {
	case 2:
		return int64(*(*int16)(unsafe.Add(s.p, 2*i)))
	case 4:
		return int64(*(*int32)(unsafe.Add(s.p, 4*i)))
	}
	return *(*int64)(unsafe.Add(s.p, 8*i))
}

// Bounds returns the first and the last member. Like At, it panics if there are none.
func (s Span) Bounds() (lo, hi int64) {
	if s.n == 0 {
		panic(outsideSpan)
	}
	switch s.width {
	case 2:
		return int64(*(*int16)(s.p)), int64(*(*int16)(unsafe.Add(s.p, 2*s.n-2)))
	case 4:
		return int64(*(*int32)(s.p)), int64(*(*int32)(unsafe.Add(s.p, 4*s.n-4)))
	}
	return *(*int64)(s.p), *(*int64)(unsafe.Add(s.p, 8*s.n-8))
}

// Put overwrites member i with v, which must fit the width.
func (s Span) Put(i int, v int64) {
	if uint(i) >= uint(s.n) {
		panic(outsideSpan)
	}
	switch s.width {
	case 2:
		*(*int16)(unsafe.Add(s.p, 2*i)) = int16(v)
	case 4:
		*(*int32)(unsafe.Add(s.p, 4*i)) = int32(v)
	default:
		*(*int64)(unsafe.Add(s.p, 8*i)) = v
	}
}

// Head returns the members before index i.
func (s Span) Head(i int) Span {
	if uint(i) > uint(s.n) {
		panic(outsideSpan)
	}
	s.n = i
	return s
}

// Tail returns the members from index i on.
func (s Span) Tail(i int) Span {
	if uint(i) > uint(s.n) {
		panic(outsideSpan)
	}
	if i == s.n {
		return Span{width: s.width} // never point past the allocation
	}
	return Span{unsafe.Add(s.p, i*s.width), s.n - i, s.width}
}

// Needs returns the narrowest width, at least minWidth, that holds s's ascending members.
func (s Span) Needs(minWidth int) int {
	if s.n == 0 || s.width <= minWidth {
		return minWidth
	}
	lo, hi := s.Bounds()
	return WidthFor(minWidth, lo, hi)
}

// Bytes returns s's memory.
func (s Span) Bytes() []byte { return unsafe.Slice((*byte)(s.p), s.n*s.width) }

// Overlaps reports whether s and other share memory.
func (s Span) Overlaps(other Span) bool {
	return uintptr(s.p) < uintptr(other.p)+uintptr(other.n*other.width) &&
		uintptr(other.p) < uintptr(s.p)+uintptr(s.n*s.width)
}

// StartsWith reports whether s and other start at one address, and have one width.
func (s Span) StartsWith(other Span) bool { return s.p == other.p && s.width == other.width }

// SliceAt returns the n elements that start some bytes after p, all of which must be in p's allocation.
func SliceAt[E Integer](p unsafe.Pointer, offset, n int) []E {
	if unsafe.Sizeof(uintptr(0)) < 8 {
		return unsafe.Slice((*E)(unsafe.Add(p, offset)), n)
	}
	return (*[maxSlice]E)(unsafe.Add(p, offset))[:n:n]
}

// SpanAt returns the n members of a width that start at p, all of which must be in p's allocation.
func SpanAt(p unsafe.Pointer, n, width int) Span { return Span{p, n, width} }

// SliceOf is the inverse of SpanOf. Unless s is empty, E must have its width.
func SliceOf[E Integer](s Span) []E {
	if s.n == 0 {
		return nil
	}
	if s.width != BytesIn[E]() {
		panic("intset: span of another width")
	}
	return SliceAt[E](s.p, 0, s.n)
}

// SpanOfBytes returns the members of a width that share data's memory, if that is aligned for them.
func SpanOfBytes(data []byte, width int) (_ Span, isAligned bool) {
	p := unsafe.Pointer(unsafe.SliceData(data))
	if uintptr(p)%uintptr(width) != 0 {
		return Span{}, false
	}
	return Span{p, len(data) / width, width}, true
}

// AddressOf returns where a variable is now, to tell it from its copies. Unlike a pointer, it lets the
// variable stay on the stack, where it may move.
func AddressOf[T any](variable *T) uintptr { return uintptr(unsafe.Pointer(variable)) }

// Overlap is Overlaps for two slices, in one comparison. It may also be true if one is empty.
func Overlap[E Integer](a, b []E) bool {
	// b ends after a starts, but by less than both lengths.
	size := unsafe.Sizeof(E(0))
	end := uintptr(unsafe.Pointer(unsafe.SliceData(b))) + uintptr(len(b))*size
	return end-uintptr(unsafe.Pointer(unsafe.SliceData(a)))-1 < uintptr(len(a)+len(b))*size-1
}

// SameStart reports whether two slices start at one address.
func SameStart[E Integer](a, b []E) bool { return unsafe.SliceData(a) == unsafe.SliceData(b) }
