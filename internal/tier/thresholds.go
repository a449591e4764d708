package tier

// Thresholds are the sizes at which, on one tier, one method starts to beat another.
type Thresholds struct {
	// ComparesAllPairs is whether the tier has vector kernels for tiny operands.
	ComparesAllPairs bool

	// ScanSkew is the ratio of sizes below which a merge in Go that stops at the answer beats marking.
	ScanSkew int

	// WidestInserted is the greatest width at which to unite tiny operands by InsertFew.
	WidestInserted int

	// Untrimmed is the combined size up to which looking for the overlap costs more than it saves.
	Untrimmed int

	// FewestMatched is the size below which an operand does not fill Match's registers.
	FewestMatched int

	// These are the greatest widths whose union, and whose symmetric difference, gain from vectors.
	WidestMerged, WidestUnshared int

	// ProbeSkew is the ratio of sizes from which searching the larger operand for each member of
	// the smaller beats walking through both. The others are that ratio for marking the larger
	// operand's members, for a union, and for a symmetric difference.
	ProbeSkew, LocateSkew, SpliceSkew, UnsharedSkew int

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
		ScanSkew: 16, Untrimmed: 1024, FewestMatched: 2,
		ProbeSkew: 8, LocateSkew: 8, SpliceSkew: 10, UnsharedSkew: 12,
		MostRanked: 24, DenseBitmap: 8, CountsPerMember: 24,
	},
	NEON: {
		ComparesAllPairs: true, ScanSkew: 4,
		Untrimmed: 48, FewestMatched: 8, WidestMerged: 4,
		ProbeSkew: 4, LocateSkew: 24, SpliceSkew: 24, UnsharedSkew: 12,
		MostShifted: 64, MostRanked: 32, MostMerged: 64, DenseBitmap: 8, CountsPerMember: 24,
	},
	AVX2: {
		ComparesAllPairs: true, WidestInserted: 4,
		Untrimmed: 96, FewestMatched: 8, WidestMerged: 8, WidestUnshared: 4,
		ProbeSkew: 12, LocateSkew: 24, SpliceSkew: 8, UnsharedSkew: 3,
		MostShifted: 512, MostRanked: 64, MostMerged: 128, DenseBitmap: 3, ScansCounts: true, CountsPerMember: 192,
	},
	AVX512: {
		ComparesAllPairs: true, WidestInserted: 8,
		Untrimmed: 160, FewestMatched: 1, WidestMerged: 8, WidestUnshared: 8,
		ProbeSkew: 24, LocateSkew: 32, SpliceSkew: 12, UnsharedSkew: 3,
		MostShifted: 512, MostRanked: 64, MostMerged: 256, DenseBitmap: 2, ScansCounts: true, CountsPerMember: 192,
	},
}

// Thresholds returns the tier's row of the table.
func (t Tier) Thresholds() Thresholds { return thresholds[t] }
