package text

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
)

// TypeJSON is JSON with each member written as encoding/json writes a T.
func TypeJSON[T block.Integer](n int, at func(int) T) ([]byte, error) {
	switch any(new(T)).(type) {
	case json.Marshaler, encoding.TextMarshaler:
		members := make([]T, n)
		for i := range members {
			members[i] = at(i)
		}
		return json.Marshal(members)
	}
	return JSON(n, at), nil // encoding/json would write bytes in base 64
}

// ParseTypeJSON reads an array whose elements are in T's own form, or as ParseJSON reads them.
func ParseTypeJSON[T block.Integer](data []byte) ([]T, error) {
	switch any(new(T)).(type) {
	case json.Unmarshaler, encoding.TextUnmarshaler:
	default:
		if values, err := ParseJSON[T](data); err == nil { // which is far quicker, but has no error of encoding/json to wrap
			return values, nil
		}
	}
	array, err := validArray(data)
	if err != nil {
		return nil, err
	}
	var values []T
	decoder := json.NewDecoder(bytes.NewReader(array))
	_, err = decoder.Token()
	for element := json.RawMessage(nil); err == nil && decoder.More(); {
		var v T
		if err = decoder.Decode(&element); err == nil {
			v, err = parseElement[T](element)
		}
		if err != nil {
			return nil, fault.Invalid("JSON element %d: %s %w", len(values), fault.Quote([]byte(element)), err)
		}
		values = append(values, v)
	}
	return Distinct(values)
}

// parseElement does not show T's own decoder a number unless T writes numbers, since one
// that expects quotes may take it for something else.
func parseElement[T block.Integer](element []byte) (T, error) {
	plain, plainErr := parseJSONInteger[T](element)
	switch {
	case string(element) == "null":
		return parseNull[T]()
	case isNumber(element) && !isWrittenAsNumber(T(0)) && !isWrittenAsNumber(T(1)):
		return plain, plainErr
	}
	var own T
	switch err := json.Unmarshal(element, &own); {
	case err == nil:
		return own, nil
	case plainErr != nil:
		return 0, fmt.Errorf("is no %T: %w", own, err)
	}
	return plain, nil
}

// parseNull returns the value that T writes as null, if it has one.
func parseNull[T block.Integer]() (v T, err error) {
	if json.Unmarshal([]byte("null"), &v) == nil {
		if written, _ := json.Marshal(&v); IsNull(written) {
			return v, nil
		}
	}
	return 0, errors.New("is no member")
}

func isWrittenAsNumber[T block.Integer](v T) bool {
	written, _ := json.Marshal(&v)
	return isNumber(written)
}

func isNumber(value []byte) bool { return len(value) > 0 && (value[0] == '-' || isDigit(value[0])) }
