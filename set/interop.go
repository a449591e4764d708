package set

import (
	"database/sql/driver"
	"hash/fnv"
	"strconv"
	"strings"
	"unicode"

	"github.com/intset/intset/internal/codec"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/pgarray"
)

// IsZero reports whether s is empty. Encoders ask it for omitempty and omitzero.
func (s Set) IsZero() bool { return s.Len() == 0 }

// Value gives database/sql what String returns, for a text[] column. A member that
// is not valid UTF-8 or has a NUL is an error. To read such a column, scan it into
// a string and call UnmarshalText: [Set.Scan] is SSCAN. pgx gets what its column
// needs: an array, text or JSON.
func (s Set) Value() (driver.Value, error) {
	members, err := s.sortedFor("Postgres", func(r rune) bool { return r == 0 })
	if err != nil {
		return nil, err
	}
	if codec.PgxCalled() {
		return codec.PgxStrings(members), nil
	}
	return string(pgarray.Append(nil, members)), nil
}

// MarshalYAML returns a list of strings. A member that is not valid UTF-8 is an
// error. If a member of several lines starts with white space, it returns the text
// form instead, since yaml/v3 cannot read back such a list.
func (s Set) MarshalYAML() (any, error) {
	members, err := s.sortedFor("YAML", nil)
	if err != nil {
		return nil, err
	}
	list := make([]codec.YAMLString, len(members))
	for i, m := range members {
		if strings.Contains(m, "\n") && strings.IndexFunc(m, unicode.IsSpace) == 0 {
			return codec.YAMLString(s.String()), nil
		}
		list[i] = codec.YAMLString(m)
	}
	return list, nil
}

// UnmarshalYAML replaces the members with the scalars of a list, as they are
// spelled, or with a string that holds the text form. It keeps the options. On an
// error, which wraps ErrInvalid, s is unchanged.
func (s *Set) UnmarshalYAML(unmarshal func(any) error) error {
	scalars, isList, err := codec.YAMLScalars(unmarshal)
	switch {
	case err != nil:
		return err
	case !isList:
		return s.UnmarshalText([]byte(scalars[0]))
	}
	return s.replace(func(add func(string) error) error {
		for i, m := range scalars {
			if err := add(m); err != nil {
				return fault.Invalid("YAML element %d %v", i, err)
			}
		}
		return nil
	})
}

// MarshalBSONValue returns an array of strings, for mongo-driver v2. A member that
// is not valid UTF-8 is an error.
func (s Set) MarshalBSONValue() (byte, []byte, error) {
	members, err := s.sortedFor("BSON", nil)
	if err != nil {
		return 0, nil, err
	}
	return codec.BSONStrings(members)
}

// UnmarshalBSONValue replaces the members with an array of strings or whole
// numbers, and keeps the options. A null is the empty set. On an error, which wraps
// ErrInvalid, s is unchanged.
func (s *Set) UnmarshalBSONValue(typ byte, data []byte) error {
	return s.replace(func(add func(string) error) error {
		return codec.EachBSON(typ, data, func(v int64) error { return add(strconv.FormatInt(v, 10)) }, add)
	})
}

// ProxyBSON returns the members as a []string, for mongo-driver v1. A member that is
// not valid UTF-8 is an error.
func (s Set) ProxyBSON() (any, error) { return s.sortedFor("BSON", nil) }

// UnmarshalBSON is UnmarshalBSONValue for mongo-driver v1.
func (s *Set) UnmarshalBSON(data []byte) error {
	return codec.UnmarshalBSON(data, s.UnmarshalBSONValue)
}

// Hash returns a hash of the members, for mitchellh/hashstructure. Equal sets have the same
// one in every process. It never fails.
func (s Set) Hash() (uint64, error) {
	hash := fnv.New64a()
	_, err := hash.Write(pgarray.Append(nil, s.sorted()))
	return hash.Sum64(), err
}
