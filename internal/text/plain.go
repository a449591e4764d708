package text

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/intset/intset/internal/block"
)

// Most input is as this library writes it. These functions read that in one pass,
// and stop at anything else, which the thorough readers then take or explain.

// maxPlainDigits cannot overflow a uint64.
const maxPlainDigits = 19

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// leadingDigits returns the value and the number of the digits that eight bytes
// start with. It does not branch on their number.
func leadingDigits(word uint64) (value uint64, n int) {
	const ones = 0x0101010101010101
	word ^= '0' * ones
	n = bits.TrailingZeros64((word+0x76*ones|word)&(0x80*ones)) >> 3
	word <<= 64 - 8*uint(n)
	word = (word * (10<<8 + 1) >> 8) & 0x00FF00FF00FF00FF
	word = (word * (100<<16 + 1) >> 16) & 0x0000FFFF0000FFFF
	return word * (10000<<32 + 1) >> 32, n
}

// wordAt returns the eight bytes from index i, with zeros past the end.
func wordAt(data []byte, i int) uint64 {
	if i+8 <= len(data) {
		return binary.LittleEndian.Uint64(data[i:])
	}
	if len(data) >= 8 {
		return binary.LittleEndian.Uint64(data[len(data)-8:]) >> (8 * uint(i+8-len(data)))
	}
	var padded [8]byte
	copy(padded[:], data[i:])
	return binary.LittleEndian.Uint64(padded[:])
}

// appendPlain appends the numbers that data starts with: each an optional minus and
// digits with no leading zero, within T's range, and followed by the end or by one of
// the separators. It returns the index of the first byte that it did not take.
func appendPlain[T block.Integer](values []T, data []byte, separators *[256]bool) ([]T, int) {
	least, greatest := Limits[T]()
	limits := [2]uint64{greatest, -uint64(least)}
	start := 0
	for start < len(data) {
		negative := 0
		if data[start] == '-' {
			negative = 1
		}
		first := start + negative
		magnitude, n := leadingDigits(wordAt(data, first))
		end := first + n
		for n == 8 && end-first <= maxPlainDigits {
			var more uint64
			more, n = leadingDigits(wordAt(data, end))
			magnitude, end = magnitude*powersOfTen[n]+more, end+n
		}
		if end == first || end-first > maxPlainDigits || data[first] == '0' && end-first > 1 ||
			magnitude > limits[negative&1] || end < len(data) && !separators[data[end]] {
			break
		}
		values = append(values, T(magnitude)^-T(negative)+T(negative))
		start = min(end+1, len(data))
		if start+1 < len(data) && data[start] == ' ' {
			start++
		}
	}
	return values, start
}

var (
	jsonSeparators = [256]bool{',': true}
	listSeparators = [256]bool{',': true, ';': true, ' ': true, '\t': true, '\r': true, '\n': true}
)

// likelyLen guesses how many numbers data has, and never more than it can have.
func likelyLen(data []byte) int {
	return min(bytes.Count(data, []byte(","))+bytes.Count(data, []byte("\n")), len(data)/2) + 1
}
