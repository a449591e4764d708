package kernel

import (
	"github.com/intset/intset/internal/block"
)

// ListDescents is Descents for any type of integer.
func ListDescents[E block.Integer](list []E) (n int) {
	if block.BytesIn[E]() == 1 {
		return descentsGo(list, Signed)
	}
	return Descents(block.SpanOf(list), OrderOf[E]())
}

func descentsGo[E block.Integer](members []E, order Order) (n int) {
	if len(members) == 0 {
		return 0
	}
	before := order.Ordinal(int64(members[0]))
	for _, v := range members[1:] {
		after := order.Ordinal(int64(v))
		before, n = after, n+Bit(before >= after)
	}
	return n
}
