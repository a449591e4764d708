package set

import (
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/set/internal/rdb"
)

// ErrInvalid is wrapped by every error about input that cannot be decoded. It is
// the same value in every package of this module.
var ErrInvalid = fault.ErrInvalid

var errEmptyPayload = fault.Invalid("a payload cannot hold an empty set")

// Dump returns a payload for Redis's RESTORE. An empty set is an error, because
// Redis has no empty sets.
func (s *Set) Dump() ([]byte, error) {
	if s.Len() == 0 {
		return nil, errEmptyPayload
	}
	if h := s.hashed; h != nil {
		return rdb.EncodePlain(h.ints.Members(), h.strings.Members()), nil
	}
	blob, err := s.ints.MarshalBinary()
	return rdb.EncodeIntset(blob), err
}

// Restore returns the set in a payload from Redis's or Valkey's DUMP. It is an
// intset if it qualifies, whatever the server's encoding was.
func Restore(payload []byte, opts ...Option) (*Set, error) { return newConfig(opts).restore(payload) }

func (c config) restore(payload []byte) (*Set, error) {
	s := c.emptyHashtable()
	blob, isIntset, err := rdb.Decode(payload, s)
	if err != nil {
		return nil, err
	}
	if isIntset {
		var ints dispatch.Set
		if err := ints.UnmarshalBinary(blob); err != nil {
			return nil, err
		}
		s = c.adopt(ints)
	}
	if s.Len() == 0 {
		return nil, errEmptyPayload
	}
	return s.settle(), nil
}

// MarshalBinary returns what Dump does, or no bytes for an empty set.
func (s Set) MarshalBinary() ([]byte, error) {
	if s.Len() == 0 {
		return []byte{}, nil
	}
	return s.Dump()
}

// UnmarshalBinary replaces the members with those that MarshalBinary wrote, and
// keeps the options. On an error, which wraps ErrInvalid, s is unchanged.
func (s *Set) UnmarshalBinary(data []byte) error {
	if len(data) == 0 {
		*s = *s.empty()
		return nil
	}
	restored, err := s.restore(data)
	if err == nil {
		*s = *restored
	}
	return err
}
