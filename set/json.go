package set

import (
	"encoding/json"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/text"
)

// MarshalJSON returns an array of strings: the integers in ascending order, then
// the other members in byte order. A member that is not valid UTF-8 is an error,
// because JSON cannot carry it.
func (s Set) MarshalJSON() ([]byte, error) {
	if s.hashed == nil {
		return json.Marshal(s.list())
	}
	members := make([]string, 0, s.Len())
	for _, v := range slices.Sorted(slices.Values(s.hashed.ints.Members())) {
		members = append(members, intMember(v).String())
	}
	for _, m := range s.hashed.strings.Members() {
		if !utf8.ValidString(m) {
			return nil, fmt.Errorf("intset: member %s is not valid UTF-8, which JSON cannot carry; use MarshalBinary", fault.Quote(m))
		}
		members = append(members, m)
	}
	slices.Sort(members[s.hashed.ints.Len():])
	return json.Marshal(members)
}

// UnmarshalJSON replaces the members with the strings in a JSON array, and keeps
// the options. A null does nothing. On an error, which wraps ErrInvalid, s is unchanged.
func (s *Set) UnmarshalJSON(data []byte) error {
	if text.IsNull(data) {
		return nil
	}
	decoded := s.emptyHashtable()
	err := text.EachString(data, func(m string) error {
		if decoded.Len() == dispatch.MaxLen && !decoded.Contains(m) {
			return fmt.Errorf("is a member beyond MaxLen (%d)", dispatch.MaxLen)
		}
		decoded.Insert(m)
		return nil
	})
	if err == nil {
		*s = *decoded.settle()
	}
	return err
}
