package tree

import (
	"iter"
	"math"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// longestStretch bounds the working memory of the algebra, since a View's leaf has no limit.
const longestStretch = 8 * largestLeaf

// from returns a stretch of members that starts with the least one from v on, or nothing.
func (e *entry) from(v int64) block.Span {
	n := e.node
	if n == nil {
		stretch := e.leaf.Span()
		if stretch.Len() > 0 && stretch.At(0) < v {
			stretch = stretch.Tail(kernel.Below(stretch, v))
		}
		return stretch.Head(min(stretch.Len(), longestStretch))
	}
	i := n.find(v)
	stretch := n.entries[i].from(v)
	if stretch.Len() == 0 && i < len(n.bounds) {
		return n.entries[i+1].from(n.bounds[i])
	}
	return stretch
}

// joined is from, but goes on through the leaves of that width that fit in words, which
// hold longestStretch members. Copying a leaf costs less than starting a kernel on it.
func (e *entry) joined(words []uint64, v int64) block.Span {
	first := e.from(v)
	if e.node == nil || first.Len() == 0 {
		return first
	}
	room := block.Overlay(words, first.Width(), longestStretch)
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

// after returns the stretch that follows v, or nothing.
func (t *Tree) after(v int64) block.Span {
	if v == math.MaxInt64 {
		return block.Block{}.Span()
	}
	return t.root.from(v + 1)
}

func last(stretch block.Span) int64 { return stretch.At(stretch.Len() - 1) }

// Runs yields the members from v on, in place and ascending, up to a leaf at a time.
// The loop must not change the tree.
func (t *Tree) Runs(v int64) iter.Seq[block.Span] {
	return func(yield func(block.Span) bool) {
		for stretch := t.root.from(v); stretch.Len() > 0 && yield(stretch); {
			stretch = t.after(last(stretch))
		}
	}
}

// PageSlack is how many more members than it must AppendPage may take.
const PageSlack = 63

// AppendPage appends the members from lo to hi, but may stop once it has appended n. It
// returns where to go on, and false if there is no more.
func (t *Tree) AppendPage(dst []int64, lo, hi int64, n int) (_ []int64, next int64, more bool) {
	for stretch := t.root.from(lo); stretch.Len() > 0 && lo <= hi; stretch = t.root.from(next) {
		whole := stretch.Head(min(stretch.Len()-PageSlack, n) + PageSlack)
		stretch = upTo(whole, hi)
		start := len(dst)
		dst = slices.Grow(dst, stretch.Len())[:start+stretch.Len()]
		block.Copy(block.SpanOf(dst[start:]), stretch)
		if last(whole) >= hi {
			break
		}
		next, n = last(stretch)+1, n-stretch.Len()
		if n <= 0 {
			return dst, next, true
		}
	}
	return dst, 0, false
}
