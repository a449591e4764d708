package tree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
)

func TestNoOrderLeavesTheLeavesSparse(t *testing.T) {
	n := testkit.Rounds(200_000)
	shuffled := rand.New(rand.NewPCG(1, 1)).Perm(n)
	orders := map[string]func(i int) int{
		"ascending":  func(i int) int { return i },
		"descending": func(i int) int { return n - 1 - i },
		"random":     func(i int) int { return shuffled[i] },
		"inward":     func(i int) int { return []int{i / 2, n - 1 - i/2}[i%2] },
	}
	for name, in := range orders {
		var tree Tree
		for i := range n {
			tree.Insert(int64(in(i)))
		}
		most := n/(largestLeaf/2) + 2
		if name == "ascending" || name == "descending" {
			most = n/largestLeaf + 1
		}
		if got := len(tree.root.appendLeaves(nil)); got > most || tree.check() != nil {
			t.Errorf("%s inserts make %d leaves, want at most %d; %v", name, got, most, tree.check())
		}
		for outName, out := range orders {
			thinned := tree.Clone()
			for i := range n {
				if v := out(i); v%200 != 0 {
					thinned.Remove(int64(v))
				}
			}
			if got := len(thinned.root.appendLeaves(nil)); got > thinned.Len()/(largestLeaf/4)+2 || thinned.check() != nil {
				t.Errorf("%s inserts and %s removals leave %d leaves for %d members; %v", name, outName, got, thinned.Len(), thinned.check())
			}
		}
	}
}

func TestSortedBatchesFillTheLeaves(t *testing.T) {
	var tree Tree
	batch := make([]int64, 100)
	for start := int64(0); start < 100*largestLeaf; start += 100 {
		for i := range batch {
			batch[i] = start + int64(i)
		}
		tree.InsertMany(batch)
	}
	rebuilt := From(tree.Flat())
	if a, b := len(tree.root.appendLeaves(nil)), len(rebuilt.root.appendLeaves(nil)); a != 100 || b != 100 {
		t.Errorf("there are %d and %d leaves, want 100", a, b)
	}
}

func TestAWideValueWidensOneLeaf(t *testing.T) {
	var tree Tree
	for v := range int64(5000) {
		tree.Insert(v)
	}
	tree.Insert(1 << 40)
	for _, each := range []Tree{tree, From(tree.Flat()), Union([]Tree{tree, tree})} {
		if wide := slices.DeleteFunc(each.root.appendLeaves(nil), func(leaf dispatch.Set) bool { return leaf.Width() == 2 }); len(wide) != 1 {
			t.Errorf("%d leaves are wide", len(wide))
		}
	}
}

func TestASmallBatchLeavesTheOtherLeavesAlone(t *testing.T) {
	var tree Tree
	for v := range int64(100 * largestLeaf) {
		tree.Insert(2 * v)
	}
	batch := []int64{1, 3, 5, 100*largestLeaf + 1, 100*largestLeaf + 3}
	for _, change := range []func([]int64) int{tree.InsertMany, tree.RemoveMany} {
		before := tree.root.appendLeaves(nil)
		changed := change(batch)
		replaced := slices.DeleteFunc(tree.root.appendLeaves(nil), func(leaf dispatch.Set) bool {
			return slices.ContainsFunc(before, func(old dispatch.Set) bool { return spanOf(old) == spanOf(leaf) })
		})
		// The batch reaches two leaves, and each may split.
		if changed != len(batch) || len(replaced) > 4 {
			t.Errorf("%d members changed, and %d leaves are new", changed, len(replaced))
		}
	}
}
