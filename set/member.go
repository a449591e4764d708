package set

import (
	"math"
	"strconv"
	"strings"

	"github.com/intset/intset/set/internal/tree"
)

// parseInt accepts exactly what strconv.FormatInt prints. strconv.ParseInt takes
// more than that, and allocates an error for every ordinary string.
func parseInt[S string | []byte](s S) (int64, bool) {
	const maxDigits = 19 // so that the magnitude cannot overflow a uint64
	digits, limit := s, uint64(math.MaxInt64)
	negative := len(s) > 0 && s[0] == '-'
	if negative {
		digits, limit = s[1:], limit+1
	}
	if len(digits) == 0 || len(digits) > maxDigits || digits[0] == '0' && len(s) > 1 {
		return 0, false
	}
	var magnitude uint64
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, false
		}
		magnitude = 10*magnitude + uint64(digit)
	}
	if negative {
		return -int64(magnitude), magnitude <= limit
	}
	return int64(magnitude), magnitude <= limit
}

// A numerals formats the integers of one reply, which share an allocation.
type numerals struct{ text strings.Builder }

// reserve makes room for n of the tree's members.
func (f *numerals) reserve(ints *tree.Tree, n int) {
	if n = min(n, math.MaxInt32/longestNumeral); n > 0 && ints.Len() > 0 {
		var buffer [longestNumeral]byte
		f.text.Grow(n * max(len(strconv.AppendInt(buffer[:0], ints.At(0), 10)), len(strconv.AppendInt(buffer[:0], ints.At(ints.Len()-1), 10))))
	}
}

const longestNumeral = len("-9223372036854775808")

func (f *numerals) format(v int64) string {
	var buffer [longestNumeral]byte
	start := f.text.Len()
	f.text.Write(strconv.AppendInt(buffer[:0], v, 10))
	return f.text.String()[start:]
}

// Each member has a position below the set's size: first the integers, ascending,
// and then the strings.

// list returns the members in the order of their positions.
func (c contents) list() []string { return c.between(0, c.size()) }

// between returns the members from position start up to end.
func (c contents) between(start, end int) []string {
	members, ints := make([]string, 0, end-start), c.integers()
	if n := min(end, ints.Len()) - start; n > 0 {
		var f numerals
		f.reserve(&ints, n)
		for run := range ints.Runs(ints.At(start)) {
			for i := range min(run.Len(), n-len(members)) {
				members = append(members, f.format(run.At(i)))
			}
			if len(members) == n {
				break
			}
		}
	}
	for _, e := range c.strings()[max(start-ints.Len(), 0):max(end-ints.Len(), 0)] {
		members = append(members, e.Key)
	}
	return members
}

// draw returns the members at the n positions that next gives.
func (c contents) draw(n int, next func(i int) int) []string {
	members, ints, others := make([]string, n), c.integers(), c.strings()
	var f numerals
	f.reserve(&ints, n)
	for i := range members {
		if position := next(i); position < ints.Len() {
			members[i] = f.format(ints.At(position))
		} else {
			members[i] = others[position-ints.Len()].Key
		}
	}
	return members
}
