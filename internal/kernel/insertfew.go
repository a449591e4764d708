package kernel

import (
	"math/bits"

	"github.com/intset/intset/internal/block"
)

func insertFewGo(dst, members, values Span, marks uint64) {
	switch dst.Width() {
	case 2:
		insertDownward(block.Elements[int16](dst), block.Elements[int16](members), block.Elements[int16](values), marks)
	case 4:
		insertDownward(block.Elements[int32](dst), block.Elements[int32](members), block.Elements[int32](values), marks)
	default:
		insertDownward(block.Elements[int64](dst), block.Elements[int64](members), block.Elements[int64](values), marks)
	}
}

func insertDownward[E block.Member](dst, members, values []E, marks uint64) {
	i := len(members)
	for k := len(dst) - 1; marks != 0; k-- {
		top := bits.Len64(marks) - 1
		v := values[top]
		for ; i > 0 && members[i-1] > v; i, k = i-1, k-1 {
			dst[k] = members[i-1]
		}
		dst[k], marks = v, marks&^(1<<top)
	}
	copy(dst, members[:i])
}
