package tally

import (
	"math"
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/order"
	"github.com/intset/intset/internal/scratch"
)

// An array has a count for each value from base up, and a mark for each count.
type array struct {
	base   int64
	width  int // holds those values
	sets   int
	narrow []byte  // the counts of up to 255 sets
	wide   []int32 // or those of more
	marks  []uint64
	loan   scratch.Loan
}

// suitsArray reports whether clearing and scanning an array costs less than hashing.
func suitsArray(e extent, sets int) bool {
	const cached = 512 << 10      // counts of a byte, which a second-level cache holds
	const slowCountsPerMember = 8 // where counts are wider than that, or more
	span, perMember := uint64(e.hi-e.lo), uint64(kernel.Thresholds.CountsPerMember)
	if sets > math.MaxUint8 || span > cached {
		perMember = slowCountsPerMember
	}
	return span < min(perMember*uint64(e.total), block.MaxLen)
}

func countInArray(o Operands, e extent) array {
	size, width := int((e.hi-e.lo)>>6)+1, 1
	if o.Len() > math.MaxUint8 {
		width = 4
	}
	words, loan := scratch.Words(nil, (8*width+1)*size)
	a := array{base: e.lo, width: block.WidthFor(2, e.lo, e.hi), sets: o.Len(), marks: words[8*width*size:], loan: loan}
	counts := words[:8*width*size]
	scratch.Clear(counts)
	if width == 1 {
		a.narrow = block.Overlay(counts, 8, len(counts)).Bytes()
		for i := range o.Len() {
			if s := o.At(i); s.Len() <= mostAtOnce && !o.Order.Wraps(s) {
				kernel.Histogram(a.narrow, a.base, s)
			} else {
				lower, upper := o.Order.Halves(s)
				a.countInPieces(lower)
				a.countInPieces(upper)
			}
		}
	} else {
		a.wide = block.Elements[int32](block.Overlay(counts, 4, 64*size))
		for i := range o.Len() {
			countWide(a.wide, a.base, o.At(i))
		}
	}
	return a
}

// mostAtOnce is how many members or counts a kernel is given, since it cannot be preempted.
const mostAtOnce = 256 << 10

func (a *array) countInPieces(members block.Span) {
	for members.Len() > 0 {
		n := min(members.Len(), mostAtOnce)
		kernel.Histogram(a.narrow, a.base, members.Head(n))
		members = members.Tail(n)
	}
}

func (a *array) free() { a.loan.Return() }

func countWide(counts []int32, base int64, members block.Span) {
	switch members.Width() {
	case 2:
		kernel.HistogramGo(counts, base, block.Elements[int16](members))
	case 4:
		kernel.HistogramGo(counts, base, block.Elements[int32](members))
	default:
		kernel.HistogramGo(counts, base, block.Elements[int64](members))
	}
}

// mark sets the words of marks from one index to another for the counts that are no
// lower than least, and returns how many are.
func (a *array) mark(from, to, least int) (n int) {
	marks := a.marks[from:to]
	switch {
	case 64*len(marks) > mostAtOnce:
		return a.mark(from, (from+to)/2, least) + a.mark((from+to)/2, to, least)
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
			marks[i] = word
			n += bits.OnesCount64(word)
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

func (a *array) atLeast(local *order.Local, least int) (block.Span, scratch.Loan) {
	n := a.mark(0, len(a.marks), least)
	members, loan := scratch.Span(local[:], a.width, n)
	for from, rest := 0, members; rest.Len() > 0; from += mostAtOnce / 64 {
		marks := a.marks[from:min(from+mostAtOnce/64, len(a.marks))]
		n = rest.Len()
		if len(marks) < len(a.marks) {
			n = kernel.CountMarks(marks)
		}
		kernel.Expand(rest.Head(n), marks, a.base+64*int64(from))
		rest = rest.Tail(n)
	}
	return members, loan
}

// forget zeroes the counts of some members.
func (a *array) forget(members block.Span) {
	switch members.Width() {
	case 2:
		forget(a.narrow, a.base, block.Elements[int16](members))
	case 4:
		forget(a.narrow, a.base, block.Elements[int32](members))
	case 8:
		forget(a.narrow, a.base, block.Elements[int64](members))
	}
}

func forget[E block.Member](counts []byte, base int64, members []E) {
	for _, v := range members {
		if offset := uint64(int64(v) - base); offset < uint64(len(counts)) {
			counts[offset] = 0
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

// suitsMaxCounts reports whether to find the winners' least count first, by a kernel.
func (a *array) suitsMaxCounts(b *best) bool {
	const (
		countsPerExcluded = 8               // with fewer, zeroing the excluded ones costs more than the kernel saves
		mostCounts        = 32 * mostAtOnce // it cannot be preempted, and takes 32 counts in the time that others take one
	)
	if !kernel.Thresholds.ScansCounts || a.wide != nil || b.accepts != nil || b.n > mostInOrder {
		return false
	}
	return b.except.Len() <= len(a.narrow)/countsPerExcluded && len(a.narrow) <= mostCounts
}

// offerAll goes a stretch at a time, and looks only at the counts that could win by then.
func (a *array) offerAll(b *best, winners []entry) []entry {
	least := 1
	if a.suitsMaxCounts(b) {
		a.forget(b.except)
		b.except = b.except.Head(0)
		least = max(1, a.countOfBest(b.n))
		if n := a.mark(0, len(a.marks), least); n <= kernel.MaxRanked {
			return a.offerFew(b, winners, n)
		}
	}
	// Where ordinals ascend with the members, a later member loses a tie.
	losesTies := kernel.Bit(b.ties == kernel.Signed || a.base >= 0)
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
