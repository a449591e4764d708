package text

import (
	"bytes"
	"errors"
	"unicode"
	"unicode/utf8"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
)

// Parse reads a list of integers as people save one. docs/formats.md has the rules.
func Parse[T block.Integer](data []byte) ([]T, error) {
	data, err := ToUTF8(data)
	if err != nil {
		return nil, err
	}
	if err := refuseGroupedDigits(data); err != nil {
		return nil, err
	}
	start, end, err := insideBrackets(data)
	if err != nil {
		return nil, err
	}
	values := make([]T, 0, likelyLen(data))
	for {
		var taken int
		var token []byte
		values, taken = appendPlain(values, data[start:end], &listSeparators)
		start, token = nextToken(data[:end], start+taken)
		if len(token) == 0 {
			return Distinct(values)
		}
		v, err := ParseInteger[T](unquote(token))
		if err != nil {
			problem := err.Error()
			if len(values) == 0 && end == len(data) && isWord(token) {
				problem += "; if this line is a header, remove it"
			}
			return nil, tokenError(data, start, token, problem)
		}
		values = append(values, v)
		start += len(token)
		if start < end && listSeparators[data[start]] {
			start++
		}
	}
}

// EachNumeral calls visit with each integer of a list in UTF-8, for a set of strings.
// There 007 is not 7, so a value must be spelled as it would be printed.
func EachNumeral(data []byte, visit func(string) error) error {
	if err := refuseGroupedDigits(data); err != nil {
		return err
	}
	start, end, err := insideBrackets(data)
	for err == nil {
		var token []byte
		start, token = nextToken(data[:end], start)
		if len(token) == 0 {
			break
		}
		member, problem := numeral(unquote(token))
		if problem != nil || member != string(unquote(token)) {
			problem = errors.New(`is not a plain integer, and the text is not an array like {5,13,"a b"}`)
		} else {
			problem = visit(member)
		}
		if problem != nil {
			err = tokenError(data, start, token, problem.Error())
		}
		start += len(token)
	}
	return err
}

// isSeparator leaves out the no-break spaces: they group the digits of one
// number, and to split there would misread it.
func isSeparator(r rune) bool {
	return r == ',' || r == ';' || r == ' ' || r == '\t' || isLineEnd(r)
}

func isLineEnd(r rune) bool {
	return '\n' <= r && r <= '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

// nextToken returns the first token at or after from, and where it starts.
func nextToken(data []byte, from int) (start int, token []byte) {
	start = from
	for end := from; end < len(data); {
		r, size := utf8.DecodeRune(data[end:])
		if isSeparator(r) {
			if end > start {
				return start, data[start:end]
			}
			start += size
		}
		end += size
	}
	return start, data[start:]
}

// insideBrackets returns the bounds of the list, without one enclosing pair.
func insideBrackets(data []byte) (start, end int, err error) {
	start, first := nextToken(data, 0)
	end = len(bytes.TrimRightFunc(data, isSeparator))
	if len(first) == 0 || first[0] != '[' && first[0] != '{' {
		return 0, len(data), nil
	}
	closing := byte(']')
	if first[0] == '{' {
		closing = '}'
	}
	switch at := bytes.IndexByte(data, closing); {
	case at >= 0 && bytes.ContainsAny(data[start+1:at], "[{"):
		at = start + 1 + bytes.IndexAny(data[start+1:], "[{")
		_, inner := nextToken(data, at)
		return 0, 0, tokenError(data, at, inner, "starts a nested list")
	case at < 0:
		return 0, 0, tokenError(data, start, first, "opens a bracket that is never closed")
	case at < end-1:
		at, extra := nextToken(data, at+1)
		return 0, 0, tokenError(data, at, extra, "follows the closing bracket")
	}
	return start + 1, end - 1, nil
}

func isWord(token []byte) bool {
	first, _ := utf8.DecodeRune(bytes.TrimLeft(token, `"'#_`))
	return unicode.IsLetter(first)
}

func unquote(token []byte) []byte {
	if last := len(token) - 1; last > 0 && token[0] == token[last] && (token[0] == '"' || token[0] == '\'') {
		return token[1:last]
	}
	return token
}

func tokenError(data []byte, at int, token []byte, problem string) error {
	line, previous := 1, rune(0)
	for _, r := range string(data[:at]) {
		if isLineEnd(r) && (r != '\n' || previous != '\r') {
			line++
		}
		previous = r
	}
	if bytes.IndexByte(token, 0) >= 0 {
		problem += "; UTF-16 needs a byte-order mark, and UTF-32 is not read"
	}
	return fault.Invalid("line %d: %s %s", line, fault.Quote(token), problem)
}

// WithoutBounds drops the [0:1]= that Postgres puts before an array whose first
// index is not 1.
func WithoutBounds(data []byte) []byte {
	if !bytes.HasPrefix(data, []byte("[")) {
		return data
	}
	rest, ok := bytes.CutPrefix(bytes.TrimLeft(data[1:], "0123456789-:"), []byte("]="))
	if ok && bytes.HasPrefix(rest, []byte("{")) {
		return rest
	}
	return data
}
