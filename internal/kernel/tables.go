//go:build (amd64 || arm64) && !purego && !race

package kernel

import "math/bits"

// onesThenZeros has a mask of any length up to half of its own, so that a kernel can take a few
// members with no branch on their number.
var onesThenZeros [512]byte

func init() {
	for i := range len(onesThenZeros) / 2 {
		onesThenZeros[i] = 0xFF
	}
}

// fillPack writes the shuffle that moves the lanes in mask to the front. A lane has
// perLane indexes. The other lanes stay, so that none has parts of different members.
func fillPack(indexes []byte, mask, perLane int) {
	for i := range indexes {
		indexes[i] = byte(i)
	}
	for next := 0; mask != 0; mask &= mask - 1 {
		for part := range perLane {
			indexes[next] = byte(bits.TrailingZeros(uint(mask))*perLane + part)
			next++
		}
	}
}
