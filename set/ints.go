package set

import (
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
)

// In these methods an integer stands for its decimal form, and no string is made.

// ContainsInt is Contains for the decimal form of v.
func (s *Set) ContainsInt(v int64) bool { return s.hasInt(v) }

// AppendPresentInts appends those of vs that are members to dst, in the order of vs and
// with its repeats. dst may be vs[:0]. It is faster than a loop: by several times on
// an intset, and by less on a larger set.
func (s *Set) AppendPresentInts(dst, vs []int64) []int64 {
	if s.large == nil {
		return s.ints.AppendPresent(dst, vs)
	}
	return s.large.ints.AppendPresent(dst, vs)
}

// InsertInt is Insert for the decimal form of v: 7 and "7" are one member.
func (s *Set) InsertInt(v int64) bool {
	if s.large == nil {
		if s.allowsIntset(s.ints.Len()+1) || s.ints.Contains(v) {
			return s.changedIf(s.ints.Insert(v))
		}
		s.convert()
	}
	return s.changedIf(s.large.ints.Insert(v))
}

// InsertInts is InsertInt for each of vs, and returns how many were new. It takes one
// sort, and changes only the parts of a large set that they fall in.
func (s *Set) InsertInts(vs ...int64) int {
	switch {
	case len(vs) == 1:
		return kernel.Bit(s.InsertInt(vs[0]))
	case s.large != nil:
		return s.changed(s.large.ints.InsertMany(vs))
	}
	added := s.changed(s.ints.InsertMany(vs...))
	if added > 0 && !s.allowsIntset(s.ints.Len()) {
		s.convert()
	}
	return added
}

// RemoveInt is Remove for the decimal form of v.
func (s *Set) RemoveInt(v int64) bool {
	if s.large == nil {
		return s.changedIf(s.ints.Remove(v))
	}
	return s.changedIf(s.large.ints.Remove(v))
}

// RemoveInts is like InsertInts, and returns how many of vs were members.
func (s *Set) RemoveInts(vs ...int64) int {
	switch {
	case len(vs) == 1:
		return kernel.Bit(s.RemoveInt(vs[0]))
	case s.large != nil:
		return s.changed(s.large.ints.RemoveMany(vs))
	}
	return s.changed(s.ints.RemoveMany(vs...))
}

// Ints returns a copy of the members as integers, or false if one is not an integer.
func (s *Set) Ints() (dispatch.Set, bool) {
	switch {
	case s.large == nil:
		return s.ints.Clone(), true
	case s.large.strings.Len() > 0:
		return dispatch.Set{}, false
	}
	return s.large.ints.Flat(), true
}
