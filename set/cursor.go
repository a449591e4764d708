package set

import (
	"math/bits"

	"github.com/intset/intset/set/internal/table"
)

// A bookmark is all that a scan remembers: the members that it has yet to return are
// those below a bound. If there are now more than it left, some were added.
type bookmark struct {
	kind  uint64
	below int64
	left  int // amongCrowded has only its rough form, and amongStrings the number of all strings
}

// A cursor is a bookmark in 63 bits, which start with its kind. Any bound between two members
// will do, so it has the one with the most trailing zeros, and leaves those out. Where
// integers are so large and so close that this saves too little, there is room for only
// a rough count: such a cursor is crowded. The fields have these numbers of bits:
//
//	amongIntegers  00 | size of left, 5 | shift, 6 | below>>shift and left, 50
//	amongStrings   01 | below, 31 | all strings, 30
//	amongCrowded   1  | below>>5, 59 | rough(left), 3
const (
	amongIntegers = iota
	amongStrings
	amongCrowded

	kindShift   = 61
	sharedBits  = 50
	leftBits    = 30
	droppedBits = 5
	roughBits   = 3
)

func lowBits(x uint64, n int) uint64 { return x & (1<<n - 1) }

// signedBits returns the bits of x from lo up to hi, as a signed number.
func signedBits(x uint64, lo, hi int) int64 { return int64(x<<(64-hi)) >> (64 - hi + lo) }

// rough returns three bits of a count's logarithm, which is all that a crowded cursor has room for. A plain
// logarithm would miss additions that keep the count between two powers of two, and such a scan would never end.
// So the count is first scaled by a factor from 1 to 2 that is a hash of the bound. Any addition then has a chance
// of changing the result, in proportion to its share of the count.
func rough(left int, below int64) int {
	const one, goldenRatio = 1 << 32, 0x9E3779B97F4A7C15
	factor := one + uint64(below>>droppedBits)*goldenRatio/one
	return bits.Len64(uint64(left)*factor) % (1 << roughBits)
}

// growth returns how many of the members that are now left were added since the bookmark.
// From a rough count it is mostly none, and now and then half of them or more.
func (b bookmark) growth(left int) int {
	if b.kind != amongCrowded {
		return max(left-b.left, 0)
	}
	const mostDoublings = 5 // more are taken for halvings
	if doublings := (rough(left, b.below) - b.left) & (1<<roughBits - 1); doublings <= mostDoublings {
		return left - left>>doublings
	}
	return 0
}

func decodeCursor(cursor uint64) bookmark {
	switch kind := min(cursor>>kindShift, amongCrowded); {
	case cursor == 0:
		return scanStart
	case kind == amongStrings:
		return bookmark{kind, int64(cursor >> leftBits % table.Hashes), int(lowBits(cursor, leftBits))}
	case kind == amongCrowded:
		below := signedBits(cursor, roughBits, kindShift+1) << droppedBits
		return bookmark{kind, below, int(lowBits(cursor, roughBits))}
	}
	size := int(cursor >> (sharedBits + 6))
	shift := lowBits(cursor>>sharedBits, 6)
	return bookmark{amongIntegers, signedBits(cursor, size, sharedBits) << shift, int(lowBits(cursor, size))}
}

func stringsCursor(below int64, size int) uint64 {
	return amongStrings<<kindShift | uint64(below)<<leftBits | uint64(min(size, 1<<leftBits-1))
}

// integersCursor returns the cursor that leaves the least n of the integers, which has
// more. It may leave a few less, and returns how many.
func (l *large) integersCursor(n int) (cursor uint64, left int) {
	ints := &l.ints
	last, first := ints.At(n-1), ints.At(n)
	size := bits.Len(uint(n))
	shift := bits.Len64(uint64(last^first)) - 1
	bound := first >> shift
	cursor = uint64(size)<<(sharedBits+6) | uint64(shift)<<sharedBits
	cursor |= lowBits(uint64(bound)<<size, sharedBits) | uint64(n)
	if signedBits(cursor, size, sharedBits) == bound {
		return cursor, n
	}
	below := first >> droppedBits << droppedBits
	left = ints.Below(below)
	if left == 0 {
		return 0, 0
	}
	cursor = amongCrowded<<kindShift | lowBits(uint64(below>>droppedBits)<<roughBits, kindShift+1)
	return cursor | uint64(rough(left, below)), left
}
