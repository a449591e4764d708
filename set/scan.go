package set

import (
	"slices"
	"sync"
	"sync/atomic"
)

// A scan walks down through the positions. A removal only lowers positions, so it
// can at worst repeat a member. A new string comes last, behind the scan. A new
// integer raises those above it by one, so a cursor records how many integers had
// been inserted, and the next page reaches back up by as many as have been since.
//
// A cursor is, from the top: a zero bit, a stamp of 32 bits, a bit that is set
// while among the strings, and how many positions there are left.
const (
	cursorStampShift = 31
	cursorStrings    = 1 << 30
	cursorLeft       = cursorStrings - 1
	defaultScanCount = 10
)

// Scan returns count members, or 10 if count is not positive, and the cursor for the
// next call. A scan starts with cursor 0 and is over when it gets 0 back. The last
// page may be shorter, and a page is longer by up to the number of integers inserted
// since the one before. An intset comes whole in one call.
//
// A scan returns every member that is present throughout at least once, whatever
// is added or removed meanwhile, and it ends. Given a cursor that it did not
// issue, perhaps because it replaced the set that did, a set returns all its members.
func (s *Set) Scan(cursor uint64, count int) (members []string, next uint64) {
	if s.large == nil {
		return s.list(), 0
	}
	if count <= 0 {
		count = defaultScanCount
	}
	ints, inserted := s.large.ints.Len(), s.large.ints.Inserted()
	end, extra := s.Len(), 0
	if cursor != 0 {
		then, issued := s.large.scans.decode(cursor >> cursorStampShift)
		left := int(cursor & cursorLeft)
		switch {
		case !issued || then > inserted:
			return s.list(), 0
		case cursor&cursorStrings != 0:
			end = ints + min(left, s.Len()-ints)
		default:
			end = min(left, ints)
			extra = int(min(inserted-then, uint64(ints-end)))
		}
	}
	start := max(end-count, 0)
	if members = s.between(start, end+extra); start == 0 {
		return members, 0
	}
	next = s.large.scans.encode(inserted, s.Len()) << cursorStampShift
	if start >= ints {
		return members, next | cursorStrings | uint64(start-ints)
	}
	return members, next | uint64(start)
}

// A stamp is the serial of an era, and how many integers were inserted during it.
// Serials are shared among all sets, so that one set does not know another's stamps.
const (
	eraBits    = 10
	serialBits = 32 - eraBits
)

var erasBegun atomic.Uint32

type era struct {
	serial uint64
	start  uint64 // the tree's count of insertions
}

// scans has a lock because Scan only reads the set, and so may run concurrently.
type scans struct {
	mu   sync.Mutex
	eras []era
}

// encode returns the stamp for a count of insertions, in a set of the given size.
func (s *scans) encode(inserted uint64, size int) uint64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.eras) == 0 || inserted-s.eras[len(s.eras)-1].start >= 1<<eraBits {
		// A cursor so old that its page would be the whole set needs no record.
		s.eras = slices.DeleteFunc(s.eras, func(e era) bool { return inserted-e.start > uint64(size)+1<<eraBits })
		s.eras = append(s.eras, era{1 + uint64(erasBegun.Add(1))%(1<<serialBits-1), inserted})
	}
	current := s.eras[len(s.eras)-1]
	return current.serial<<eraBits | (inserted - current.start)
}

func (s *scans) decode(stamp uint64) (inserted uint64, issued bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, e := range slices.Backward(s.eras) {
		if e.serial == stamp>>eraBits {
			return e.start + stamp%(1<<eraBits), true
		}
	}
	return 0, false
}
