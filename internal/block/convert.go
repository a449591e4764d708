package block

import (
	"bytes"
	"slices"
)

// Copy copies src to the front of dst, whose width must hold the members, and
// returns their number. Spans of one width may overlap.
func Copy(dst, src Span) int {
	dst = dst.Head(src.n)
	switch dst.width {
	case src.width:
		copy(dst.Bytes(), src.Bytes())
	case 2:
		convertTo(Elements[int16](dst), src)
	case 4:
		convertTo(Elements[int32](dst), src)
	default:
		convertTo(Elements[int64](dst), src)
	}
	return src.n
}

func convertTo[E Member](dst []E, src Span) {
	switch src.width {
	case 2:
		convert(dst, Elements[int16](src))
	case 4:
		convert(dst, Elements[int32](src))
	default:
		convert(dst, Elements[int64](src))
	}
}

func convert[To, From Member](dst []To, src []From) {
	dst = dst[:len(src)]
	i := 0
	for ; i+4 <= len(src); i += 4 {
		to, from := (*[4]To)(dst[i:i+4]), (*[4]From)(src[i:i+4])
		to[0], to[1], to[2], to[3] = To(from[0]), To(from[1]), To(from[2]), To(from[3])
	}
	for ; i < len(src); i++ {
		dst[i] = To(src[i])
	}
}

// Append appends b's members, which must fit E, to dst.
func Append[E Member](dst []E, b Block) []E { return AppendSpan(dst, b.Span()) }

// AppendSpan is Append for a span.
func AppendSpan[E Member](dst []E, members Span) []E {
	start := len(dst)
	dst = slices.Grow(dst, members.n)[:start+members.n]
	Copy(SpanOf(dst[start:]), members)
	return dst
}

// Equal reports whether x and y have the same members, whatever their widths.
func Equal(x, y Block) bool {
	a, b := x.Span(), y.Span()
	if a.n != b.n {
		return false
	}
	if a.width == b.width {
		return bytes.Equal(a.Bytes(), b.Bytes())
	}
	for i := range a.n {
		if a.At(i) != b.At(i) {
			return false
		}
	}
	return true
}
