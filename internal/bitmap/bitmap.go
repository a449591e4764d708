// Package bitmap sorts and unites values through a bit for each one in their range,
// which is quickest where that range is small beside their number.
package bitmap

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

const (
	// maxWordsPerValue is the sparsest that a bitmap may be and still beat comparing.
	maxWordsPerValue = 2

	// maxWords keeps a bitmap in the second-level cache.
	maxWords = 1 << 16
)

// Suits reports whether a bitmap suits n values from lo to hi.
func Suits(lo, hi int64, n int) bool {
	words := uint64(hi-lo) >> 6
	return words < maxWordsPerValue*uint64(n) && words < maxWords
}

// A Bitmap is working memory, to be freed.
type Bitmap struct {
	base  int64
	words []uint64
	bytes []byte // if not nil, Add writes here
	loan  scratch.Loan
}

// New returns an empty bitmap for n values from lo to hi.
func New(lo, hi int64, n int) Bitmap {
	size := int((hi-lo)>>6) + 1
	if n < kernel.Thresholds.DenseBitmap*size || size > maxWords/8 {
		words, loan := scratch.Words(nil, size)
		clear(words)
		return Bitmap{lo, words, nil, loan}
	}
	words, loan := scratch.Words(nil, 9*size)
	clear(words[:8*size])
	return Bitmap{lo, words[8*size:], block.Overlay(words, 8, 8*size).Bytes(), loan}
}

// Free gives the memory back.
func (b *Bitmap) Free() { b.loan.Return() }

// Add adds values, in any order.
func (b *Bitmap) Add(values block.Span) {
	switch values.Width() {
	case 2:
		add(b, block.Elements[int16](values))
	case 4:
		add(b, block.Elements[int32](values))
	default:
		add(b, block.Elements[int64](values))
	}
}

func add[E block.Member](b *Bitmap, values []E) {
	base, words, bytes := b.base, b.words, b.bytes
	if bytes == nil {
		for _, v := range values {
			offset := uint64(int64(v) - base)
			words[offset>>6] |= 1 << (offset & 63)
		}
		return
	}
	// Loads that come before the stores need not wait for their addresses.
	for ; len(values) >= 8; values = values[8:] {
		a, b, c, d := int64(values[0])-base, int64(values[1])-base, int64(values[2])-base, int64(values[3])-base
		e, f, g, h := int64(values[4])-base, int64(values[5])-base, int64(values[6])-base, int64(values[7])-base
		bytes[a], bytes[b], bytes[c], bytes[d], bytes[e], bytes[f], bytes[g], bytes[h] = 1, 1, 1, 1, 1, 1, 1, 1
	}
	for _, v := range values {
		bytes[int64(v)-base] = 1
	}
}

// Finish ends the adding, and returns the number of distinct values.
func (b *Bitmap) Finish() (n int) {
	if b.bytes != nil {
		return kernel.MarkCounts(b.words, b.bytes, 1)
	}
	for _, word := range b.words {
		n += bits.OnesCount64(word)
	}
	return n
}

// Extract writes the values to dst in ascending order. dst must be as long as Finish said.
func (b *Bitmap) Extract(dst block.Span) { kernel.Expand(dst, b.words, b.base) }
