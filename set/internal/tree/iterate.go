package tree

import (
	"iter"
	"math"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// longestRun bounds the working memory of the algebra, since a View's leaf has no limit.
const longestRun = 8 * largestLeaf

// from returns a run of members that starts with the least one from v on, or nothing.
func (e *entry) from(v int64) block.Span {
	n := e.node
	if n == nil {
		run := e.leaf.Span()
		if run.Len() > 0 && run.At(0) < v {
			run = run.Tail(kernel.Below(run, v))
		}
		return run.Head(min(run.Len(), longestRun))
	}
	i := n.find(v)
	run := n.entries[i].from(v)
	if run.Len() == 0 && i < len(n.bounds) {
		return n.entries[i+1].from(n.bounds[i])
	}
	return run
}

// joined is from, but goes on through the leaves of that width that fit in words, which
// hold longestRun members. Copying a leaf costs less than starting a kernel on it.
func (e *entry) joined(words []uint64, v int64) block.Span {
	first := e.from(v)
	if e.node == nil || first.Len() == 0 {
		return first
	}
	room := block.Overlay(words, first.Width(), longestRun)
	rest := e.node.copyAfter(room.Tail(block.Copy(room, first)), first.At(0))
	return room.Head(room.Len() - rest.Len())
}

// copyAfter copies the leaves that follow v's in its node to room, and returns what is left of that.
func (n *node) copyAfter(room block.Span, v int64) block.Span {
	i := n.find(v)
	if child := n.entries[i].node; child != nil {
		return child.copyAfter(room, v)
	}
	for _, e := range n.entries[i+1:] {
		leaf := e.leaf.Span()
		if leaf.Width() != room.Width() || leaf.Len() > room.Len() {
			break
		}
		room = room.Tail(block.Copy(room, leaf))
	}
	return room
}

// after returns the run that follows v, or nothing.
func (t *Tree) after(v int64) block.Span {
	if v == math.MaxInt64 {
		return block.Block{}.Span()
	}
	return t.root.from(v + 1)
}

func last(run block.Span) int64 { return run.At(run.Len() - 1) }

// Runs yields the members from v on, in place and ascending, up to a leaf at a time.
// The loop must not change the tree.
func (t *Tree) Runs(v int64) iter.Seq[block.Span] {
	return func(yield func(block.Span) bool) {
		for run := t.root.from(v); run.Len() > 0 && yield(run); {
			run = t.after(last(run))
		}
	}
}

// PageSlack is how many more members than it must AppendPage may take.
const PageSlack = 63

// AppendPage appends the members from lo to hi, but may stop once it has appended n. It
// returns where to go on, and false if there is no more.
func (t *Tree) AppendPage(dst []int64, lo, hi int64, n int) (_ []int64, next int64, more bool) {
	for run := t.root.from(lo); run.Len() > 0 && lo <= hi; run = t.root.from(next) {
		whole := run.Head(min(run.Len()-PageSlack, n) + PageSlack)
		run = upTo(whole, hi)
		start := len(dst)
		dst = slices.Grow(dst, run.Len())[:start+run.Len()]
		block.Copy(block.SpanOf(dst[start:]), run)
		if last(whole) >= hi {
			break
		}
		next, n = last(run)+1, n-run.Len()
		if n <= 0 {
			return dst, next, true
		}
	}
	return dst, 0, false
}
