package tree

import (
	"errors"
	"fmt"
	"math"

	"github.com/intset/intset/internal/block"
)

// check returns the first invariant that t breaks.
func (t *Tree) check() error {
	_, err := t.root.check(math.MinInt64, math.MaxInt64, atBoth)
	return err
}

// check returns the height of an entry that holds the values from lo to hi.
func (e *entry) check(lo, hi int64, at edges) (height int, err error) {
	load, _ := e.load()
	isRoot := at == atBoth
	mayBeSparse := isRoot || e.node == nil && (at.first || at.last) && load > 0
	if e.overfull() || e.underfull() && !mayBeSparse {
		return 0, fmt.Errorf("the entry for %d to %d has a load of %d", lo, hi, load)
	}
	n := e.node
	if n == nil {
		members := setOf(e.leaf).AppendTo(nil)
		if len(members) != e.size || block.AscendingPrefix(members) != e.size || setOf(e.leaf).RangeLen(lo, hi) != e.size {
			return 0, fmt.Errorf("the leaf for %d members from %d to %d is %v", e.size, lo, hi, members)
		}
		return 0, nil
	}
	if load < 2 || len(n.bounds) != load-1 || e.leaf.Len() != 0 || nodeOf(nil, n.entries).size != e.size {
		return 0, fmt.Errorf("the node of size %d has %d bounds and %d entries of size %d", e.size, len(n.bounds), load, nodeOf(nil, n.entries).size)
	}
	for i := range n.entries {
		first, last := lo, hi
		if i > 0 {
			first = n.bounds[i-1]
		}
		if i < len(n.bounds) {
			last = n.bounds[i] - 1
		}
		below, err := n.entries[i].check(max(first, lo), min(last, hi), n.edgesOf(i, at))
		if err != nil {
			return 0, err
		}
		if i > 0 && below+1 != height {
			return 0, errors.New("leaves are at different depths")
		}
		height = below + 1
	}
	return height, nil
}
