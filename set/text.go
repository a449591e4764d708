package set

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/pgarray"
	"github.com/intset/intset/internal/text"
	"github.com/intset/intset/set/internal/rdb"
)

// sorted returns the integers in ascending order, then the other members in byte order.
func (s *Set) sorted() []string {
	members := s.list()
	sortStrings(members[len(members)-s.strings().Len():])
	return members
}

// sortedFor is sorted for a format that carries UTF-8, less any runes that it refuses.
func (s *Set) sortedFor(format string, refuses func(rune) bool) ([]string, error) {
	members := s.sorted()
	for _, m := range members {
		problem := "is not valid UTF-8"
		if utf8.ValidString(m) {
			if refuses == nil || !strings.ContainsFunc(m, refuses) {
				continue
			}
			problem = "has a control character"
		}
		return nil, fmt.Errorf("intset: member %s %s, which %s cannot carry; use MarshalBinary",
			fault.Quote(m), problem, format)
	}
	return members, nil
}

// replace makes s the set of the members that each gives to add, unless it fails.
func (s *Set) replace(each func(add func(string) error) error) error {
	decoded := Set{contents: contents{large: new(large)}}
	err := each(func(m string) error {
		if decoded.Len() == dispatch.MaxLen && !decoded.Contains(m) {
			return fmt.Errorf("is a member beyond MaxLen (%d)", dispatch.MaxLen)
		}
		decoded.Insert(m)
		return nil
	})
	if err == nil {
		s.become(decoded.contents)
	}
	return err
}

// String returns the members as a Postgres array, such as {5,13,"a b"}: the
// integers in ascending order, then the others in byte order.
func (s Set) String() string { return string(pgarray.Append(nil, s.sorted())) }

// MarshalText returns what String does. A member that is not valid UTF-8, or has
// a control character other than a tab or a line ending, is an error: encoding/xml
// would silently replace it.
func (s Set) MarshalText() ([]byte, error) {
	members, err := s.sortedFor("text", func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
	})
	if err != nil {
		return nil, err
	}
	return pgarray.Append(nil, members), nil
}

// UnmarshalText replaces the members with those of a Postgres array, or of a list of
// integers such as 5,13, and keeps the options. It also takes what UnmarshalBinary does,
// since some clients write with MarshalBinary and read with this. On an error, which
// wraps ErrInvalid, s is unchanged.
func (s *Set) UnmarshalText(data []byte) error {
	if rdb.IsPayload(data) || block.IsBlob(data) {
		return s.UnmarshalBinary(data)
	}
	data, err := text.ToUTF8(data)
	if err != nil {
		return err
	}
	each := text.EachNumeral
	if pgarray.IsArray(data) {
		each = pgarray.Each
	}
	return s.replace(func(add func(string) error) error { return each(data, add) })
}

// MarshalJSON returns an array of strings, in the order of String. A member that
// is not valid UTF-8 is an error, because JSON cannot carry it.
func (s Set) MarshalJSON() ([]byte, error) {
	members, err := s.sortedFor("JSON", nil)
	if err != nil {
		return nil, err
	}
	return json.Marshal(members)
}

// UnmarshalJSON replaces the members with the strings and integers in a JSON array, and
// keeps the options. A null does nothing. On an error, which wraps ErrInvalid, s is unchanged.
func (s *Set) UnmarshalJSON(data []byte) error {
	if text.IsNull(data) {
		return nil
	}
	return s.replace(func(add func(string) error) error { return text.EachString(data, add) })
}
