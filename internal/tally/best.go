package tally

import (
	"cmp"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// An entry is a count, and an ordinal that orders members as their type does.
type entry struct {
	count   int
	ordinal int64
}

func (e entry) beats(other entry) bool {
	return kernel.Bit(e.count > other.count)|kernel.Bit(e.count == other.count)&kernel.Bit(e.ordinal < other.ordinal) != 0
}

// mostInOrder is how many winners are kept sorted. More are sorted now and then.
const mostInOrder = 32

// A best chooses the n best of the members that it is offered. The winners so far go
// from call to call as an argument, which lets them stay on the stack.
type best struct {
	n       int
	except  block.Span
	order   kernel.Order            // of except
	accepts func(member int64) bool // nil if there is only except
	ties    kernel.Order
	bar     entry // what a winner must beat: nothing until there are n
}

func (b *best) excludes(member int64) bool {
	if b.accepts != nil {
		return !b.accepts(member)
	}
	if b.except.Len() == 0 {
		return false
	}
	_, found := b.order.Search(b.except, member)
	return found
}

func (b *best) offer(winners []entry, member int64, count int) []entry {
	e := entry{count, b.ties.Ordinal(member)}
	if !e.beats(b.bar) || b.excludes(member) {
		return winners
	}
	if b.n > mostInOrder {
		winners = append(winners, e)
		if len(winners)/2 >= b.n {
			winners = b.settle(winners)
			b.bar = winners[b.n-1]
		}
		return winners
	}
	if len(winners) < b.n {
		winners = append(winners, e)
	}
	i := len(winners) - 1
	for ; i > 0 && e.beats(winners[i-1]); i-- {
		winners[i] = winners[i-1]
	}
	winners[i] = e
	if len(winners) == b.n {
		b.bar = winners[b.n-1]
	}
	return winners
}

// settle returns up to n of the winners, the best first.
func (b *best) settle(winners []entry) []entry {
	if b.n <= mostInOrder {
		return winners
	}
	slices.SortFunc(winners, func(x, y entry) int {
		if x.count != y.count {
			return y.count - x.count
		}
		return cmp.Compare(x.ordinal, y.ordinal)
	})
	return winners[:min(b.n, len(winners))]
}
