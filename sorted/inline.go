package sorted

// A generic function is compiled in the package that uses it, and can inline there only what this
// package has itself inlined. Without these instances, each step of a loop would call kernel.Bit.
var (
	_, _, _ = AppendUnion[[]uint32], AppendIntersection[[]uint32], AppendPresent[[]uint32]
	_, _, _ = IntersectionLen[[]uint32], Intersects[[]uint32], Subset[[]uint32]
	_, _, _ = Search[[]uint32], Normalize[[]uint32], AppendDifference[[]uint32]
)
