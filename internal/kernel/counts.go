package kernel

import (
	"encoding/binary"
	"math/bits"

	"github.com/intset/intset/internal/block"
)

const lowBits, highBits = 0x0101010101010101, 0x8080808080808080

// markCountsGo compares eight counts at a time.
func markCountsGo(marks []uint64, counts []byte, least byte) (n int) {
	// A byte's high bit tells how its other seven compare. Its own high bit decides
	// in its favour if least has none, and is needed if least has one.
	rest, needsHigh := uint64(least&0x7F)*lowBits, -uint64(least>>7)
	atLeast := func(eight []byte) uint64 {
		x := binary.LittleEndian.Uint64(eight)
		return (((x|highBits)-rest)&(x|^needsHigh) | x&^needsHigh) & highBits
	}
	for i := range marks {
		c := (*[64]byte)(counts[64*i:])
		x := atLeast(c[0:])>>7 | atLeast(c[8:])>>6 | atLeast(c[16:])>>5 | atLeast(c[24:])>>4 |
			atLeast(c[32:])>>3 | atLeast(c[40:])>>2 | atLeast(c[48:])>>1 | atLeast(c[56:])
		marks[i] = transposed(x)
		n += bits.OnesCount64(x)
	}
	return n
}

// transposed exchanges bit i of byte j with bit j of byte i.
func transposed(x uint64) uint64 {
	t := (x ^ x>>7) & 0x00AA00AA00AA00AA
	x ^= t | t<<7
	t = (x ^ x>>14) & 0x0000CCCC0000CCCC
	x ^= t | t<<14
	t = (x ^ x>>28) & 0x00000000F0F0F0F0
	return x ^ (t | t<<28)
}

func maxCountsGo(greatest, counts []byte) {
	clear(greatest)
	for i, count := range counts {
		greatest[i%64] = max(greatest[i%64], count)
	}
}

func histogramGo[E block.Member](counts []byte, base int64, members []E) {
	HistogramGo(counts, base, members)
}

// HistogramGo is Histogram in Go, for counts of either size.
func HistogramGo[C byte | int32, E block.Member](counts []C, base int64, members []E) {
	for ; len(members) >= 4; members = members[4:] {
		a, b, c, d := int64(members[0])-base, int64(members[1])-base, int64(members[2])-base, int64(members[3])-base
		counts[a]++
		counts[b]++
		counts[c]++
		counts[d]++
	}
	for _, v := range members {
		counts[int64(v)-base]++
	}
}
