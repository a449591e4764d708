package text

import (
	"bytes"

	"github.com/intset/intset/internal/fault"
)

// refuseGroupedDigits returns an error for text such as "1,000\n2,500", which may be two numbers or four.
// A single line is taken for a list unless a group starts with 0, because this library writes "100,200,300".
func refuseGroupedDigits(data []byte) error {
	if bytes.IndexByte(data, ',') < 0 && bytes.IndexByte(data, ' ') < 0 {
		return nil
	}
	var example []byte
	lines, hasLeadingZero := 0, false
	for len(data) > 0 {
		var line []byte
		line, data = cutLine(data)
		line = bytes.Trim(line, ",; \t")
		if len(line) == 0 {
			continue
		}
		lines++
		number := withoutSignAndFraction(line)
		if areDigits(number) {
			continue
		}
		if len(line) > longestGrouped || !isGrouped(number) {
			return nil
		}
		example = line
		hasLeadingZero = hasLeadingZero || bytes.Contains(number, []byte(",0")) || bytes.Contains(number, []byte(" 0"))
	}
	if example == nil || lines == 1 && !hasLeadingZero {
		return nil
	}
	return fault.Invalid("%s may be one number with grouped digits, or a list; "+
		"save the numbers without grouping, or put a list in brackets", fault.Quote(example))
}

// longestGrouped is the length of a 64-bit number with a sign, the most separators and a fraction.
const longestGrouped = len("+1,84,46,74,40,73,70,95,51,615.00")

// cutLine returns the first line and what follows it. Most text is one long list, so it cuts a line
// short once that is far longer than any number.
func cutLine(data []byte) (line, rest []byte) {
	const enough = 8 * longestGrouped
	front := data[:min(len(data), enough)]
	end := bytes.IndexFunc(front, isLineEnd)
	if end < 0 {
		return front, data[len(front):]
	}
	return data[:end], bytes.TrimLeftFunc(data[end:], isLineEnd)
}

func withoutSignAndFraction(line []byte) []byte {
	if line[0] == '-' || line[0] == '+' {
		line = line[1:]
	}
	if whole, found := bytes.CutSuffix(line, []byte(".00")); found {
		return whole
	}
	return bytes.TrimSuffix(line, []byte(".0"))
}

func areDigits(text []byte) bool {
	for _, c := range text {
		if !isDigit(c) {
			return false
		}
	}
	return len(text) > 0
}

// isGrouped reports whether commas or spaces divide the digits as in 1,234,567, or as in India's 12,34,567.
func isGrouped(number []byte) bool {
	at := bytes.IndexAny(number, ", ")
	if at < 1 || number[0] == '0' {
		return false
	}
	groups := bytes.Split(number, number[at:at+1])
	size, last := len(groups[1]), len(groups)-1
	if size != 2 && size != 3 || len(groups[0]) > size || len(groups[last]) != 3 {
		return false
	}
	for i, group := range groups {
		isInner := 0 < i && i < last
		if !areDigits(group) || isInner && len(group) != size {
			return false
		}
	}
	return true
}
