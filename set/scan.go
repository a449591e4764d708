package set

import (
	"math"

	"github.com/intset/intset/set/internal/table"
)

const defaultScanCount = 10

// Scan returns a page of about count members, or of 10 if count is not positive, and the
// cursor for the next call. A scan starts with cursor 0, and is over when it gets 0 back.
// An intset comes whole in one call.
//
// A scan returns every member that is present throughout exactly once, whatever is added
// or removed meanwhile. That holds even if another set of this process has taken this
// one's place, except that an intset may repeat members.
//
// A scan always ends, because its pages grow when members are added to the part that it
// has yet to reach. Usually the next page is longer by those members. Among very large
// integers that lie close together, a scan notices additions only now and then, and then
// returns half or more of what is left in one page. There a page may also have up to 31
// extra members when nothing is added.
func (s *Set) Scan(cursor uint64, count int) (members []string, next uint64) {
	if s.large == nil {
		return s.list(), 0
	}
	if count <= 0 {
		count = defaultScanCount
	}
	// A scan goes down through the strings, and then through the integers, so that new
	// IDs, which tend to be the greatest, fall behind it.
	from := decodeCursor(cursor)
	left := s.large.ints.Len()
	if from.kind == amongStrings {
		members, next = s.large.scanStrings(from, count)
		if next != 0 || len(members) >= count && left > 0 {
			return members, max(next, stringsCursor(0, 0))
		}
		from = bookmark{left: math.MaxInt32}
		count = max(count-len(members), 0)
	} else {
		left = s.large.ints.Below(from.below)
	}
	rest := from.restAfterPage(left, count)
	if rest > 0 {
		next, rest = s.large.integersCursor(rest)
	}
	return s.appendNumerals(members, rest, left), next
}

// scanStrings returns the cursor 0 when it has come to the end of the strings.
func (l *large) scanStrings(from bookmark, count int) (members []string, next uint64) {
	// New members are spread evenly, so the table's size tells how many are ahead.
	size := l.strings.Len()
	growth := int64(max(size-from.left, 0)) * from.below / table.Hashes
	n := min(pageLen(count, int(growth)), size)
	members, below := l.strings.AppendBelow(make([]string, 0, n), from.below, n)
	if below == 0 {
		return members, 0
	}
	return members, stringsCursor(below, size)
}

// restAfterPage returns how many of the members that are left stay for later pages.
func (b bookmark) restAfterPage(left, count int) int {
	return max(left-pageLen(count, b.growth(left)), 0)
}

var scanStart = bookmark{amongStrings, table.Hashes, math.MaxInt32}
