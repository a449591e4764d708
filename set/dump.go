package set

import (
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/set/internal/rdb"
)

// ErrInvalid is wrapped by every error about input that cannot be decoded. It is
// the same value in every package of this module.
var ErrInvalid = fault.ErrInvalid

var errEmptyPayload = fault.Invalid("a payload cannot hold an empty set")

// Dump returns a payload for Redis's RESTORE. An empty set is an error, because
// Redis has no empty sets.
func (s *Set) Dump() ([]byte, error) {
	switch {
	case s.Len() == 0:
		return nil, errEmptyPayload
	case s.large == nil:
		payload := make([]byte, 0, 32+s.ints.Len()*s.ints.Width())
		return rdb.Seal(rdb.AppendIntset(append(payload, rdb.TypeIntset), block.Of(s.ints))), nil
	}
	entries := s.strings().AppendEntries(nil)
	size := 32 + 5*s.large.ints.Len()
	for _, e := range entries {
		size += 1 + len(e.Key) + kernel.Bit(len(e.Key) >= 64)
	}
	payload := rdb.AppendLength(append(make([]byte, 0, size), rdb.TypePlain), s.Len())
	for run := range s.large.ints.Runs(math.MinInt64) {
		payload = rdb.AppendInts(payload, run)
	}
	for some := range inFixedOrder(entries) {
		for _, e := range some {
			payload = rdb.AppendString(payload, e.Key)
		}
	}
	return rdb.Seal(payload), nil
}

// Restore returns the set in a payload from Redis's or Valkey's DUMP. It is an
// intset if it qualifies, whatever the server's encoding was.
func Restore(payload []byte, opts ...Option) (*Set, error) {
	l := loader{config: newConfig(opts)}
	s, err := l.restore(payload)
	if err != nil {
		return nil, err
	}
	return &s, nil
}

func (l *loader) restore(payload []byte) (Set, error) {
	if err := rdb.Decode(payload, l); err != nil {
		return Set{}, err
	}
	if l.members.size() == 0 {
		return Set{}, errEmptyPayload
	}
	return l.take(), nil
}

// MarshalBinary returns what Dump does, or no bytes for an empty set.
func (s Set) MarshalBinary() ([]byte, error) {
	if s.Len() == 0 {
		return []byte{}, nil
	}
	return s.Dump()
}

// UnmarshalBinary replaces the members with those that MarshalBinary wrote, here or in
// a set of integers, and keeps the options. On an error, which wraps ErrInvalid, s is
// unchanged.
func (s *Set) UnmarshalBinary(data []byte) (err error) {
	var decoded Set
	switch {
	case block.IsBlob(data): // as a payload, it would be a set of no members or no set
		err = decoded.ints.UnmarshalBinary(data)
	case len(data) > 0:
		l := loader{config: s.config}
		decoded, err = l.restore(data)
	}
	if err == nil {
		s.become(decoded.contents)
	}
	return err
}
