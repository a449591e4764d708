package set

import (
	"math/bits"
	"sync/atomic"

	"github.com/intset/intset/set/internal/table"
)

// A bookmark is all that a scan remembers: the members that it has yet to return are
// those below a place. If there are now more than it left, some were added.
type bookmark struct {
	kind  uint64
	below int64
	left  int
}

// A cursor's top bit is zero, and its kind comes next. Any place between two members
// will do, and a round one takes few bits. Where integers are too large and too close
// for that, the cursor has only a rough count, and the set notes the exact one.
//
//	amongIntegers  00 | size of left, 5 | shift, 6 | below>>shift and left, 50
//	amongStrings   01 | below, 31 | left, 30
//	amongCrowded   1  | below>>5, 59 | left, rounded up to 4, 64, 1024 and so on, 3
const (
	amongIntegers = iota
	amongStrings
	amongCrowded

	kindShift   = 61
	sharedBits  = 50
	leftBits    = 30
	droppedBits = 5
	roughBits   = 3
	roughStep   = 4
)

func lowBits(x uint64, n int) uint64 { return x & (1<<n - 1) }

// signedBits returns the bits of x from lo up to hi, as a signed number.
func signedBits(x uint64, lo, hi int) int64 { return int64(x<<(64-hi)) >> (64 - hi + lo) }

// crowdedCounts has, for a few recent cursors, some bits of a hash above the count. It
// only paces a scan, so an entry may be lost. Scans that run at once write to it.
type crowdedCounts [4]atomic.Uint64

func (c *crowdedCounts) slot(cursor uint64) (_ *atomic.Uint64, mark uint64) {
	mark = cursor * 0x9E3779B97F4A7C15 >> leftBits
	return &c[mark>>(62-leftBits)], mark
}

func (l *large) decodeCursor(cursor uint64) bookmark {
	switch kind := min(cursor>>kindShift, amongCrowded); {
	case cursor == 0:
		return scanStart
	case kind == amongStrings:
		return bookmark{kind, int64(cursor >> leftBits % table.Places), int(lowBits(cursor, leftBits))}
	case kind == amongCrowded:
		b := bookmark{kind, signedBits(cursor, roughBits, kindShift+1) << droppedBits, 4 << (roughStep * lowBits(cursor, roughBits))}
		slot, mark := l.counts.slot(cursor)
		if noted := slot.Load(); noted>>leftBits == mark {
			b.kind, b.left = amongIntegers, int(lowBits(noted, leftBits))
		}
		return b
	}
	size, shift := int(cursor>>(sharedBits+6)), lowBits(cursor>>sharedBits, 6)
	return bookmark{amongIntegers, signedBits(cursor, size, sharedBits) << shift, int(lowBits(cursor, size))}
}

func stringsCursor(below int64, left int) uint64 {
	return amongStrings<<kindShift | uint64(below)<<leftBits | uint64(left)
}

// integersCursor returns the cursor that leaves the least n of the integers, which has
// more. It may leave a few less, and returns how many.
func (l *large) integersCursor(n int) (cursor uint64, left int) {
	ints := &l.ints
	last, first := ints.At(n-1), ints.At(n)
	size, shift := bits.Len(uint(n)), bits.Len64(uint64(last^first))-1
	place := first >> shift
	cursor = uint64(size)<<(sharedBits+6) | uint64(shift)<<sharedBits | lowBits(uint64(place)<<size, sharedBits) | uint64(n)
	if signedBits(cursor, size, sharedBits) == place {
		return cursor, n
	}
	place = first >> droppedBits
	if left = ints.Below(place << droppedBits); left == 0 {
		return 0, 0
	}
	rough := (bits.Len(uint(left-1)) + 1) / roughStep
	cursor = amongCrowded<<kindShift | lowBits(uint64(place)<<roughBits, kindShift+1) | uint64(rough)
	slot, mark := l.counts.slot(cursor)
	slot.Store(mark<<leftBits | uint64(left))
	return cursor, left
}
