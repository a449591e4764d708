package kernel

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/tier"
)

// expandGo implements Expand for the tiers that have no kernel for it.
func expandGo[E block.Member](dst []E, words []uint64, first int64) {
	base := E(first)
	if active != tier.Go && len(dst) >= 2*len(words) {
		expandByPicking(dst, words, base)
		return
	}
	// Four values are stored whether the word has them or not, so that the loop
	// seldom branches on their number.
	n := 0
	for _, word := range words {
		end := n + bits.OnesCount64(word)
		for n+4 <= len(dst) {
			out := (*[4]E)(dst[n:])
			out[0], word = base+E(bits.TrailingZeros64(word)), word&(word-1)
			out[1], word = base+E(bits.TrailingZeros64(word)), word&(word-1)
			out[2], word = base+E(bits.TrailingZeros64(word)), word&(word-1)
			out[3], word = base+E(bits.TrailingZeros64(word)), word&(word-1)
			n += 4
			if n >= end {
				break
			}
		}
		for ; n < end; n++ {
			dst[n], word = base+E(bits.TrailingZeros64(word)), word&(word-1)
		}
		n = end
		base += 64
	}
}

// expandSparse implements Expand where most words are empty. It lists the others first,
// with no branch.
func expandSparse[E block.Member](dst []E, words []uint64, first int64) {
	const stretch = 256
	var listed [stretch]uint8
	for n := 0; len(words) > 0; first += 64 * stretch {
		some, filled := words[:min(len(words), stretch)], 0
		for i, word := range some {
			listed[uint8(filled)] = uint8(i)
			filled += Bit(word != 0)
		}
		for _, i := range listed[:filled] {
			for word := some[i]; word != 0; word, n = word&(word-1), n+1 {
				dst[n] = E(first + 64*int64(i) + int64(bits.TrailingZeros64(word)))
			}
		}
		words = words[len(some):]
	}
}

const pickedWords = 16

var offsets = func() (offsets [64 * pickedWords]int16) {
	for i := range offsets {
		offsets[i] = int16(i)
	}
	return offsets
}()

// expandByPicking uses the words as the marks of a table of offsets.
func expandByPicking[E block.Member](dst []E, words []uint64, base E) {
	var picked [len(offsets)]int16
	for ; len(words) > 0; base += E(len(offsets)) {
		marks, n := words[:min(len(words), pickedWords)], 0
		for _, word := range marks {
			n += bits.OnesCount64(word)
		}
		Pick(block.SpanOf(picked[:]), block.SpanOf(offsets[:64*len(marks)]), marks)
		addBase(dst[:n], picked[:n], base)
		dst, words = dst[n:], words[len(marks):]
	}
}

func addBase[E block.Member](dst []E, offsets []int16, base E) {
	i := 0
	for ; i+4 <= len(dst); i += 4 {
		to, from := (*[4]E)(dst[i:i+4]), (*[4]int16)(offsets[i:i+4])
		to[0], to[1], to[2], to[3] = base+E(from[0]), base+E(from[1]), base+E(from[2]), base+E(from[3])
	}
	for ; i < len(dst); i++ {
		dst[i] = base + E(offsets[i])
	}
}
