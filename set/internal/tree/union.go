package tree

import (
	"math"
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/scratch"
)

// upTo returns the members of a stretch, which is not empty, that are at most v.
func upTo(stretch block.Span, v int64) block.Span {
	if last(stretch) <= v {
		return stretch
	}
	return stretch.Head(kernel.UpTo(stretch, v))
}

// Union returns a new tree of the members in any of the trees.
func Union(trees []Tree) Tree {
	if len(trees) == 2 {
		return unite(trees[0], trees[1])
	}
	return From(FlatUnion(trees))
}

// FlatUnion is Union as one intset.
func FlatUnion(trees []Tree) dispatch.Set {
	const fewLeaves = 32
	leaves := slices.Grow(make([]dispatch.Set, 0, fewLeaves), len(trees))
	for i := range trees {
		leaves = trees[i].root.appendLeaves(leaves)
	}
	return dispatch.Union(leaves...)
}

func unite(x, y Tree) Tree {
	result := newBuilder()
	words, loan := scratch.Words(nil, min(x.Len(), longestStretch)+min(y.Len(), longestStretch))
	defer loan.Return()
	p, q := x.root.from(math.MinInt64), y.root.from(math.MinInt64)
	for p.Len() > 0 && q.Len() > 0 {
		end, width := min(last(p), last(q)), max(p.Width(), q.Width())
		a, b := upTo(p, end), upTo(q, end)
		merged := block.Overlay(words, width, a.Len()+b.Len())
		result.add(merged.Head(algebra.Union.Into(merged, a, b, kernel.Signed)))
		p = p.Tail(a.Len())
		if p.Len() == 0 {
			p = x.after(end)
		}
		q = q.Tail(b.Len())
		if q.Len() == 0 {
			q = y.after(end)
		}
	}
	if p.Len() == 0 {
		x, p = y, q
	}
	for ; p.Len() > 0; p = x.after(last(p)) {
		result.add(p)
	}
	return result.finish()
}
