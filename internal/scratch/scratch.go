// Package scratch lends working memory, so that an operation's only allocation
// is its result.
package scratch

import (
	"math/bits"
	"sync"

	"github.com/intset/intset/internal/block"
)

// maxPooled is the size in words of the largest buffer kept for reuse (4 MiB):
// small requests must not keep a huge one alive.
const maxPooled = 1 << 19

var pool = sync.Pool{New: func() any { return new([]uint64) }}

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
	words := pool.Get().(*[]uint64)
	if len(*words) < n {
		*words = make([]uint64, 1<<bits.Len(uint(n-1)))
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
		pool.Put(l.words)
	}
}

// A Buffer is working memory that is used again and again, and grows as it must.
type Buffer struct {
	words []uint64
	loan  Loan
}

// Span returns n members with arbitrary contents, valid until the next call.
func (b *Buffer) Span(width, n int) block.Span {
	if size := block.WordsFor(width, n); size > cap(b.words) {
		b.Free()
		b.words, b.loan = borrow(max(size, len(b.words)+len(b.words)/2))
	}
	return block.Overlay(b.words, width, n)
}

// Free gives the memory back. The buffer must not be used again.
func (b *Buffer) Free() { b.loan.Return() }
