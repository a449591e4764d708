package set

import (
	"iter"
	"strconv"
)

// All yields the members: the integers in ascending order, and then the others in
// no particular order.
//
// The loop may change the set, as with a map: a member present throughout is
// yielded exactly once, one removed before the loop reaches it is not, and one
// added may or may not be.
func (s *Set) All() iter.Seq[string] {
	return func(yield func(string) bool) {
		h := s.large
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
