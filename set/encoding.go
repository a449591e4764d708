package set

import (
	"strconv"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/set/internal/tree"
)

// An Encoding is the name that Redis would give to the way a set is held. Here a
// Hashtable keeps only its strings in a hash table, and its integers in a tree of intsets.
type Encoding int

// The encodings.
const (
	Intset Encoding = iota
	Hashtable
)

// String returns the name that OBJECT ENCODING prints.
func (e Encoding) String() string {
	switch e {
	case Intset:
		return "intset"
	case Hashtable:
		return "hashtable"
	}
	return "Encoding(" + strconv.Itoa(int(e)) + ")"
}

// Encoding returns what OBJECT ENCODING would say of s.
func (s *Set) Encoding() Encoding { return s.encoding() }

func (c contents) encoding() Encoding {
	if c.large == nil {
		return Intset
	}
	return Hashtable
}

func (c config) empty() Set { return c.adopt(dispatch.Set{}) }

// adopt returns a set that takes over ints, in the encoding that its size calls for.
func (c config) adopt(ints dispatch.Set) Set { return c.settle(contents{ints: ints}) }

// convert makes the encoding Hashtable.
func (c *contents) convert() {
	if c.large == nil {
		*c = contents{large: &large{ints: tree.From(c.ints)}}
	}
}

// qualifies reports whether a new set of these members would be an intset.
func (c config) qualifies(members contents) bool {
	return members.strings().Len() == 0 && c.allowsIntset(members.size())
}

// settle returns a set that takes over the members, and is an intset if it qualifies.
func (c config) settle(members contents) Set {
	if !c.qualifies(members) {
		members.convert()
	} else if members.large != nil {
		members = contents{ints: members.large.ints.Flat()}
	}
	return Set{contents: members, config: c}
}
