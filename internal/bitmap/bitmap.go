// Package bitmap sorts and unites values through a bit for each one in their range,
// which is quickest where that range is small beside their number.
package bitmap

import (
	"encoding/binary"
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
)

const (
	// maxWordsPerValue is the sparsest that a bitmap may be and still beat comparing.
	maxWordsPerValue = 2

	// maxWords keeps a bitmap in the second-level cache.
	maxWords = 1 << 16

	// From this many values a word, they are first gathered a byte each. Storing a
	// byte is cheaper than setting a bit, but the bytes have to be packed.
	manyPerWord = 6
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
	if n < manyPerWord*size || size > maxWords/8 {
		words, loan := scratch.Words(nil, size)
		clear(words)
		return Bitmap{lo, words, nil, loan}
	}
	words, loan := scratch.Words(nil, 9*size)
	clear(words)
	return Bitmap{lo, words[:size], block.Overlay(words[size:], 8, 8*size).Bytes(), loan}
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
	for ; len(values) >= 4; values = values[4:] {
		bytes[int64(values[0])-base] = 1
		bytes[int64(values[1])-base] = 1
		bytes[int64(values[2])-base] = 1
		bytes[int64(values[3])-base] = 1
	}
	for _, v := range values {
		bytes[int64(v)-base] = 1
	}
}

// Finish ends the adding, and returns the number of distinct values.
func (b *Bitmap) Finish() (n int) {
	for i := range len(b.bytes) / 64 {
		b.words[i] = pack((*[64]byte)(b.bytes[64*i:]))
	}
	for _, word := range b.words {
		n += bits.OnesCount64(word)
	}
	return n
}

// pack returns a bit for each of 64 bytes that are 0 or 1.
func pack(bytes *[64]byte) uint64 {
	// Byte j of x gets byte j of each group of eight. Then x is transposed.
	le := binary.LittleEndian
	x := le.Uint64(bytes[0:]) | le.Uint64(bytes[8:])<<1 | le.Uint64(bytes[16:])<<2 | le.Uint64(bytes[24:])<<3 |
		le.Uint64(bytes[32:])<<4 | le.Uint64(bytes[40:])<<5 | le.Uint64(bytes[48:])<<6 | le.Uint64(bytes[56:])<<7
	swap := func(mask uint64, distance int) {
		t := (x ^ x>>distance) & mask
		x ^= t | t<<distance
	}
	swap(0x00AA00AA00AA00AA, 7)
	swap(0x0000CCCC0000CCCC, 14)
	swap(0x00000000F0F0F0F0, 28)
	return x
}
