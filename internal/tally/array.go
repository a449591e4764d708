package tally

import (
	"math"
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/scratch"
)

// An array has a count for each value from base up, and a mark for each count.
type array struct {
	base   int64
	sets   int
	narrow []byte  // the counts of up to 255 sets
	wide   []int32 // or those of more
	marks  []uint64
	loan   scratch.Loan
}

// suitsArray reports whether clearing and scanning an array costs less than hashing.
func suitsArray(e algebra.Extent, sets int) bool {
	const cached = 512 << 10
	span, perMember := uint64(e.Hi-e.Lo), uint64(kernel.Thresholds.CountsPerMember)
	if sets > math.MaxUint8 || span > cached {
		perMember = 8
	}
	return span < min(perMember*uint64(e.Total), block.MaxLen)
}

func countInArray(sets []block.Handle, e algebra.Extent) array {
	size, width := int((e.Hi-e.Lo)>>6)+1, 1
	if len(sets) > math.MaxUint8 {
		width = 4
	}
	words, loan := scratch.Words(nil, (8*width+1)*size)
	a, counts := array{base: e.Lo, sets: len(sets), marks: words[8*width*size:], loan: loan}, words[:8*width*size]
	if clear(counts); width == 1 {
		a.narrow = block.Overlay(counts, 8, len(counts)).Bytes()
		for _, s := range sets {
			kernel.Count(a.narrow, a.base, s.Span())
		}
	} else {
		a.wide = block.Elements[int32](block.Overlay(counts, 4, 64*size))
		for _, s := range sets {
			countWide(a.wide, a.base, s.Span())
		}
	}
	return a
}

func (a *array) free() { a.loan.Return() }

func countWide(counts []int32, base int64, members block.Span) {
	switch members.Width() {
	case 2:
		kernel.CountGo(counts, base, block.Elements[int16](members))
	case 4:
		kernel.CountGo(counts, base, block.Elements[int32](members))
	default:
		kernel.CountGo(counts, base, block.Elements[int64](members))
	}
}

// mark sets the words of marks from one index to another for the counts that are no
// lower than least, and returns how many are.
func (a *array) mark(from, to, least int) (n int) {
	marks := a.marks[from:to]
	switch {
	case a.wide == nil && least > math.MaxUint8:
		clear(marks)
	case a.wide == nil:
		n = kernel.MarkCounts(marks, a.narrow[64*from:], byte(least))
	default:
		for i := range marks {
			var word uint64
			for _, count := range (*[64]int32)(a.wide[64*(from+i):]) {
				word = word>>1 | uint64(int64(least)-1-int64(count))&(1<<63)
			}
			marks[i], n = word, n+bits.OnesCount64(word)
		}
	}
	return n
}

func (a *array) count(i int) int {
	if a.wide != nil {
		return int(a.wide[i])
	}
	return int(a.narrow[i])
}

func (a *array) atLeast(least, floor int) block.Block {
	n := a.mark(0, len(a.marks), least)
	if n == 0 {
		return block.Empty(floor)
	}
	first, last := slices.IndexFunc(a.marks, func(word uint64) bool { return word != 0 }), len(a.marks)-1
	for a.marks[last] == 0 {
		last--
	}
	base := a.base + 64*int64(first)
	lo, hi := base+int64(bits.TrailingZeros64(a.marks[first])), a.base+64*int64(last)+int64(bits.Len64(a.marks[last])-1)
	result := block.New(block.WidthFor(floor, lo, hi), n)
	kernel.Expand(result.Span(), a.marks[first:last+1], base)
	return result
}

// forget zeroes the counts of some members.
func (a *array) forget(members block.Block) {
	for r, i := members.Reader(), 0; i < members.Len(); i++ {
		if offset := uint64(r.At(i) - a.base); offset < uint64(len(a.narrow)) {
			a.narrow[offset] = 0
		}
	}
}

// countOfBest returns a count that at least n values have, and few more: the one that the
// greatest counts of n columns attain. n may be up to 64.
func (a *array) countOfBest(n int) (count int) {
	var greatest [64]byte
	var marks [1]uint64
	kernel.MaxCounts(greatest[:], a.narrow)
	for bit := 1 << (bits.Len(uint(a.sets)) - 1); bit > 0; bit >>= 1 {
		count += bit & -kernel.Bit(kernel.MarkCounts(marks[:], greatest[:], byte(count+bit)) >= n)
	}
	return count
}

// offerFew offers the marked values, of which there are n, the highest count first. So
// none has to be moved among the winners, which would take branches.
func (a *array) offerFew(b *best, winners []entry, n int) []entry {
	var offsets [kernel.MaxRanked]int32
	var keys [kernel.MaxRanked]int16
	var local order.Local
	kernel.Expand(block.SpanOf(offsets[:n]), a.marks, 0)
	for i, offset := range offsets[:n] {
		keys[i] = -int16(a.narrow[offset])*kernel.MaxRanked + int16(i)
	}
	sorted, loan := order.Ascending(&local, keys[:n])
	defer loan.Return()
	for _, key := range block.Elements[int16](sorted) {
		offset := offsets[key&(kernel.MaxRanked-1)]
		if count := int(a.narrow[offset]); count >= b.bar.count {
			winners = b.offer(winners, a.base+int64(offset), count)
		}
	}
	return winners
}

// offerAll goes a stretch at a time, and looks only at the counts that could win by then.
func (a *array) offerAll(b *best, winners []entry) []entry {
	least := 1
	if kernel.Thresholds.ScansCounts && a.wide == nil && b.n <= mostInOrder && b.except.Len() <= len(a.narrow)/8 {
		a.forget(b.except)
		b.except = block.Block{}
		least = max(1, a.countOfBest(b.n))
		if n := a.mark(0, len(a.marks), least); n <= kernel.MaxRanked {
			return a.offerFew(b, winners, n)
		}
	}
	// Where ranks ascend with the members, a later member loses a tie.
	losesTies := kernel.Bit(b.flip == 0 || a.base >= 0)
	for from, step := 0, 8; from < len(a.marks); from, step = from+step, 2*step {
		marks := a.marks[from:min(from+step, len(a.marks))]
		for w, left := 0, a.mark(from, from+len(marks), least); left > 0; w++ {
			for word := marks[w]; word != 0; word, left = word&(word-1), left-1 {
				i := 64*(from+w) + bits.TrailingZeros64(word)
				if count := a.count(i); count >= least {
					winners = b.offer(winners, a.base+int64(i), count)
					least = max(least, b.bar.count+losesTies)
				}
			}
		}
	}
	return winners
}
