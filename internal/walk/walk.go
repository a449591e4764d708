// Package walk iterates over a block while the loop's body may change it.
//
// A body that makes the set move to a new block leaves the old one intact, and
// the walk finishes there. A body that shifts members within the block is noticed
// because the length, the member just yielded or the last one of a range is no longer
// what it was; the walk then finds its position again by value.
//
// Each iterator has one call of yield, so that it inlines. If the body then writes
// to no memory, the compiler drops the check.
package walk

import (
	"iter"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// All yields b's members in ascending order.
func All[E block.Integer](b block.Block) iter.Seq[E] {
	return func(yield func(E) bool) {
		r := b.Reader()
		for at, end := r.Width, r.End(); at <= end; at += r.Width {
			v, before := r.Read(at)
			if !yield(E(v)) {
				return
			}
			if _, after := r.Read(at); after != before {
				at = upTo(b, v)
				end = r.End()
			}
		}
	}
}

// Backward yields b's members in descending order.
func Backward[E block.Integer](b block.Block) iter.Seq[E] {
	return func(yield func(E) bool) {
		r := b.Reader()
		for at := r.End(); at > 0; at -= r.Width {
			v, before := r.Read(at)
			if !yield(E(v)) {
				return
			}
			if _, after := r.Read(at); after != before {
				at = below(b, v) + r.Width
			}
		}
	}
}

// Range yields b's members from lo to hi, inclusive, in ascending order.
func Range[E block.Integer](b block.Block, lo, hi int64) iter.Seq[E] {
	return func(yield func(E) bool) {
		r := b.Reader()
		at := r.Width
		end := r.End()
		if r.First() < lo || r.Last() > hi {
			at = below(b, lo) + r.Width
			end = upTo(b, hi)
		}
		for ; at <= end; at += r.Width {
			v, before := r.Read(at)
			last, _ := r.Read(end)
			if !yield(E(v)) {
				return
			}
			lastNow, _ := r.Read(end)
			if _, after := r.Read(at); after != before || lastNow != last {
				at, end = upTo(b, v), upTo(b, hi)
			}
		}
	}
}

// Down is Range in descending order.
func Down[E block.Integer](b block.Block, lo, hi int64) iter.Seq[E] {
	return func(yield func(E) bool) {
		r := b.Reader()
		at := r.End()
		end := 0
		if r.First() < lo || r.Last() > hi {
			at = upTo(b, hi)
			end = below(b, lo)
		}
		for ; at > end; at -= r.Width {
			v, before := r.Read(at)
			last, _ := r.Read(end + r.Width)
			if !yield(E(v)) {
				return
			}
			lastNow, _ := r.Read(end + r.Width)
			if _, after := r.Read(at); after != before || lastNow != last {
				at = below(b, v) + r.Width
				end = below(b, lo)
			}
		}
	}
}

// below returns the offset of the last member that is less than v, or 0.
//
//go:noinline // keeps the iterators small
func below(b block.Block, v int64) int { return kernel.Below(b.Span(), v) * b.Width() }

// upTo returns the offset of the last member that is at most v, or 0.
//
//go:noinline // keeps the iterators small
func upTo(b block.Block, v int64) int { return kernel.UpTo(b.Span(), v) * b.Width() }
