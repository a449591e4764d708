package tree

import (
	"math"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// Filter returns the members of first that are in all of the others, for
// algebra.Intersection, or in none of them, for algebra.Difference.
func Filter(op algebra.Operation, first Tree, others []Tree) Tree {
	b := newBuilder()
	s, loan := newSieve(make([]cursor, 0, fewTrees), op, first, others)
	for stretch := s.next(); stretch.Len() > 0; stretch = s.next() {
		b.add(s.sift(stretch, len(others)))
	}
	loan.Return()
	return b.finish()
}

// Count returns the size of what Filter does. It may stop at limit.
func Count(op algebra.Operation, first Tree, others []Tree, limit int) (n int) {
	if len(others) == 0 {
		return first.Len()
	}
	s, loan := newSieve(make([]cursor, 0, fewTrees), op, first, others)
	final := len(others) - 1
	defer loan.Return()
	for stretch := s.next(); stretch.Len() > 0; stretch = s.next() {
		// The last operand needs only to count.
		for stretch = s.sift(stretch, final); stretch.Len() > 0; {
			part, against := s.cursors[final].align(stretch)
			common := algebra.IntersectionLen(part, against, kernel.Signed)
			if op == algebra.Intersection {
				n += common
			} else {
				n += part.Len() - common
			}
			stretch = stretch.Tail(part.Len())
		}
		if n >= limit {
			break
		}
	}
	return n
}

// A sieve passes the stretches of one tree through several others.
type sieve struct {
	op      algebra.Operation
	first   cursor
	from    int64 // where the next stretch starts
	ended   bool
	cursors []cursor
	words   []uint64
}

// fewTrees is how many others have room to join their leaves.
const fewTrees = 4

func newSieve(cursors []cursor, op algebra.Operation, first Tree, others []Tree) (sieve, scratch.Loan) {
	// Copying pays until most leaves of a much larger tree would be passed over.
	joins := func(i int) bool {
		return i < fewTrees && others[i].root.node != nil && others[i].Len()/32 <= first.Len()
	}
	stretches := 1 + kernel.Bit(first.root.node != nil)
	for i := range others {
		stretches += kernel.Bit(joins(i))
	}
	size := longestStretch
	if stretches == 1 {
		size = min(first.Len(), longestStretch)
	}
	words, loan := scratch.Words(nil, stretches*size)
	s := sieve{op: op, first: cursor{root: first.root}, from: math.MinInt64, words: words}
	for i, t := range others {
		cursors = append(cursors, cursor{root: t.root})
		if joins(i) {
			words = words[size:]
			cursors[i].words = words
		}
	}
	s.first.words = words[size:]
	s.cursors = cursors
	return s, loan
}

// next returns the next stretch of the first tree, or nothing.
func (s *sieve) next() (stretch block.Span) {
	if s.ended {
		return stretch
	}
	stretch = s.first.seek(s.from)
	if stretch.Len() > 0 {
		s.from, s.ended = last(stretch)+1, last(stretch) == math.MaxInt64
	}
	return stretch
}

// sift returns what stays of stretch after the first few trees, valid until the next call.
func (s *sieve) sift(stretch block.Span, trees int) block.Span {
	kept := block.Overlay(s.words, stretch.Width(), stretch.Len())
	for i := 0; i < trees && stretch.Len() > 0; i++ {
		n := 0
		for stretch.Len() > 0 {
			part, against := s.cursors[i].align(stretch)
			n += s.op.Into(kept.Tail(n), part, against, kernel.Signed)
			stretch = stretch.Tail(part.Len())
		}
		stretch = kept.Head(n)
	}
	return stretch
}

// A cursor moves up through a tree, and passes over the leaves that it is not asked about.
type cursor struct {
	root  entry
	rest  block.Span // what is left of the stretch that it is in
	words []uint64   // room to join leaves, or nil
}

func (c *cursor) seek(v int64) block.Span {
	if c.words == nil {
		return c.root.from(v)
	}
	return c.root.joined(c.words, v)
}

// align returns the front of a stretch, and all members of the tree that may be among those.
func (c *cursor) align(stretch block.Span) (part, against block.Span) {
	if c.rest.Len() == 0 || last(c.rest) < stretch.At(0) {
		c.rest = c.seek(stretch.At(0))
		if c.rest.Len() == 0 {
			return stretch, c.rest
		}
	}
	part = upTo(stretch, last(c.rest))
	against = c.rest
	if part.Len() == stretch.Len() {
		against = upTo(against, last(part))
	}
	c.rest = c.rest.Tail(against.Len())
	return part, against
}
