package block

import (
	"bytes"
	"slices"
)

// Copy copies src to the front of dst, whose width must hold the members, and
// returns their number. Spans of one width may overlap.
func Copy(dst, src Span) int {
	dst = dst.Head(src.n)
	if src.n == 0 || dst == src {
		return src.n
	}
	size := src.n * src.width
	switch dst.width {
	case src.width:
		copy((*[8 * maxSlice]byte)(dst.p)[:size:size], (*[8 * maxSlice]byte)(src.p)[:size:size])
	case 2:
		convertTo(Elements[int16](dst), src)
	case 4:
		convertTo(Elements[int32](dst), src)
	default:
		convertTo(Elements[int64](dst), src)
	}
	return src.n
}

// Grow is slices.Grow, but by half, so that a long result that comes in parts is moved only a few times.
func Grow[E Integer](dst []E, n int) []E {
	if n <= cap(dst)-len(dst) {
		return dst
	}
	return append(slices.Grow([]E(nil), GrownCap(cap(dst), len(dst)+n)), dst...)
}

// Append appends the members, which E must hold, to dst.
func Append[E Integer](dst []E, members Span) []E {
	dst = Grow(dst, members.n)
	if BytesIn[E]() > 1 {
		return dst[:len(dst)+Copy(SpanOf(dst[len(dst):cap(dst)]), members)]
	}
	for i := range members.n {
		dst = append(dst, E(members.At(i)))
	}
	return dst
}

func convertTo[E Member](dst []E, src Span) {
	switch src.width {
	case 2:
		Convert(dst, Elements[int16](src))
	case 4:
		Convert(dst, Elements[int32](src))
	default:
		Convert(dst, Elements[int64](src))
	}
}

// Convert copies src to the front of dst.
func Convert[To, From Member](dst []To, src []From) {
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

// Equal reports whether x and y have the same members, whatever their widths.
func Equal(x, y Block) bool { return equalBy(x, y, sameMembers) }

// equalBy takes a function because calling one costs the inliner less, and so the
// comparison of the sizes, which usually decides, needs no call.
func equalBy(x, y Block, same func(x, y Block) bool) bool { return x.Len() == y.Len() && same(x, y) }

func sameMembers(x, y Block) bool {
	n := x.Len()
	switch {
	case n == 0:
		return true
	case x.nth(1) != y.nth(1):
		return false
	case x.Width() == y.Width():
		return bytes.Equal(x.bytes(n*x.Width()), y.bytes(n*x.Width()))
	}
	for i := 1; i < n; i++ {
		if x.At(i) != y.At(i) {
			return false
		}
	}
	return true
}
