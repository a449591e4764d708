package set

import (
	"strconv"
	"sync/atomic"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/set/internal/table"
)

// An Encoding is the way that a set is held in memory.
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

// Encoding returns the way that s is held in memory.
func (s *Set) Encoding() Encoding {
	if s.hashed == nil {
		return Intset
	}
	return Hashtable
}

type hashtable struct {
	ints    table.Table[int64]
	strings table.Table[string]
	serial  uint32 // tells its cursors from another hashtable's
}

var hashtablesMade atomic.Uint32

func newHashtable() *hashtable { return &hashtable{serial: hashtablesMade.Add(1)} }

func (c config) empty() *Set { return c.adopt(dispatch.Set{}) }

// emptyHashtable returns a set to fill, and then to settle.
func (c config) emptyHashtable() *Set { return &Set{hashed: newHashtable(), config: c} }

// adopt returns a set that takes over ints, in the encoding that its size calls for.
func (c config) adopt(ints dispatch.Set) *Set {
	s := &Set{ints: ints, config: c}
	if !c.allowsIntset(ints.Len()) {
		s.convert(0)
	}
	return s
}

// convert turns an intset into a hashtable with room for more integers.
func (s *Set) convert(more int) {
	s.hashed = newHashtable()
	s.hashed.ints.Presize(s.ints.Len() + more)
	for v := range s.ints.All() {
		s.hashed.ints.Insert(v)
	}
	s.ints.Clear()
}

// settle makes a new set an intset if it qualifies, and returns it.
func (s *Set) settle() *Set {
	if h := s.hashed; h != nil && h.strings.Len() == 0 && s.allowsIntset(h.ints.Len()) {
		s.ints, s.hashed = dispatch.Of(h.ints.Members()...), nil
	}
	return s
}
