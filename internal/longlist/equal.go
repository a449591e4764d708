package longlist

import (
	"github.com/intset/intset/internal/piece"
)

// Equal reports whether two lists have the same values. It passes over the nodes and the pieces that they share.
func Equal(l, other *List) bool {
	if l == other || l.length != other.length {
		return l == other
	}
	c := comparison{other: other}
	c.Domain = l.domain
	c.reader.Open(other)
	defer c.Free()
	return c.hasAllOf(&l.root)
}

// A comparison asks whether another list has all of a list's values.
type comparison struct {
	piece.Workspace
	other  *List
	reader piece.Reader
}

func (c *comparison) hasAllOf(n *node) bool {
	for _, ch := range n.children {
		if !c.other.hasNode(ch) && !c.hasAllOf(ch.node) {
			return false
		}
	}
	for _, p := range n.pieces {
		if c.reader.From(p.First) == p {
			continue
		}
		missing := c.FilterBy(p, &c.reader, false)
		if missing.Len() > 0 {
			return false
		}
		c.Reset()
	}
	return true
}

func (l *List) hasNode(c child) bool {
	n := &l.root
	for n != c.node && n.children != nil {
		n = n.children[childFor(n.children, c.last)].node
	}
	return n == c.node
}
