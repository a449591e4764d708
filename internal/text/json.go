package text

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
)

const jsonSpace = " \t\r\n"

// IsNull reports whether data is JSON's null, which by encoding/json's
// convention leaves an Unmarshaler as it is.
func IsNull(data []byte) bool {
	return string(bytes.Trim(WithoutMark(data), jsonSpace)) == "null"
}

// eachElement calls visit with the text of each element of a JSON array. An
// error from visit is the rest of a sentence about the element.
//
// It is exact for numbers, strings and literals. A nested array or object is cut
// short, and visit must refuse it. Decoding into a slice with encoding/json
// would allocate tens of bytes for each byte of input.
func eachElement(data []byte, visit func(element []byte) error) error {
	rest, err := validArray(data)
	if err != nil {
		return err
	}
	rest = bytes.TrimLeft(rest[1:len(rest)-1], jsonSpace)
	for i := 0; len(rest) > 0; i++ {
		end := elementEnd(rest)
		element := bytes.TrimRight(rest[:end], jsonSpace)
		if err := visit(element); err != nil {
			return fault.Invalid("JSON element %d: %s %w", i, fault.Quote(element), err)
		}
		rest = bytes.TrimLeft(rest[min(end+1, len(rest)):], jsonSpace)
	}
	return nil
}

// validArray returns data from its first bracket to its last.
func validArray(data []byte) ([]byte, error) {
	data = WithoutMark(data)
	if !json.Valid(data) {
		return nil, fault.Invalid("JSON: %w", syntaxError(data))
	}
	array := bytes.Trim(data, jsonSpace)
	if array[0] != '[' {
		return nil, fault.Invalid("JSON: %s is not an array", fault.Quote(array))
	}
	return array, nil
}

func syntaxError(data []byte) error {
	err := json.Unmarshal(data, new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("%w at byte %d", err, syntax.Offset)
	}
	return err
}

// elementEnd returns the index of the first comma outside a string, or the length.
func elementEnd(data []byte) int {
	inString := false
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case c == '\\':
			i++
		case c == '"':
			inString = !inString
		case c == ',' && !inString:
			return i
		}
	}
	return len(data)
}

// ParseJSON reads an array of integers, each of which may be quoted.
func ParseJSON[T block.Integer](data []byte) ([]T, error) {
	values := make([]T, 0, likelyLen(data))
	array := bytes.Trim(data, jsonSpace)
	if len(array) > 2 && array[0] == '[' && array[len(array)-1] == ']' && isDigit(array[len(array)-2]) {
		if values, taken := appendPlain(values, array[1:len(array)-1], &jsonSeparators); taken == len(array)-2 {
			return Distinct(values)
		}
	}
	err := eachElement(data, func(element []byte) error {
		v, err := parseJSONInteger[T](element)
		values = append(values, v)
		return err
	})
	if err != nil {
		return nil, err
	}
	return Distinct(values)
}

func parseJSONInteger[T block.Integer](element []byte) (T, error) {
	if element[0] == '"' {
		element = unquoteJSON(element)
	}
	return ParseInteger[T](element)
}

func unquoteJSON(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	var s string
	_ = json.Unmarshal(quoted, &s) // the whole input is known to be valid
	return []byte(s)
}
