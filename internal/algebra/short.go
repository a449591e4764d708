package algebra

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// The short road is for an operand whose marks fit a word, as most real sets' do. It goes
// from the two headers to one kernel, with no plan, and picks the result by that word.

// isShort reports whether n members take that road.
func isShort(n int) bool { return n <= kernel.MaxFound }

// Few is the number of members up to which searching for each is never the wrong way.
const Few = 8

// fewFirst puts the shorter operand first, unless x has few members already.
func fewFirst(x, y block.Block) (block.Block, block.Block) {
	if x.Len() > max(Few, y.Len()) {
		return y, x
	}
	return x, y
}

// sharedWith is shared for blocks.
func sharedWith(x, y block.Block) uint64 {
	if x.Len() <= Few {
		return kernel.Meet(x, y)
	}
	return sharedOfMore(x.Span(), y.Span())
}

// shared returns the marks of those members of a short a that are in b.
func shared(a, b block.Span) uint64 {
	if a.Len() <= Few {
		return kernel.Find(a, b)
	}
	return sharedOfMore(a, b)
}

// areTiny reports whether Meet takes x and y in one turn. One branch tests both.
func areTiny(x, y block.Block) bool {
	return max(x.Len()*(kernel.MaxWoven/Few), y.Len()) <= kernel.MaxWoven
}

// isEven reports whether to walk through both operands, rather than search b for a's members.
func isEven(a, b block.Span) bool {
	t := activeThresholds()
	return kernel.Bit(a.Width() == b.Width())&kernel.Bit(a.Len() >= t.fewest)&kernel.Bit(a.Len()*t.probeSkew > b.Len()) != 0
}

func sharedOfMore(a, b block.Span) uint64 {
	if !isEven(a, b) {
		return kernel.Find(a, b)
	}
	var m [1]uint64
	kernel.Match(m[:], a, b)
	return m[0]
}

// pick writes the marked members to dst, which has room for just those and is not
// empty. The first four take no branch: if there are fewer, the last is written again.
// A Reader would serve every width, but on Zen 3 its shift by zero stalls a search for a bit.
func pick[D, E block.Member](dst []D, members []E, marks uint64) {
	last, top := len(dst)-1, uint64(1)<<((bits.Len64(marks)-1)&63)
	var first [4]D
	first[0], marks = D(members[bits.TrailingZeros64(marks|top)]), marks&(marks-1)
	first[1], marks = D(members[bits.TrailingZeros64(marks|top)]), marks&(marks-1)
	first[2], marks = D(members[bits.TrailingZeros64(marks|top)]), marks&(marks-1)
	first[3], marks = D(members[bits.TrailingZeros64(marks|top)]), marks&(marks-1)
	dst[0], dst[min(1, last)], dst[min(2, last)], dst[min(3, last)] = first[0], first[1], first[2], first[3]
	for i := len(first); i <= last; i, marks = i+1, marks&(marks-1) {
		dst[i] = D(members[bits.TrailingZeros64(marks)])
	}
}

// pickInto is pick for a block of any width, which may be the members' own.
func pickInto[E block.Member](dst block.Block, members []E, marks uint64, n int) {
	switch src, width := block.SpanOf(members), dst.Width(); {
	case n == 0:
	case n > 2*Few && width == src.Width():
		kernel.Pick(dst.Span(), src, []uint64{marks})
	case width == 2:
		pick(block.Members[int16](dst)[:n], members, marks)
	case width == 4:
		pick(block.Members[int32](dst)[:n], members, marks)
	default:
		pick(block.Members[int64](dst)[:n], members, marks)
	}
}

// picked returns a new set of the marked members of x.
func picked(x block.Block, marks uint64, floor int) block.Block {
	switch width := x.Width(); {
	case marks == 0:
		return block.Empty(floor)
	case width == 2:
		return pickedFrom(block.Members[int16](x), marks, floor)
	case width == 4:
		return pickedFrom(block.Members[int32](x), marks, floor)
	default:
		return pickedFrom(block.Members[int64](x), marks, floor)
	}
}

func pickedFrom[E block.Member](members []E, marks uint64, floor int) block.Block {
	lo, hi, n := members[bits.TrailingZeros64(marks)], members[bits.Len64(marks)-1], bits.OnesCount64(marks)
	result := block.New(block.WidthFor(floor, int64(lo), int64(hi)), n)
	pickInto(result, members, marks, n)
	return result
}

// keepMarked returns x with only its marked members. The result may reuse x's memory.
func keepMarked(x block.Block, marks uint64) block.Block {
	n := bits.OnesCount64(marks)
	switch {
	case n == x.Len():
		return x
	case x.Cap() == 0 || x.WouldShrink(n):
		return picked(x, marks, x.Width())
	case x.Width() == 2:
		pickInto(x, block.Members[int16](x), marks, n)
	case x.Width() == 4:
		pickInto(x, block.Members[int32](x), marks, n)
	default:
		pickInto(x, block.Members[int64](x), marks, n)
	}
	x.SetLen(n)
	return x
}

// weaves reports whether so many members, and n more to be added to them, take this road.
func weaves(members, n int) bool {
	return members > 0 && n > 0 && n <= Few && members+n <= kernel.MaxWoven
}

// weave fills dst with the members and the marked values. The members may be dst's own.
func weave(dst block.Block, members, values block.Span, marks uint64) {
	if width := dst.Width(); members.Width() != width || values.Width() != width {
		var words [kernel.MaxWoven]uint64
		buffer := block.Overlay(words[:], width, len(words))
		values, members = converted(values, buffer), converted(members, buffer.Tail(values.Len()))
	}
	kernel.Weave(dst, members, values, marks)
}

// mergeShort is combine for operands of one width, with up to kernel.MaxWoven members in all.
func (keep Regions) mergeShort(x, y block.Block, floor int) block.Block {
	switch shared := kernel.Bit(keep == InEither); x.Width() {
	case 2:
		return mergeShort(block.Members[int16](x), block.Members[int16](y), shared, floor)
	case 4:
		return mergeShort(block.Members[int32](x), block.Members[int32](y), shared, floor)
	default:
		return mergeShort(block.Members[int64](x), block.Members[int64](y), shared, floor)
	}
}

// mergeShort keeps shared copies, 0 or 1, of a member of both.
func mergeShort[E block.Member](a, b []E, shared, floor int) block.Block {
	const last = kernel.MaxWoven - 1
	var merged [last + 1]E
	var i, j, n uint
	for i < uint(len(a)) && j < uint(len(b)) {
		x, y := a[i], b[j]
		merged[n&last] = min(x, y)
		n, i, j = n+uint(kernel.Bit(x != y)|shared), i+uint(kernel.Bit(x <= y)), j+uint(kernel.Bit(y <= x))
	}
	if j < uint(len(b)) {
		a, i = b, j
	}
	for ; i < uint(len(a)); i, n = i+1, n+1 {
		merged[n&last] = a[i]
	}
	return block.FromAscending(merged[:n], floor)
}
