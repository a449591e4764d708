package tree

import (
	"runtime"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// mostCached is the number of members past which a lookup waits for memory more than it
// works. Only tests change it.
var mostCached = 1 << 18

// Contains reports whether v is a member.
func (t *Tree) Contains(v int64) bool {
	if t.Len() > mostCached && t.root.node != nil {
		n, likely := t.lowest(v, t.height())
		n.touch(likely)
		return n.spot(n.find(v), v).contains(v)
	}
	e := &t.root
	for e.node != nil {
		e = &e.node.entries[e.node.find(v)]
	}
	return kernel.Contains(e.leaf, v)
}

// A spot is a leaf, and where in it a value would be if its members were evenly spread.
// That is known before the leaf is loaded, so its header and that part come together.
type spot struct {
	leaf  block.Block
	guess int
}

// share returns how far v is on the way from bound i-1 to bound i, or 0 if one is missing.
func (n *node) share(i int, v int64) float64 {
	if i == 0 || i == len(n.bounds) {
		return 0
	}
	lo, hi := n.bounds[i-1], n.bounds[i]
	return float64(int64(uint64(v-lo)>>1)) / float64(int64(uint64(hi-lo)>>1|1))
}

// height returns the number of nodes on the way to a leaf.
func (t *Tree) height() (h int) {
	for n := t.root.node; n != nil; n = n.entries[0].node {
		h++
	}
	return h
}

// lowest returns the node that has v's leaf, and how far along it that is likely to be.
// It loads nothing of that node.
func (t *Tree) lowest(v int64, height int) (n *node, share float64) {
	for n = t.root.node; height > 1; height-- {
		i := n.find(v)
		share = n.share(i, v)
		n = n.entries[i].node
	}
	return n, share
}

// touch starts to load the likely entries and bounds, which KeepAlive stops the compiler dropping.
func (n *node) touch(share float64) {
	i := min(int(share*float64(len(n.bounds))), len(n.bounds)-1)
	runtime.KeepAlive(n.bounds[i])
	runtime.KeepAlive(n.entries[max(i-1, 0)].node)
	runtime.KeepAlive(n.entries[i+1].node)
}

// spot returns v's in entry i, and starts to fetch it.
func (n *node) spot(i int, v int64) spot {
	e := &n.entries[i]
	s := spot{e.leaf, int(n.share(i, v) * float64(e.size))}
	kernel.Prefetch(s.leaf.Start(), (s.guess-window/2)*block.WidthOf(v))
	return s
}

// window is how many members around a guess are tried first.
const window = 32

// near returns those members, or all if the guess is no use for v.
func (s spot) near(v int64) block.Span {
	switch s.leaf.Width() {
	case 2:
		return near(block.Members[int16](s.leaf), s.guess, v)
	case 4:
		return near(block.Members[int32](s.leaf), s.guess, v)
	}
	return near(block.Members[int64](s.leaf), s.guess, v)
}

func near[E block.Member](members []E, guess int, v int64) block.Span {
	if len(members) > window {
		start := min(max(guess-window/2, 0), len(members)-window)
		some := members[start : start+window]
		above := kernel.Bit(int64(some[0]) <= v) | kernel.Bit(start == 0)
		below := kernel.Bit(v <= int64(some[window-1])) | kernel.Bit(start+window == len(members))
		if above&below != 0 {
			return block.SpanOf(some)
		}
	}
	return block.SpanOf(members)
}

func (s spot) contains(v int64) bool {
	_, found := kernel.Search(s.near(v), v)
	return found
}

// batch is how many lookups go through each step together, so that their misses overlap.
const batch = 64

// ContainsMany sets found[i] to whether values[i] is a member.
func (t *Tree) ContainsMany(found []bool, values []int64) {
	switch {
	case t.root.node == nil:
		setOf(t.root.leaf).ContainsMany(found, values)
	case t.Len() <= mostCached:
		for i, v := range values {
			found[i] = t.Contains(v)
		}
	default:
		for i := 0; i < len(values); i += batch {
			t.containsBatch(found[i:], values[i:min(i+batch, len(values))])
		}
	}
}

func (t *Tree) containsBatch(found []bool, values []int64) {
	var nodes [batch]*node
	var shares [batch]float64
	var indexes [batch]int
	height := t.height()
	for i, v := range values {
		nodes[i], shares[i] = t.lowest(v, height)
	}
	for i := range values {
		nodes[i].touch(shares[i])
	}
	for i, v := range values {
		indexes[i] = nodes[i].find(v)
	}
	for i := range values {
		runtime.KeepAlive(nodes[i].entries[indexes[i]].leaf)
	}
	var spots [batch]spot
	for i, v := range values {
		spots[i] = nodes[i].spot(indexes[i], v)
	}
	for i, v := range values {
		found[i] = spots[i].contains(v)
	}
}

// AppendPresent appends the values that are members. dst may be values[:0].
func (t *Tree) AppendPresent(dst, values []int64) []int64 {
	if t.root.node == nil {
		return setOf(t.root.leaf).AppendPresent(dst, values)
	}
	var found [batch]bool
	var kept [batch]int64
	for len(values) > 0 {
		some, n := values[:min(batch, len(values))], 0
		t.ContainsMany(found[:], some)
		for i, v := range some {
			kept[n] = v
			n += kernel.Bit(found[i])
		}
		dst = append(dst, kept[:n]...)
		values = values[len(some):]
	}
	return dst
}
