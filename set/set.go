package set

import "github.com/intset/intset/dispatch"

// A Set is a set of strings. The zero Set is empty and ready to use. Methods
// that only read are safe for concurrent use.
//
// A Set must not be used after a copy of it has changed; Clone makes an
// independent one.
type Set struct {
	ints   dispatch.Set // the members while hashed is nil
	hashed *hashtable
	config
}

// New returns an empty set.
func New(opts ...Option) *Set { return newConfig(opts).empty() }

// Of returns a set of the given members.
func Of(members ...string) *Set {
	s := New()
	s.insertAll(members)
	return s
}

// FromInts returns a set with a copy of the members of ints.
func FromInts(ints dispatch.Set, opts ...Option) *Set { return newConfig(opts).adopt(ints.Clone()) }

// Len returns the number of members.
func (s *Set) Len() int {
	if s.hashed == nil {
		return s.ints.Len()
	}
	return s.hashed.ints.Len() + s.hashed.strings.Len()
}

// Contains reports whether m is a member.
func (s *Set) Contains(m string) bool {
	if v, ok := parseInt(m); ok {
		return s.ContainsInt(v)
	}
	return s.hashed != nil && s.hashed.strings.Contains(m)
}

// ContainsInt is Contains for the decimal form of v.
func (s *Set) ContainsInt(v int64) bool {
	if s.hashed == nil {
		return s.ints.Contains(v)
	}
	return s.hashed.ints.Contains(v)
}

// Insert adds m and reports whether it was new.
func (s *Set) Insert(m string) bool {
	if v, ok := parseInt(m); ok {
		return s.InsertInt(v)
	}
	if s.hashed == nil {
		s.convert(0)
	}
	return s.hashed.strings.Insert(m)
}

// InsertInt is Insert for the decimal form of v: 7 and "7" are one member.
func (s *Set) InsertInt(v int64) bool {
	if s.hashed == nil {
		if s.allowsIntset(s.ints.Len()+1) || s.ints.Contains(v) {
			return s.ints.Insert(v)
		}
		s.convert(1)
	}
	return s.hashed.ints.Insert(v)
}

// insertAll returns how many of the members were new.
func (s *Set) insertAll(members []string) int {
	before := s.Len()
	// Only a raised limit lets an intset get so long that one insert at a time,
	// each moving the members above it, takes noticeably quadratic time.
	if s.hashed == nil && s.maxIntsetEntries() > defaultMaxIntsetEntries && len(members) > 1 {
		var ints []int64
		ints, members = splitInts(members)
		if s.ints.InsertMany(ints...); !s.allowsIntset(s.ints.Len()) {
			s.convert(0)
		}
	}
	for _, m := range members {
		s.Insert(m)
	}
	return s.Len() - before
}

// Remove deletes m and reports whether it was a member.
func (s *Set) Remove(m string) bool {
	if v, ok := parseInt(m); ok {
		return s.RemoveInt(v)
	}
	return s.hashed != nil && s.hashed.strings.Remove(m)
}

// RemoveInt is Remove for the decimal form of v.
func (s *Set) RemoveInt(v int64) bool {
	if s.hashed == nil {
		return s.ints.Remove(v)
	}
	return s.hashed.ints.Remove(v)
}

// removeAll returns how many of the members were in s.
func (s *Set) removeAll(members []string) int {
	before := s.Len()
	if s.hashed == nil && len(members) > 1 {
		ints, _ := splitInts(members)
		return s.ints.RemoveMany(ints...)
	}
	for _, m := range members {
		s.Remove(m)
	}
	return before - s.Len()
}

// Ints returns a copy of the members as integers, or false if one is not an integer.
func (s *Set) Ints() (dispatch.Set, bool) {
	switch {
	case s.hashed == nil:
		return s.ints.Clone(), true
	case s.hashed.strings.Len() > 0:
		return dispatch.Set{}, false
	}
	return dispatch.Of(s.hashed.ints.Members()...), true
}

// Clone returns an independent copy of s, with the same encoding and options.
func (s *Set) Clone() *Set {
	if s.hashed == nil {
		return &Set{ints: s.ints.Clone(), config: s.config}
	}
	clone := s.emptyHashtable()
	clone.hashed.ints.CopyFrom(&s.hashed.ints)
	clone.hashed.strings.CopyFrom(&s.hashed.strings)
	return clone
}

// Equal reports whether s and t have the same members, whatever their encodings.
// nil counts as empty.
func (s *Set) Equal(t *Set) bool {
	s, t = orEmpty(s), orEmpty(t)
	if s.hashed == nil && t.hashed == nil {
		return s.ints.Equal(t.ints)
	}
	if s.Len() != t.Len() {
		return false
	}
	for i := range s.Len() {
		if !t.has(s.at(i)) {
			return false
		}
	}
	return true
}

// noMembers stands in for nil and for a missing key. Nothing changes it.
var noMembers = new(Set)

func orEmpty(s *Set) *Set {
	if s == nil {
		return noMembers
	}
	return s
}
