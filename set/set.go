package set

import (
	"slices"
	"strings"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/set/internal/table"
)

// A Set is a set of strings. The zero Set is empty and ready to use. Methods
// that only read are safe for concurrent use.
//
// A Set must not be used after a copy of it has changed; Clone makes an
// independent one.
type Set struct {
	contents
	config
	changes uint32 // members added and removed, by which a loop notices
}

// changed counts n changes, and returns n.
func (s *Set) changed(n int) int {
	s.changes += uint32(n)
	return n
}

func (s *Set) changedIf(changed bool) bool {
	s.changed(kernel.Bit(changed))
	return changed
}

// become replaces the members, and keeps the options.
func (s *Set) become(members contents) {
	s.changed(1)
	s.contents = s.settle(members).contents
}

// New returns an empty set.
func New(opts ...Option) *Set { return new(newConfig(opts).empty()) }

// Of returns a set of the given members.
func Of(members ...string) *Set {
	s := New()
	s.insertAll(members)
	return s
}

// FromInts returns a set with a copy of the members of ints.
func FromInts(ints dispatch.Set, opts ...Option) *Set {
	return new(newConfig(opts).adopt(ints.Clone()))
}

// Len returns the number of members.
func (s *Set) Len() int { return s.size() }

// Contains reports whether m is a member.
func (s *Set) Contains(m string) bool { return s.has(m) }

// Insert adds m and reports whether it was new.
func (s *Set) Insert(m string) bool {
	if v, ok := parseInt(m); ok {
		return s.InsertInt(v)
	}
	return s.insertString(m)
}

// insertString adds a member that is not an integer.
func (s *Set) insertString(m string) bool {
	s.convert()
	e := s.large.strings.Insert(table.KeyOf(m))
	if e != nil {
		e.Key = strings.Clone(m) // m may be part of a larger string
	}
	return s.changedIf(e != nil)
}

// insertAll returns how many of the members were new.
func (s *Set) insertAll(members []string) int {
	if len(members) == 1 {
		return kernel.Bit(s.Insert(members[0]))
	}
	var first table.Builder[nothing]
	inBulk := len(members) > table.LargestBucket && s.strings().Len() == 0
	added := 0
	ints := make([]int64, 0, fewMembers)
	for i, m := range members {
		switch v, ok := parseInt(m); {
		case ok:
			ints = append(slices.Grow(ints, len(members)-i), v)
		case inBulk:
			first.Grow(len(members) - i)
			first.Add(table.KeyOf(strings.Clone(m)), nothing{})
		default:
			added += kernel.Bit(s.insertString(m))
		}
	}
	if first.Len() > 0 {
		added = s.fillStrings(&first)
	}
	return added + s.InsertInts(ints...)
}

// fillStrings gives s its first strings, and returns their number.
func (s *Set) fillStrings(members *table.Builder[nothing]) int {
	var filled table.Table[nothing]
	if repeat := members.Fill(&filled); repeat >= 0 {
		filled = filled.Filter(func(table.Key) bool { return true }) // gives back the repeats' room
	}
	s.convert()
	s.large.strings = filled
	return s.changed(filled.Len())
}

// fewMembers is how many integers of a command are parsed onto the stack.
const fewMembers = 32

// Remove deletes m and reports whether it was a member.
func (s *Set) Remove(m string) bool {
	if v, ok := parseInt(m); ok {
		return s.RemoveInt(v)
	}
	return s.removeString(m)
}

// removeString deletes a member that is not an integer.
func (s *Set) removeString(m string) bool {
	return s.large != nil && s.changedIf(s.large.strings.Remove(table.KeyOf(m)))
}

// removeAll returns how many of the members were in s.
func (s *Set) removeAll(members []string) int {
	removed := 0
	ints := make([]int64, 0, fewMembers)
	for i, m := range members {
		if v, ok := parseInt(m); ok {
			ints = append(slices.Grow(ints, len(members)-i), v)
		} else {
			removed += kernel.Bit(s.removeString(m))
		}
	}
	return removed + s.RemoveInts(ints...)
}

// Clone returns an independent copy of s, with the same encoding and options.
func (s *Set) Clone() *Set { return &Set{contents: s.clone(), config: s.config} }

// Equal reports whether s and t have the same members, whatever their encodings.
// nil counts as empty.
//
// go-cmp does not find this method on a Set that is held by value, and panics. Give it
//
//	cmp.Comparer(func(a, b set.Set) bool { return a.Equal(&b) })
func (s *Set) Equal(t *Set) bool {
	a, b := contentsOf(s), contentsOf(t)
	if a.large == nil && b.large == nil {
		return a.ints.Equal(b.ints)
	}
	return a.size() == b.size() && operands{a, b}.intersectionLen(a.size()) == a.size()
}

// MemoryUsage returns the bytes of heap that s owns, spare room and the bytes of its
// strings included. It takes time in proportion to the strings and the tree's leaves.
func (s Set) MemoryUsage() int { return s.memoryUsage() }
