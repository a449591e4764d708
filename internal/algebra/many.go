package algebra

import (
	"cmp"
	"math"
	"slices"

	"github.com/intset/intset/internal/bitmap"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

func byLen(x, y block.Handle) int { return cmp.Compare(x.Len(), y.Len()) }

// totalLen is an int64 because one large set may be given many times.
func totalLen(sets []block.Handle) (n int64) {
	for _, s := range sets {
		n += int64(s.Len())
	}
	return n
}

// UnionOf returns a new set of the members in any of the sets.
func UnionOf(sets []block.Handle, floor int) block.Block {
	if len(sets) == 2 {
		return Union(sets[0].Block, sets[1].Block, floor)
	}
	e := ExtentOf(sets)
	width := block.WidthFor(floor, e.Lo, e.Hi)
	switch {
	case e.Total == 0:
		return block.Empty(floor)
	case len(sets) == 1:
		return block.Narrowest(sets[0].Span(), floor)
	case !bitmap.Suits(e.Lo, e.Hi, e.Total):
		return mergeInBatches(sets, width)
	}
	bits := bitmap.New(e.Lo, e.Hi, e.Total)
	defer bits.Free()
	for _, s := range sets {
		bits.Add(s.Span())
	}
	result := block.New(width, bits.Finish())
	bits.Extract(result.Span())
	return result
}

// An Extent is the least and the greatest member of some sets, and their sizes together.
type Extent struct {
	Lo, Hi int64
	Total  int // no more than block.MaxLen
}

// ExtentOf returns that of the sets. Its ends mean nothing if they are all empty.
func ExtentOf(sets []block.Handle) Extent {
	lo, hi, total := int64(math.MaxInt64), int64(math.MinInt64), int64(0)
	for _, s := range sets {
		if r := s.Reader(); r.End() > 0 {
			lo, hi, total = min(lo, r.First()), max(hi, r.Last()), total+int64(s.Len())
		}
	}
	return Extent{lo, hi, int(min(total, block.MaxLen))}
}

// mergeInBatches merges a batch of the sets at a time into the union so far. A batch is
// no larger than that, or than leastBatch, so the memory follows the result's size.
func mergeInBatches(sets []block.Handle, width int) block.Block {
	const leastBatch = 32 << 10
	var unions [2]scratch.Buffer // the last and the next, in turn
	var work scratch.Buffer
	defer func() { unions[0].Free(); unions[1].Free(); work.Free() }()
	union, slack := block.Block{}.Span(), kernel.MergeSlack(width)
	for turn := 0; len(sets) > 0; turn ^= 1 {
		n, size := 1, sets[0].Len()
		for ; n < len(sets) && sets[n].Len() <= max(leastBatch, union.Len())-size; n++ {
			size += sets[n].Len()
		}
		batch, room := sets[0].Span(), size+slack
		if n > 1 {
			buffer := work.Span(width, 2*room)
			if batch = mergeTree(buffer.Head(room), buffer.Tail(room), sets[:n]); n == len(sets) && union.Len() == 0 {
				return block.From(batch, width)
			}
		}
		next := unions[turn].Span(width, union.Len()+room)
		union, sets = next.Head(InEither.merge(next, union, batch)), sets[n:]
		block.CheckLen(union.Len())
	}
	return block.From(union, width)
}

// mergeTree merges the sets as merge sort does runs, so that each member is
// moved log k times. The result is in dst, unless it is the only set.
func mergeTree(dst, spare block.Span, sets []block.Handle) block.Span {
	if len(sets) == 1 {
		return sets[0].Span()
	}
	half := balance(sets)
	left := mergeTree(spare, dst, sets[:half])
	right := mergeTree(spare.Tail(left.Len()), dst, sets[half:])
	return dst.Head(InEither.merge(dst, left, right))
}

// balance returns where to split the sets so that each side has half of the members,
// which moves a large set fewer times. Neither side gets less than an eighth of the
// sets, so that the tree stays shallow.
func balance(sets []block.Handle) int {
	least := (len(sets) + 7) / 8
	i, excess := least, 2*totalLen(sets[:least])-totalLen(sets)
	for ; i < len(sets)-least && excess+int64(sets[i].Len()) < 0; i++ {
		excess += 2 * int64(sets[i].Len())
	}
	return i
}

// IntersectionOf returns a new set of the members in all of the sets.
func IntersectionOf(sets []block.Handle, floor int) block.Block {
	switch len(sets) {
	case 0:
		return block.Empty(floor)
	case 2:
		return Intersection(sets[0].Block, sets[1].Block, floor)
	}
	smallest := slices.MinFunc(sets, byLen)
	var local [32]uint64
	common, loan := scratch.Span(local[:], smallest.Width(), smallest.Len())
	defer loan.Return()
	block.Copy(common, smallest.Span())
	for _, s := range sets {
		if common.Len() == 0 {
			break
		}
		if !s.Is(smallest.Block) {
			common = common.Head(InBoth.compact(common, s.Span()))
		}
	}
	return block.Narrowest(common, floor)
}

// DifferenceOf returns a new set of the members of the first set that are in
// none of the others.
func DifferenceOf(sets []block.Handle, floor int) block.Block {
	if len(sets) == 0 || sets[0].Len() == 0 {
		return block.Empty(floor)
	}
	first, others := sets[0].Span(), sets[1:]
	var local localMarks
	m, loan := newMarks(&local, first.Len())
	defer loan.Return()
	if probingIsCheaper(first.Len(), others) {
		m.probeAll(first, others)
	} else {
		for _, s := range others {
			m.match(first, s.Span())
		}
	}
	m.invert(first.Len())
	return m.gather(first, floor)
}

// probingIsCheaper compares n·k searches with a pass over every member. A search
// costs as much as passing locateSkew members, and stops at the first set with a hit,
// which is taken to halve their number.
func probingIsCheaper(n int, others []block.Handle) bool {
	return int64(n)*int64(len(others))/2 < totalLen(others)/int64(activeThresholds().locateSkew)
}

// probeAll marks the members of a that are in any of the sets, trying the
// largest first because they are the likeliest to end the search.
func (m marks) probeAll(a block.Span, sets []block.Handle) {
	var local [32]uint64
	order, loan := scratch.Words(local[:], len(sets))
	defer loan.Return()
	for i := range order {
		order[i] = uint64(i)
	}
	slices.SortFunc(order, func(i, j uint64) int { return byLen(sets[j], sets[i]) })
	for i := range a.Len() {
		v := a.At(i)
		m.setIf(i, slices.ContainsFunc(order, func(s uint64) bool { return kernel.Contains(sets[s].Block, v) }))
	}
}
