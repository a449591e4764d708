package set

import (
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/set/internal/table"
	"github.com/intset/intset/set/internal/tree"
)

// contents is a set without its options, which a keyspace keeps only once.
type contents struct {
	ints  dispatch.Set // the members while large is nil
	large *large
}

// large holds a set whose encoding is Hashtable.
type large struct {
	ints    tree.Tree
	strings table.Table[nothing]
}

type nothing = struct{}

// stored is a key's set in one word, for the table of keys. Only a key that expires pays for more.
type stored struct{ block.OneOf[large, expiring] }

func (c contents) pack() (s stored) {
	if c.large != nil {
		s.SetFirst(c.large)
	} else {
		s.SetBlock(block.Of(c.ints))
	}
	return s
}

// unpack returns the set, whether or not it has expired.
func unpack(s stored) contents {
	if e := s.Second(); e != nil {
		s = e.set
	}
	return unpackLasting(s)
}

// unpackLasting is unpack for a set that has no expiry. It is small enough to inline, as the quickest commands need.
func unpackLasting(s stored) contents {
	return contents{block.SetOf[dispatch.Set](s.Block()), s.First()}
}

// exists is !isEmpty for a key's set, which is never stored empty. It loads nothing.
func (c contents) exists() bool { return c.large != nil || !block.Of(c.ints).Is(block.Block{}) }

// contentsOf takes nil for the empty set.
func contentsOf(s *Set) contents {
	if s == nil {
		return contents{}
	}
	return s.contents
}

func (c contents) size() int {
	if c.large == nil {
		return c.ints.Len()
	}
	return c.large.ints.Len() + c.large.strings.Len()
}

func (c contents) isEmpty() bool { return c.size() == 0 }

func (c contents) has(m string) bool {
	if v, ok := parseInt(m); ok {
		return c.hasInt(v)
	}
	return c.hasString(m)
}

func (c contents) hasInt(v int64) bool {
	if c.large == nil {
		return c.ints.Contains(v)
	}
	return c.large.ints.Contains(v)
}

func (c contents) hasString(m string) bool { return c.large != nil && c.large.strings.Contains(m) }

func (c contents) hasEachInt(values []int64) []bool {
	found := make([]bool, len(values))
	integers := c.integers()
	integers.ContainsMany(found, values)
	return found
}

// hasEach looks the integers up in batches.
func (c contents) hasEach(members []string) []bool {
	const batch = 64
	found := make([]bool, len(members))
	integers := c.integers()
	for start := 0; start < len(members); start += batch {
		var values [batch]int64
		var isInt [batch]bool
		part := members[start:min(start+batch, len(members))]
		for i, m := range part {
			values[i], isInt[i] = parseInt(m)
		}
		integers.ContainsMany(found[start:], values[:len(part)])
		for i, m := range part {
			if !isInt[i] {
				found[start+i] = c.hasString(m)
			}
		}
	}
	return found
}

// integers returns the members that are integers, for reading only.
func (c contents) integers() tree.Tree {
	if c.large == nil {
		return tree.View(c.ints)
	}
	return c.large.ints
}

var noStrings table.Table[nothing]

// strings returns the other members, for reading only.
func (c contents) strings() *table.Table[nothing] {
	if c.large == nil {
		return &noStrings
	}
	return &c.large.strings
}

func (c contents) clone() contents {
	if c.large == nil {
		return contents{ints: c.ints.Clone()}
	}
	return contents{large: &large{ints: c.large.ints.Clone(), strings: c.large.strings.Clone()}}
}

func (c contents) memoryUsage() int {
	if c.large == nil {
		return c.ints.MemoryUsage()
	}
	size := block.SizeOf[large](1) + c.large.ints.MemoryUsage() + c.large.strings.MemoryUsage()
	for m := range c.strings().Keys() {
		size += block.Allocated(len(m.Name))
	}
	return size
}
