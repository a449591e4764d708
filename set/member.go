package set

import (
	"math"
	"slices"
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
		digits = s[1:]
		limit++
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

// A numerals formats the integers of one reply. They share allocations, but small ones,
// so that a string that is kept does not hold the whole reply.
type numerals struct {
	text          strings.Builder
	left, longest int // how many are still to come, and the length of any
}

const (
	longestNumeral = len("-9223372036854775808")
	sharedBytes    = 2048
)

// newNumerals is for n of the tree's members.
func newNumerals(ints *tree.Tree, n int) numerals {
	if ints.Len() == 0 {
		return numerals{}
	}
	var buffer [longestNumeral]byte
	length := func(rank int) int { return len(strconv.AppendInt(buffer[:0], ints.At(rank), 10)) }
	return numerals{left: n, longest: max(length(0), length(ints.Len()-1))}
}

func (f *numerals) format(v int64) string {
	if f.text.Cap()-f.text.Len() < f.longest {
		f.text.Reset()
		f.text.Grow(min(f.left, sharedBytes/f.longest) * f.longest)
	}
	var buffer [longestNumeral]byte
	start := f.text.Len()
	f.text.Write(strconv.AppendInt(buffer[:0], v, 10))
	f.left--
	return f.text.String()[start:]
}

// list returns the integers in ascending order, and then the strings.
func (c contents) list() []string {
	members := c.appendNumerals(make([]string, 0, c.size()), 0, c.size()-c.strings().Len())
	for m := range c.strings().Keys() {
		members = append(members, m.Name)
	}
	return members
}

// appendNumerals appends the integers from rank start up to end.
func (c contents) appendNumerals(dst []string, start, end int) []string {
	if start == end {
		return dst
	}
	ints := c.integers()
	f := newNumerals(&ints, end-start)
	dst = slices.Grow(dst, f.left)
	for run := range ints.Runs(ints.At(start)) {
		for i := range min(run.Len(), f.left) {
			dst = append(dst, f.format(run.At(i)))
		}
		if f.left == 0 {
			break
		}
	}
	return dst
}

// draw returns the members at the n positions that next gives. Each member has a
// position below the set's size.
func (c contents) draw(n int, next func(i int) int) []string {
	members := make([]string, n)
	ints := c.integers()
	f := newNumerals(&ints, n)
	for i := range members {
		if position := next(i); position < ints.Len() {
			members[i] = f.format(ints.At(position))
		} else {
			members[i] = c.strings().At(position - ints.Len())
		}
	}
	return members
}
