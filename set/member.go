package set

import (
	"math"
	"strconv"
)

// A member is a string in the form in which it is stored.
type member struct {
	text  string // unless isInt
	value int64
	isInt bool
}

func intMember(v int64) member { return member{value: v, isInt: true} }

func (m member) String() string {
	if m.isInt {
		return strconv.FormatInt(m.value, 10)
	}
	return m.text
}

// parseInt accepts exactly what strconv.FormatInt prints. strconv.ParseInt takes
// more than that, and allocates an error for every ordinary string.
func parseInt(s string) (int64, bool) {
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

// splitInts separates the canonical integers from the other strings.
func splitInts(members []string) (ints []int64, others []string) {
	ints = make([]int64, 0, len(members))
	for _, m := range members {
		if v, ok := parseInt(m); ok {
			ints = append(ints, v)
		} else {
			others = append(others, m)
		}
	}
	return ints, others
}

// at returns the member at a position below Len. Integers come first.
func (s *Set) at(i int) member {
	if s.hashed == nil {
		return intMember(s.ints.At(i))
	}
	ints := s.hashed.ints.Members()
	if i < len(ints) {
		return intMember(ints[i])
	}
	return member{text: s.hashed.strings.Members()[i-len(ints)]}
}

func (s *Set) has(m member) bool {
	if m.isInt {
		return s.ContainsInt(m.value)
	}
	return s.Contains(m.text)
}

func (s *Set) add(m member) bool {
	if m.isInt {
		return s.InsertInt(m.value)
	}
	return s.Insert(m.text)
}

func (s *Set) drop(m member) bool {
	if m.isInt {
		return s.RemoveInt(m.value)
	}
	return s.Remove(m.text)
}
