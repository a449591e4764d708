// Package pgarray reads and writes Postgres's text for an array of strings:
//
//	{5,13,"a b"}
package pgarray

import (
	"bytes"
	"errors"
	"strings"

	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/text"
)

const (
	space   = " \t\n\r\v\f"
	special = `{}",\` + space
)

// Append appends the array of the members, quoted where Postgres needs it.
func Append[S ~string](dst []byte, members []S) []byte {
	dst = append(dst, '{')
	for i, m := range members {
		if i > 0 {
			dst = append(dst, ',')
		}
		if m != "" && !strings.ContainsAny(string(m), special) && !isNull(string(m)) {
			dst = append(dst, m...)
			continue
		}
		dst = append(dst, '"')
		for _, c := range []byte(m) {
			if c == '"' || c == '\\' {
				dst = append(dst, '\\')
			}
			dst = append(dst, c)
		}
		dst = append(dst, '"')
	}
	return append(dst, '}')
}

func isNull(word string) bool { return len(word) == 4 && strings.EqualFold(word, "NULL") }

func opened(data []byte) (rest []byte, ok bool) {
	return bytes.CutPrefix(text.WithoutBounds(bytes.Trim(data, space)), []byte("{"))
}

// IsArray reports whether data starts as an array does.
func IsArray(data []byte) bool {
	_, ok := opened(data)
	return ok
}

// Each calls visit with each element of text that IsArray. An error from visit is the
// rest of a sentence about the element.
func Each(data []byte, visit func(string) error) error {
	rest, _ := opened(data)
	rest = bytes.TrimLeft(rest, space)
	if string(rest) == "}" {
		return nil
	}
	for i := 0; ; i++ {
		member, after, err := element(rest)
		if err == nil {
			err = visit(member)
		}
		switch {
		case err != nil:
			return fault.Invalid("array element %d, at %s, %v", i, fault.Quote(rest), err)
		case after[0] == ',':
			rest = bytes.TrimLeft(after[1:], space)
		case len(after) > 1:
			return fault.Invalid("%s follows the array's closing brace", fault.Quote(after[1:]))
		default:
			return nil
		}
	}
}

var errUnclosed = errors.New("is not followed by a comma or a closing brace")

// element reads the element that data starts with. What is left starts with a
// comma or a closing brace.
func element(data []byte) (member string, rest []byte, err error) {
	data, quoted := bytes.CutPrefix(data, []byte(`"`))
	var value []byte
	kept, escaped := 0, false // kept leaves out the trailing space of a bare element
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case c == '\\' && i+1 < len(data):
			i++
			value = append(value, data[i])
			kept = len(value)
			escaped = true
		case quoted && c == '"':
			rest = bytes.TrimLeft(data[i+1:], space)
			if len(rest) == 0 || rest[0] != ',' && rest[0] != '}' {
				return "", nil, errUnclosed
			}
			return string(value), rest, nil
		case quoted:
			value = append(value, c)
		case c == '{':
			return "", nil, errors.New("starts a nested array")
		case c == '"':
			return "", nil, errors.New("has a stray quote")
		case c != ',' && c != '}':
			value = append(value, c)
			if strings.IndexByte(space, c) < 0 {
				kept = len(value)
			}
		case kept == 0:
			return "", nil, errors.New(`is missing; the empty string is ""`)
		case !escaped && isNull(string(value[:kept])):
			return "", nil, errors.New("is NULL")
		case !escaped && areSpacedIntegers(value[:kept]):
			return "", nil, errors.New("could be one member or several integers; quote it, or put commas between them")
		default:
			return string(value[:kept]), data[i:], nil
		}
	}
	return "", nil, errUnclosed
}

// areSpacedIntegers reports whether a bare element is like the inside of {5 13}, which is how the sets of
// integers print. Postgres would have quoted it.
func areSpacedIntegers(element []byte) bool {
	return bytes.ContainsAny(element, space) && len(bytes.Trim(element, "0123456789-"+space)) == 0
}
