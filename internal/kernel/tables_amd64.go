//go:build !purego && !race

package kernel

// AVX2 has no instruction that packs chosen lanes to the front of a register,
// so the kernels look up a shuffle by the mask of lanes to keep.
var (
	pack16 [256][16]byte // VPSHUFB byte indexes, for 8 lanes
	pack32 [256][8]byte  // VPERMD indexes, a byte each, for 8 lanes
	pack64 [16][8]byte   // likewise, for 4 lanes
)

// clampedIndexes has, for n members, 0 up to n-1 and then n-1 again.
var clampedIndexes [9][8]uint8

// Adding one of these makes a value that fits its width an unsigned one that does.
//
//nolint:unused // only the assembly reads them
var bias16, bias32 uint64 = 1 << 15, 1 << 31

func init() {
	for n := 1; n < len(clampedIndexes); n++ {
		for k := range clampedIndexes[n] {
			clampedIndexes[n][k] = uint8(min(k, n-1))
		}
	}
	for mask := range 256 {
		fillPack(pack16[mask][:], mask, 2)
		fillPack(pack32[mask][:], mask, 1)
	}
	for mask := range 16 {
		fillPack(pack64[mask][:], mask, 2)
	}
}

// bitPositions has the position of each bit of a word.
//
//nolint:unused // only the assembly reads it
var bitPositions = func() (positions [64]byte) {
	for i := range positions {
		positions[i] = byte(i)
	}
	return positions
}()

// pairedRuns has VPSHUFB put each of four 16-bit members beside the one that is four later.
//
//nolint:unused // only the assembly reads it
var pairedRuns = func() (indexes [32]byte) {
	for i := range indexes {
		indexes[i] = byte(i&1 | i&2<<2 | i&12>>1)
	}
	return indexes
}()

// nibbleCounts has the number of bits in each value up to 15, once for each half of a vector.
//
//nolint:unused // only the assembly reads it
var nibbleCounts = [32]byte{0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4, 0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4}
