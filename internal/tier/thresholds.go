package tier

// Thresholds are the sizes at which, on one tier, one method starts to beat another.
type Thresholds struct {
	// ComparesAllPairs is whether the tier has vector kernels for tiny operands.
	ComparesAllPairs bool

	// StoresMasked is whether it can store some lanes of a vector, which makes one pass as quick as those.
	StoresMasked bool
	// MostPaired is the size in bytes of a tiny operand up to which its kernels never search, so that its order
	// does not matter.
	MostPaired int

	// Short is the length, a power of two, below which operands go straight to a kernel that compares and writes
	// in one pass.
	Short int

	// ScanSkew is the ratio of sizes below which a merge in Go that stops at the answer beats counting.
	ScanSkew int64

	// These are the greatest widths at which a tiny union, and a symmetric difference, gain from vectors.
	WidestUnited, WidestUnshared int

	// ProbeSkew is the ratio of sizes from which searching the larger operand for each member of
	// the smaller beats going through both. The others are that ratio for taking the smaller from
	// the larger, for a union, and for a symmetric difference.
	ProbeSkew, LocateSkew, SpliceSkew, UnsharedSkew int64

	// MostShifted is the size in bytes past which a search and a copy are faster than a shift.
	MostShifted int

	// MostRanked values are sorted by rank, and MostMerged in pieces that are then merged.
	MostRanked, MostMerged int

	// DenseBitmap is how many values for each word of a bitmap make it worth gathering them a
	// byte each. Storing a byte is cheaper than setting a bit, but the bytes have to be packed.
	DenseBitmap int

	// ScansCounts is whether MarkCounts and MaxCounts are vector code. CountsPerMember is how many
	// byte counts it pays to clear and scan for each member, rather than hash it.
	ScansCounts     bool
	CountsPerMember int
}

var thresholds = [...]Thresholds{
	Go: {
		Short: 64, ScanSkew: 16,
		ProbeSkew: 8, LocateSkew: 8, SpliceSkew: 10, UnsharedSkew: 12,
		MostRanked: 24, DenseBitmap: 8, CountsPerMember: 24,
	},
	NEON: {
		ComparesAllPairs: true, Short: 64, ScanSkew: 4,
		ProbeSkew: 4, LocateSkew: 24, SpliceSkew: 24, UnsharedSkew: 12,
		MostShifted: 64, MostRanked: 32, MostMerged: 64, DenseBitmap: 8, CountsPerMember: 24,
	},
	AVX2: {
		ComparesAllPairs: true, Short: 128, MostPaired: 192, WidestUnited: 4, WidestUnshared: 4,
		ProbeSkew: 12, LocateSkew: 24, SpliceSkew: 8, UnsharedSkew: 3,
		MostShifted: 512, MostRanked: 64, MostMerged: 128, DenseBitmap: 3, ScansCounts: true, CountsPerMember: 192,
	},
	AVX512: {
		ComparesAllPairs: true, StoresMasked: true, Short: 256, MostPaired: 192, WidestUnited: 8, WidestUnshared: 8,
		ProbeSkew: 24, LocateSkew: 32, SpliceSkew: 16, UnsharedSkew: 3,
		MostShifted: 512, MostRanked: 64, MostMerged: 256, DenseBitmap: 2, ScansCounts: true, CountsPerMember: 192,
	},
}

// Thresholds returns the tier's row of the table. "go test ./internal/tier -v -calibrate" measures them.
func (t Tier) Thresholds() Thresholds {
	if t == VP2INTERSECT {
		t = AVX512
	}
	return thresholds[t]
}
