package algebra

import (
	"math"

	"github.com/intset/intset/internal/kernel"
)

// A strategy is a method of combining two operands.
type strategy uint8

const (
	direct  strategy = iota // one kernel takes them as they are
	tiny                    // a filter of a few members: mark those that b has, and pick
	apart                   // their ranges do not meet, so there is nothing to compare
	searchB                 // search b for each member of a
	searchA                 // search a for each member of b
	cutOut                  // likewise, and copy the runs of a between them
	staged                  // direct, but through working memory
	split                   // cut both at one value, and route each side anew
)

// These hold on every tier. Unlike the thresholds in package tier they are round figures, and are not calibrated.
const (
	fewestTrimmed = 2 * kernel.Few // members of the shorter operand, up to which it is searched for anyway
	untrimmed     = 256            // members of both operands, up to which looking for the overlap costs more than it saves
	mostStaged    = 2 << 10        // likewise, which keeps the stage in the first-level cache
	mostAtOnce    = 128 << 10      // likewise for a kernel, which cannot be preempted
)

// route returns the strategy, and for a split the index at which to cut each operand.
func (t *task) route() (s strategy, i, j int) {
	n, m := t.a.Len(), t.b.Len()
	fits := t.fits()
	switch {
	case fits && kernel.Thresholds.StoresMasked && isShort(n, m):
		return direct, 0, 0
	case t.op.filters() && isTiny(n, m) && t.order == kernel.Signed:
		return tiny, 0, 0
	case fits && isShort(n, m):
		return direct, 0, 0
	case n == 0 || m == 0:
		return t.unlessTooLong(apart)
	}
	aLo, aHi := t.a.Bounds()
	bLo, bHi := t.b.Bounds()
	aLo, aHi, bLo, bHi = t.order.Ordinal(aLo), t.order.Ordinal(aHi), t.order.Ordinal(bLo), t.order.Ordinal(bHi)
	lo, hi := max(aLo, bLo), min(aHi, bHi) // of the overlap
	if lo > hi {
		return t.unlessTooLong(apart)
	}

	// Trim an end where a quarter of one operand is outside the other's range.
	if min(n, m) > fewestTrimmed && n+m > untrimmed {
		switch {
		case min(t.order.Ordinal(t.a.At(n/4)), t.order.Ordinal(t.b.At(m/4))) < lo:
			return t.splitBefore(lo)
		case max(t.order.Ordinal(t.a.At(n-1-n/4)), t.order.Ordinal(t.b.At(m-1-m/4))) > hi:
			return t.splitBefore(hi + 1)
		}
	}

	aSkew, bSkew := t.op.skews()
	switch sparesConverting := !t.op.Merges() && t.a.Width() != t.b.Width(); {
	case int64(n)*aSkew <= int64(m) || sparesConverting && n <= kernel.MaxFound:
		s = searchB
	case int64(m)*bSkew <= int64(n) && t.op == Difference:
		s = cutOut
	case int64(m)*bSkew <= int64(n) || sparesConverting && m <= kernel.MaxFound && t.op != Difference:
		s = searchA
	case fits && n+m <= mostAtOnce:
		return direct, 0, 0
	case n+m <= mostStaged:
		return staged, 0, 0
	default:
		return t.splitInHalf()
	}
	if t.order == kernel.Unsigned && min(aLo, bLo) < 0 && max(aHi, bHi) >= 0 { // the searches are signed
		return t.splitBefore(t.order.Ordinal(math.MinInt64 >> (64 - 8*t.a.Width())))
	}
	return t.unlessTooLong(s)
}

// fits reports whether a kernel takes these widths and this memory.
func (t *task) fits() bool {
	switch {
	case t.a.Width() != t.b.Width() || t.dst.Len() < t.op.Bound(t.a.Len(), t.b.Len()):
		return false
	case t.op.Merges():
		return t.dst.Width() == t.a.Width() && !t.dst.Overlaps(t.a) && !t.dst.Overlaps(t.b)
	}
	return t.op == counting || Widens(t.dst, t.a, t.b)
}

// Widens reports whether a filter's kernel takes these widths.
func Widens(dst, a, b Span) bool {
	return a.Width() == b.Width() && (dst.Width() == 8 || dst.Width() == a.Width())
}

// skews returns how many times as long as a, and as b, the other must be for a search to pay.
func (op Operation) skews() (aSkew, bSkew int64) {
	t := &kernel.Thresholds
	switch op {
	case Difference:
		return t.ProbeSkew, t.LocateSkew
	case Union:
		return t.SpliceSkew, t.SpliceSkew
	case SymmetricDifference:
		return t.UnsharedSkew, t.UnsharedSkew
	default:
		return t.ProbeSkew, t.ProbeSkew
	}
}

// unlessTooLong returns a strategy that copies, or a split if it could copy too much without returning to Go.
func (t *task) unlessTooLong(s strategy) (_ strategy, i, j int) {
	if t.op.Bound(t.a.Len(), t.b.Len()) > mostAtOnce {
		return t.splitInHalf()
	}
	return s, 0, 0
}

func (t *task) splitInHalf() (_ strategy, i, j int) {
	i, j = t.a.Len()/2, t.b.Len()/2
	if i >= j {
		return split, i, t.order.Below(t.b, t.a.At(i))
	}
	return split, t.order.Below(t.a, t.b.At(j)), j
}

// splitBefore cuts at an ordinal that has members on both sides.
func (t *task) splitBefore(ordinal int64) (_ strategy, i, j int) {
	v := t.order.Ordinal(ordinal)
	i, j = t.order.Below(t.a, v), t.order.Below(t.b, v)
	if i+j == 0 || i+j == t.a.Len()+t.b.Len() {
		panic("intset: members are out of order")
	}
	return split, i, j
}
