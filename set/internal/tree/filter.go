package tree

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
)

// Filter returns the members of first that are in all of the others, for
// algebra.InBoth, or in none of them, for algebra.OnlyInA.
func Filter(keep algebra.Regions, first Tree, others []Tree) Tree {
	b, s := newBuilder(), newSieve(keep, others)
	for run := range first.Runs(math.MinInt64) {
		b.add(s.sift(run, len(others)))
	}
	s.loan.Return()
	return b.finish()
}

// Count returns the size of what Filter does. It may stop at limit.
func Count(keep algebra.Regions, first Tree, others []Tree, limit int) (n int) {
	if len(others) == 0 {
		return first.Len()
	}
	s, final := newSieve(keep, others), len(others)-1
	defer s.loan.Return()
	for run := range first.Runs(math.MinInt64) {
		// The last operand needs only to count.
		for run = s.sift(run, final); run.Len() > 0; {
			part, against := s.cursors[final].meet(run)
			if common := algebra.CountCommon(part, against); keep == algebra.InBoth {
				n += common
			} else {
				n += part.Len() - common
			}
			run = run.Tail(part.Len())
		}
		if n >= limit {
			break
		}
	}
	return n
}

// A sieve passes ascending runs through several trees.
type sieve struct {
	keep    algebra.Regions
	cursors []cursor
	words   []uint64
	loan    scratch.Loan
}

func newSieve(keep algebra.Regions, trees []Tree) sieve {
	s := sieve{keep: keep, cursors: make([]cursor, len(trees))}
	for i := range trees {
		s.cursors[i].root = trees[i].root
	}
	s.words, s.loan = scratch.Words(nil, longestRun)
	return s
}

// sift returns what stays of run after the first n trees, valid until the next call.
func (s *sieve) sift(run block.Span, n int) block.Span {
	kept := block.Overlay(s.words, run.Width(), run.Len())
	for i := 0; i < n && run.Len() > 0; i++ {
		size := 0
		for run.Len() > 0 {
			part, against := s.cursors[i].meet(run)
			size += s.keep.Into(kept.Tail(size).Head(part.Len()), part, against)
			run = run.Tail(part.Len())
		}
		run = kept.Head(size)
	}
	return run
}

// A cursor moves up through a tree, and passes over the leaves that it is not asked about.
type cursor struct {
	root entry
	rest block.Span // what is left of the leaf that it is in
}

// meet returns the front of a run, and all members of the tree that may be among those.
func (c *cursor) meet(run block.Span) (part, against block.Span) {
	if c.rest.Len() == 0 || last(c.rest) < run.At(0) {
		if c.rest = c.root.from(run.At(0)); c.rest.Len() == 0 {
			return run, c.rest
		}
	}
	part = upTo(run, last(c.rest))
	if against = c.rest; part.Len() == run.Len() {
		against = upTo(against, last(part))
	}
	c.rest = c.rest.Tail(against.Len())
	return part, against
}
