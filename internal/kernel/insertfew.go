package kernel

import "github.com/intset/intset/internal/block"

// insertFewGo needs no marks: dst's length says when to stop.
//
//nolint:unused // on amd64, only the assembly calls it
func insertFewGo(dst, members, values Span, _ uint64) {
	switch dst.Width() {
	case 2:
		mergeDownward(block.Elements[int16](dst), block.Elements[int16](members), block.Elements[int16](values))
	case 4:
		mergeDownward(block.Elements[int32](dst), block.Elements[int32](members), block.Elements[int32](values))
	default:
		mergeDownward(block.Elements[int64](dst), block.Elements[int64](members), block.Elements[int64](values))
	}
}

// mergeDownward has no rest to copy, and so one branch to mispredict: an operand that is used
// up goes on with the least member of all.
//
//nolint:unused // as insertFewGo
func mergeDownward[E block.Member](dst, a, b []E) {
	p, q, bottom := &a[0], &b[0], min(a[0], b[0])
	for i, j, k := len(a)-1, len(b)-1, len(dst)-1; k >= 0; k-- {
		x, y := peek(p, i&^(i>>signBit)), peek(q, j&^(j>>signBit))
		if i < 0 {
			x = bottom
		}
		if j < 0 {
			y = bottom
		}
		dst[k] = max(x, y)
		i -= Bit(x >= y)
		j -= Bit(y >= x)
	}
}
