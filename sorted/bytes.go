package sorted

import (
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/algebra"
)

// A byteSet has a bit for each value of a one-byte type, the least first. No kernel is that
// narrow, and none is needed: any list of such values fits here.
type byteSet [4]uint64

func bitOf[E Integer](v E) (word uint8, bit uint64) {
	offset := uint8(v - least[E]())
	return offset >> 6, 1 << (offset & 63)
}

func byteSetOf[E Integer](values []E) (s byteSet) {
	for _, v := range values {
		word, bit := bitOf(v)
		s[word] |= bit
	}
	return s
}

func (s byteSet) len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func combineBytes[S ~[]E, E Integer](op algebra.Operation, lists []S) (result byteSet) {
	for i, list := range lists {
		for k, word := range byteSetOf(list) {
			switch {
			case i == 0 || op == algebra.Union:
				result[k] |= word
			case op == algebra.Intersection:
				result[k] &= word
			default:
				result[k] &^= word
			}
		}
	}
	return result
}

func appendBytes[S ~[]E, E Integer](dst S, s byteSet) S {
	dst = slices.Grow(dst, s.len())
	for k, word := range s {
		for ; word != 0; word &= word - 1 {
			dst = append(dst, least[E]()+E(64*k+bits.TrailingZeros64(word)))
		}
	}
	return dst
}

func appendPresentBytes[S ~[]E, E Integer](dst, list, values S) S {
	s := byteSetOf(list)
	if isInTheWay(dst[len(dst):cap(dst)], values) {
		values = slices.Clone(values)
	}
	for _, v := range values {
		if word, bit := bitOf(v); s[word]&bit != 0 {
			dst = append(dst, v)
		}
	}
	return dst
}
