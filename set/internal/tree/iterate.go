package tree

import (
	"iter"
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// longestRun bounds the working memory of the algebra, since a View's leaf has no limit.
const longestRun = 2 * largestLeaf

// from returns a run of members that starts with the least one from v on, or nothing.
func (e *entry) from(v int64) block.Span {
	n := e.node
	if n == nil {
		run := spanOf(e.leaf)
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

// All yields the members in ascending order. The loop may change the tree, as with
// a map. The first time that it does, the members still to come are copied, so that
// the loop ends whatever it adds.
func (t *Tree) All() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		changes := t.inserted + t.removed
		for run := range t.Runs(math.MinInt64) {
			for i := range run.Len() {
				v := run.At(i)
				if !yield(v) {
					return
				}
				if t.inserted+t.removed != changes {
					t.yieldSurvivors(v, yield)
					return
				}
			}
		}
	}
}

func (t *Tree) yieldSurvivors(after int64, yield func(int64) bool) {
	for v := range t.Flat().Range(after, math.MaxInt64) {
		if v != after && t.Contains(v) && !yield(v) {
			return
		}
	}
}
