package kernel

import (
	"github.com/intset/intset/internal/block"
)

// mostChecked is how many members a kernel checks in about 50 microseconds.
const mostChecked = 1 << 17

// ListDescents is SpanDescents for any type of integer.
func ListDescents[E block.Integer](list []E) (n int) {
	if block.BytesIn[E]() == 1 {
		return descentsGo(list, Signed)
	}
	if len(list) <= mostChecked {
		return Descents(block.SpanOf(list), OrderOf[E]())
	}
	return SpanDescents(block.SpanOf(list), OrderOf[E]())
}

// SpanDescents is Descents for any number of members. It takes them in parts, since assembly cannot be preempted.
func SpanDescents(members Span, order Order) (n int) {
	for members.Len() > mostChecked {
		n += Descents(members.Head(mostChecked+1), order)
		members = members.Tail(mostChecked)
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
