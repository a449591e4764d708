package scratch

import "github.com/intset/intset/internal/block"

// An Arena hands out working memory that is all given back at once. Its zero value is ready to use.
type Arena struct {
	words []uint64 // the newest buffer, and the largest
	used  int      // of those
	total int      // words that have been handed out
	loans []Loan   // one for each buffer
}

// smallestArena is the number of words in an arena's first buffer.
const smallestArena = 2 << 10

// Span returns room for n members of a width, with arbitrary contents.
func (a *Arena) Span(width, n int) block.Span {
	size := block.WordsFor(width, n)
	if size > len(a.words)-a.used {
		a.grow(size)
	}
	words := a.words[a.used:]
	a.used += size
	a.total += size
	return block.Overlay(words, width, n)
}

func (a *Arena) grow(size int) {
	words, loan := borrow(max(size, min(2*len(a.words), maxPooled), smallestArena))
	a.words = words[:cap(words)]
	a.used = 0
	a.loans = append(a.loans, loan)
}

// Used returns the bytes that have been handed out since the last Reset.
func (a *Arena) Used() int { return 8 * a.total }

// Reset takes back all that was handed out, and keeps the newest buffer for what comes next.
func (a *Arena) Reset() {
	a.used, a.total = 0, 0
	if len(a.loans) > 1 || len(a.words) > maxPooled {
		a.shrink()
	}
}

func (a *Arena) shrink() {
	newest := a.loans[len(a.loans)-1]
	for _, loan := range a.loans[:len(a.loans)-1] {
		loan.Return()
	}
	clear(a.loans)
	a.loans = append(a.loans[:0], newest)
	if len(a.words) > maxPooled {
		a.words = nil
		a.loans = a.loans[:0]
	}
}

// Free gives all memory back to the pool.
func (a *Arena) Free() {
	for _, loan := range a.loans {
		loan.Return()
	}
	*a = Arena{}
}
