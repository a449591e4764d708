package codec

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/text"
)

// YAML returns the n members that at returns, as a list. It is not a []T, whose
// own methods an encoder would call.
func YAML[T block.Integer](n int, at func(int) T) any {
	if ^T(0) > 0 {
		return list[uint64](n, at)
	}
	return list[int64](n, at)
}

func list[E ~int64 | ~uint64, T block.Integer](n int, at func(int) T) []E {
	members := make([]E, n)
	for i := range members {
		members[i] = E(at(i))
	}
	return members
}

// ParseYAML reads a list of integers, or a scalar that holds the text form.
func ParseYAML[T block.Integer](unmarshal func(any) error) ([]T, error) {
	scalars, isList, err := YAMLScalars(unmarshal)
	if err != nil {
		return nil, err
	}
	if !isList {
		return text.Parse[T]([]byte(scalars[0]))
	}
	values := make([]T, len(scalars))
	for i, scalar := range scalars {
		if values[i], err = text.ParseInteger[T]([]byte(scalar)); err != nil {
			return nil, fault.Invalid("YAML element %d: %s %v", i, fault.Quote(scalar), err)
		}
	}
	return text.Distinct(values)
}

// A spelling is a scalar as it was typed. A decoder's own reading would turn 010
// into 8, and 1.50 into 1.5.
type spelling string

// UnmarshalYAML is how goccy/go-yaml passes a scalar's source. yaml/v3 does not
// know this signature, and stores the source in any string.
func (s *spelling) UnmarshalYAML(source []byte) error {
	for line := range strings.Lines(string(source)) {
		line, _, _ = strings.Cut(line, "#")
		if words := strings.Fields(line); len(words) > 0 {
			*s = spelling(words[len(words)-1]) // after any anchor or tag
		}
	}
	return nil
}

// YAMLScalars returns the elements of a list, or else the one scalar that there is.
func YAMLScalars(unmarshal func(any) error) (scalars []string, isList bool, err error) {
	var value any
	if err := unmarshal(&value); err != nil {
		return nil, false, fault.Invalid("YAML: %v", err)
	}
	var spelled []spelling
	elements, isList := value.([]any)
	switch v := reflect.ValueOf(value); {
	case value == nil || v.Kind() == reflect.Map && v.Len() == 0:
		return nil, true, nil
	case v.Kind() == reflect.Map:
		return nil, false, fault.Invalid("YAML: braces make a mapping; write a set as a list, [5, 13]")
	case !isList:
		elements = []any{value}
		spelled = make([]spelling, 1)
		err = unmarshal(&spelled[0])
	default:
		if i := slices.IndexFunc(elements, isNotScalar); i >= 0 {
			return nil, false, fault.Invalid("YAML element %d is null, a list or a mapping", i)
		}
		err = unmarshal(&spelled)
	}
	if err != nil {
		return nil, false, fault.Invalid("YAML: %v", err)
	}
	if len(spelled) != len(elements) {
		return nil, false, fault.Invalid("YAML: the decoder read %d of %d elements", len(spelled), len(elements))
	}
	scalars = make([]string, len(elements))
	for i, element := range elements {
		var isString bool
		scalars[i], isString = element.(string)
		if !isString {
			scalars[i] = string(spelled[i])
		}
	}
	return scalars, isList, nil
}

func isNotScalar(element any) bool {
	kind := reflect.ValueOf(element).Kind()
	return kind == reflect.Invalid || kind == reflect.Slice || kind == reflect.Map
}

// A YAMLString is a string that survives every YAML encoder.
type YAMLString string

// MarshalYAML gives goccy/go-yaml a quoted scalar: left to itself, it writes some
// strings so that they read back changed. yaml/v3 does not know this signature.
func (s YAMLString) MarshalYAML() ([]byte, error) { return strconv.AppendQuote(nil, string(s)), nil }
