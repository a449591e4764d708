package set

import (
	"iter"
	"strconv"
)

// All yields the members: an intset's in ascending order, a hashtable's in no
// particular order.
//
// The loop may change the set, as with a map: a member present throughout is
// yielded exactly once, one removed before the loop reaches it is not, and one
// added may or may not be.
func (s *Set) All() iter.Seq[string] {
	return func(yield func(string) bool) {
		h := s.hashed
		if h == nil {
			// The loop may move the set elsewhere, and remove members there.
			for v := range s.ints.All() {
				if s.ContainsInt(v) && !yield(strconv.FormatInt(v, 10)) {
					return
				}
			}
			return
		}
		for v := range h.ints.All() {
			if !yield(strconv.FormatInt(v, 10)) {
				return
			}
		}
		h.strings.All()(yield)
	}
}

// list returns the members in the order of their positions.
func (s *Set) list() []string {
	return s.appendPositions(make([]string, 0, s.Len()), 0, s.Len())
}

func (s *Set) appendPositions(dst []string, start, end int) []string {
	for i := start; i < end; i++ {
		dst = append(dst, s.at(i).String())
	}
	return dst
}

// A cursor is, from the top: a zero bit, 31 bits of the hashtable's serial, a bit
// that is set while among the strings, and how many positions there are left.
const (
	cursorStrings     = 1 << 31
	cursorLeft        = cursorStrings - 1
	cursorSerialShift = 32
	defaultScanCount  = 10
)

// Scan returns up to count members, or 10 if count is not positive, and the
// cursor for the next call. A scan starts with cursor 0 and is over when it gets
// 0 back. An intset comes whole in one call.
//
// A scan returns every member that is present throughout at least once, whatever
// is added or removed meanwhile, and it ends. Given a cursor that it did not
// issue, perhaps because it replaced the set that did, a set returns all its members.
func (s *Set) Scan(cursor uint64, count int) (members []string, next uint64) {
	h := s.hashed
	if h == nil {
		return s.list(), 0
	}
	serial := uint64(h.serial&cursorLeft) << cursorSerialShift
	if cursor != 0 && cursor>>cursorSerialShift<<cursorSerialShift != serial {
		return s.list(), 0
	}
	if count <= 0 {
		count = defaultScanCount
	}

	// Members only ever move to lower positions, so a downward walk misses none.
	ints, left := h.ints.Len(), int(cursor&cursorLeft)
	if cursor == 0 {
		cursor, left = cursorStrings, h.strings.Len()
	}
	end := min(left, ints)
	if cursor&cursorStrings != 0 {
		end = ints + min(left, h.strings.Len())
	}
	start := max(end-count, 0)
	members = s.appendPositions(make([]string, 0, end-start), start, end)
	switch {
	case start == 0:
		return members, 0
	case start > ints:
		return members, serial | cursorStrings | uint64(start-ints)
	}
	return members, serial | uint64(start)
}
