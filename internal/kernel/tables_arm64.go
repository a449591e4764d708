//go:build !purego && !race

package kernel

import "math/bits"

// NEON has no instruction that packs chosen lanes to the front of a register, so the
// kernels look up TBL's byte indexes, and the number of lanes, by the mask of those to keep.
var (
	pack16    [256][16]byte
	pack32    [16][16]byte
	bitCounts [256]uint8
)

// Nor can it make a mask of a comparison. The kernels keep each true lane's weight,
// and add them up.
//
//nolint:unused // only the assembly reads them
var (
	weights       = [8]uint16{1, 2, 4, 8, 16, 32, 64, 128}
	laneWeights16 = weights
	laneWeights32 = [4]uint32{1, 2, 4, 8}
)

// These are TBL's byte indexes that reverse the lanes.
var reversal16, reversal32 [16]byte

func init() {
	for mask := range 256 {
		bitCounts[mask] = uint8(bits.OnesCount(uint(mask)))
		fillPack(pack16[mask][:], mask, 2)
	}
	for mask := range pack32 {
		fillPack(pack32[mask][:], mask, 4)
	}
	for i := range byte(16) {
		reversal16[i], reversal32[i] = i^(16-2), i^(16-4)
	}
}
