package algebra

import "github.com/intset/intset/internal/kernel"

// A Way is a method of comparing two operands. TinyWay and plan choose every one, by the
// active tier's row of the table in package tier.
type Way uint8

// The ways for tiny operands, which most real sets are.
const (
	NotTiny  Way = iota
	AllPairs     // compare every member with every other, in vectors: kernel.FindFew
	Scalar       // a loop in Go

	apart   // the ranges do not meet, so there is nothing to compare
	probe   // search b for each member of a
	locate  // search a for each member of b
	walk    // go through both in order: kernel.Match or kernel.Merge
	trim    // walk, but only where the ranges overlap
	convert // trim, for operands of different widths
)

// TinyWay has one branch on the sizes, since tiny sets are uneven and a mispredicted branch
// costs more than the comparisons that it saves.
func TinyWay(aLen, bLen int) Way {
	switch {
	case max(uint64(aLen)*(kernel.MaxTiny/kernel.Few), uint64(bLen)) > kernel.MaxTiny:
		return NotTiny
	case kernel.Thresholds.ComparesAllPairs:
		return AllPairs
	}
	return Scalar
}

// inserts reports whether to unite tiny operands by kernel.InsertFew, rather than merge them in Go.
func (keep Regions) inserts(a, b Span) bool {
	return keep == InEither && a.Width() <= kernel.Thresholds.WidestInserted && a.Len()+b.Len() <= kernel.MaxTiny
}

// scans reports whether to answer a question by a merge in Go that stops at the answer.
func scans(a, b Span) bool {
	return a.Width() == b.Width() && int64(b.Len()) < int64(a.Len())*int64(kernel.Thresholds.ScanSkew)
}

// plan chooses for operands of any size.
func (keep Regions) plan(a, b Span) Way {
	t, n, m := &kernel.Thresholds, int64(a.Len()), int64(b.Len())
	fewest, probeSkew, locateSkew := int64(t.FewestMatched), t.ProbeSkew, t.LocateSkew
	switch keep {
	case InEither:
		fewest, probeSkew, locateSkew = fewestMerged, t.SpliceSkew, t.SpliceSkew
	case InOne:
		fewest, probeSkew, locateSkew = fewestMerged, t.UnsharedSkew, t.UnsharedSkew
	}
	// Each answer takes one branch, since sizes are a toss-up.
	isOneWord := bit(keep <= OnlyInA) & bit(n <= kernel.MaxFound) // of marks, which one search of b gives
	isMixed, isAFew, isBFew := bit(a.Width() != b.Width()), bit(n < fewest), bit(m < fewest)
	isAMuchSmaller := isAFew&bit(n <= m) | bit(n*int64(probeSkew) <= m)
	isBMuchSmaller := isBFew | bit(m*int64(locateSkew) <= n)
	suitsNoWalk := bit(n <= kernel.Few) | isBFew | isMixed
	switch {
	case areApart(a, b):
		return apart
	case isAMuchSmaller|isOneWord&suitsNoWalk != 0:
		return probe
	case isBMuchSmaller&^isOneWord != 0:
		return locate
	case isMixed != 0:
		return convert
	}
	return walk + Way(bit(n+m > int64(t.Untrimmed))&^isOneWord) // or trim
}

func bit(b bool) int { return kernel.Bit(b) }

// These hold on every tier.
const (
	fewestMerged   = 8        // an operand with fewer does not fill kernel.Merge's registers
	fewestUnshared = 32       // with fewer, a symmetric difference takes one merge in Go
	mostStaged     = 32 << 10 // past this, counting a result first is cheaper than copying it
	negligible     = 64       // a result may have one slot in so many to spare
	mostAtOnce     = 64 << 10 // members of many operands for a slice, which bounds the working memory
)

// fewFirst puts the shorter operand first, unless a has few members already.
func fewFirst(a, b Span) (Span, Span) {
	if a.Len() > max(kernel.Few, b.Len()) {
		return b, a
	}
	return a, b
}
