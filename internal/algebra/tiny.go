package algebra

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

func mergeTiny(a, b block.Span, keep Regions, floor int) block.Block {
	if a.Width() != b.Width() {
		var wide [maxTiny]int64
		n := block.Copy(block.SpanOf(wide[:]), a)
		return mergeTinyOf(wide[:n], wide[n:n+block.Copy(block.SpanOf(wide[n:]), b)], keep, floor)
	}
	switch a.Width() {
	case 2:
		return mergeTinyOf(block.Elements[int16](a), block.Elements[int16](b), keep, floor)
	case 4:
		return mergeTinyOf(block.Elements[int32](a), block.Elements[int32](b), keep, floor)
	}
	return mergeTinyOf(block.Elements[int64](a), block.Elements[int64](b), keep, floor)
}

func precedes[E block.Member](a, b []E) bool { return len(a) > 0 && len(b) > 0 && a[len(a)-1] < b[0] }

func mergeTinyOf[E block.Member](a, b []E, keep Regions, floor int) block.Block {
	interleaved := !precedes(a, b) && !precedes(b, a)
	if !interleaved {
		switch {
		case keep == InBoth:
			return block.Empty(floor)
		case keep == OnlyInA:
			return block.FromAscending(a, floor)
		case precedes(b, a): // the other operations are symmetric
			a, b = b, a
		}
	}
	var merged [maxTiny]E
	i, j, n := 0, 0, 0
	for interleaved && i < len(a) && j < len(b) {
		x, y := a[i], b[j]
		fromA, fromB := kernel.Bit(x <= y), kernel.Bit(y <= x)
		merged[n] = min(x, y)
		n += int(keep) >> ((fromA + 2*fromB) & 3) & 1
		i, j = i+fromA, j+fromB
	}
	if keep&OnlyInA != 0 {
		for _, x := range a[i:] {
			merged[n] = x
			n++
		}
	}
	if keep&OnlyInB != 0 {
		for _, y := range b[j:] {
			merged[n] = y
			n++
		}
	}
	return block.FromAscending(merged[:n], floor)
}
