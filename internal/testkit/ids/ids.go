// Package ids holds sample output of "gen -type". It is the generator's golden
// copy, and what the fuzz targets and the benchmarks run.
package ids

// One type for each way that a value becomes a key.
type (
	// UserID's upper half has negative keys and no blob.
	UserID uint64
	// GroupID's upper half has negative keys, and a blob wider than they are.
	GroupID uint32
	// Offset is its own key, and narrower than any width.
	Offset int8
)
