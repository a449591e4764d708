// Package scratch lends working memory, so that an operation's only allocation
// is its result.
package scratch

import (
	"math/bits"
	"sync"

	"github.com/intset/intset/internal/block"
)

// A buffer's size in words is a power of two, and each size has a pool. The greatest is 4 MiB.
const (
	leastClass, greatestClass = 6, 19
	maxPooled                 = 1 << greatestClass
)

var pools [greatestClass + 1]sync.Pool

func classOf(words int) int { return max(bits.Len(uint(words-1)), leastClass) }

// A Loan is to be returned when its memory is no longer in use.
type Loan struct{ words *[]uint64 }

// Words returns n words with arbitrary contents. They are the front of local,
// typically an array on the caller's stack, if that is long enough.
func Words(local []uint64, n int) ([]uint64, Loan) {
	if n <= len(local) {
		return local[:n], Loan{}
	}
	return borrow(n)
}

func borrow(n int) ([]uint64, Loan) {
	if n > maxPooled {
		return make([]uint64, n), Loan{}
	}
	words, ok := pools[classOf(n)].Get().(*[]uint64)
	if !ok {
		words = new(make([]uint64, 1<<classOf(n)))
	}
	return (*words)[:n], Loan{words}
}

// Span is like Words, for n members of the given width.
func Span(local []uint64, width, n int) (block.Span, Loan) {
	words, loan := Words(local, block.WordsFor(width, n))
	return block.Overlay(words, width, n), loan
}

// Return gives the memory back.
func (l Loan) Return() {
	if l.words != nil {
		pools[classOf(len(*l.words))].Put(l.words)
	}
}

// Clear is clear for memory that may be large. It goes a part at a time, since clear cannot be preempted, and fresh
// memory is slow to touch.
func Clear(words []uint64) {
	const mostAtOnce = 32 << 10
	for len(words) > mostAtOnce {
		clear(words[:mostAtOnce])
		words = words[mostAtOnce:]
	}
	clear(words)
}
