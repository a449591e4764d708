//go:build !purego

package kernel

// AVX2 has no instruction that packs chosen lanes to the front of a register,
// so the kernels look up a shuffle by the mask of lanes to keep.
var (
	pack16 [256][16]byte // VPSHUFB byte indexes, for 8 lanes
	pack32 [256][8]byte  // VPERMD indexes, a byte each, for 8 lanes
	pack64 [16][8]byte   // likewise, for 4 lanes
)

func init() {
	for mask := range 256 {
		fillPack(pack16[mask][:], mask, 2)
		fillPack(pack32[mask][:], mask, 1)
	}
	for mask := range 16 {
		fillPack(pack64[mask][:], mask, 2)
	}
}
