package kernel

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
)

// FindGo is Find in Go, for a caller that knows the tier and can save the way through its entry.
func FindGo(values, members Span) uint64 {
	if members.Len() == 0 {
		return 0
	}
	switch block.Widths(values, members) {
	case 0x22:
		return searchInStep(block.Elements[int16](values), block.Elements[int16](members))
	case 0x44:
		return searchInStep(block.Elements[int32](values), block.Elements[int32](members))
	case 0x88:
		return searchInStep(block.Elements[int64](values), block.Elements[int64](members))
	case 0x82:
		return searchInStep(block.Elements[int64](values), block.Elements[int16](members))
	case 0x84:
		return searchInStep(block.Elements[int64](values), block.Elements[int32](members))
	case 0x24:
		return searchInStep(block.Elements[int16](values), block.Elements[int32](members))
	case 0x28:
		return searchInStep(block.Elements[int16](values), block.Elements[int64](members))
	case 0x42:
		return searchInStep(block.Elements[int32](values), block.Elements[int16](members))
	}
	return searchInStep(block.Elements[int32](values), block.Elements[int64](members))
}

// halvings returns how many narrow n members to one. Tiny sizes share two counts, since a
// spare step costs less than a mispredicted branch.
func halvings(n int) int {
	if n > MaxTiny {
		return bits.Len(uint(n - 1))
	}
	return 3 + 2*Bit(n > 8)
}

// searchInStep looks for four values at a time, so that their loads overlap.
func searchInStep[V, E block.Member](values []V, members []E) (marks uint64) {
	steps := halvings(len(members))
	for i, last := 0, len(values)-1; i <= last; i += 4 {
		p0, v0 := &members[0], int64(values[i])
		p1 := p0
		v1 := int64(peek(&values[0], least(i+1, last)))
		p2 := p0
		v2 := int64(peek(&values[0], least(i+2, last)))
		p3 := p0
		v3 := int64(peek(&values[0], least(i+3, last)))
		for n, left := len(members), steps; left > 0; left-- {
			half := n >> 1
			p0 = advance(p0, half&-Bit(int64(peek(p0, half)) <= v0))
			p1 = advance(p1, half&-Bit(int64(peek(p1, half)) <= v1))
			p2 = advance(p2, half&-Bit(int64(peek(p2, half)) <= v2))
			p3 = advance(p3, half&-Bit(int64(peek(p3, half)) <= v3))
			n -= half
		}
		hits := Bit(int64(*p0) == v0) | Bit(int64(*p1) == v1)<<1 | Bit(int64(*p2) == v2)<<2 | Bit(int64(*p3) == v3)<<3
		marks |= uint64(hits) << (i & 63)
	}
	return marks & AllMarks(len(values))
}

// least is min for an index, for which the compiler would branch.
func least(i, j int) int { return j + (i-j)&((i-j)>>(bits.UintSize-1)) }
