package kernel

import (
	"github.com/intset/intset/internal/block"
)

// ListDescents is SpanDescents for any type of integer.
func ListDescents[E block.Integer](list []E) (n int) {
	if block.BytesIn[E]() == 1 {
		return descentsGo(list, Signed)
	}
	return SpanDescents(block.SpanOf(list), OrderOf[E]())
}

// SpanDescents is Descents for any number of members. It takes them in parts, since assembly cannot be preempted.
func SpanDescents(members Span, order Order) (n int) {
	const mostAtOnce = 1 << 17 // about 50 microseconds
	for members.Len() > mostAtOnce {
		n += Descents(members.Head(mostAtOnce+1), order)
		members = members.Tail(mostAtOnce)
	}
	return n + Descents(members, order)
}

func descentsGo[E block.Integer](members []E, order Order) (n int) {
	if len(members) == 0 {
		return 0
	}
	before := order.Ordinal(int64(members[0]))
	for _, v := range members[1:] {
		after := order.Ordinal(int64(v))
		n += Bit(before >= after)
		before = after
	}
	return n
}
