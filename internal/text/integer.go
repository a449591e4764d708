// Package text reads and writes lists of integers as JSON and as plain text.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
)

// Limits returns the least and the greatest value of T.
func Limits[T block.Integer]() (least int64, greatest uint64) {
	if ^T(0) > 0 {
		return 0, uint64(^T(0))
	}
	for greatest = math.MaxInt8; T(greatest+1) > 0; {
		greatest = greatest<<8 | 0xFF
	}
	return ^int64(greatest), greatest
}

// MaxExact is the greatest magnitude up to which a float64 holds every integer.
const MaxExact = 1 << 53

// These errors, like all of ParseInteger's, are the rest of a sentence about a value.
var (
	errNotInteger = errors.New("is not a decimal integer")

	ErrInexact = errors.New("is a floating-point number beyond 2^53, so precision may have been lost")
)

// ParseInteger reads an optional sign and decimal digits. It takes the .0 or .00
// of a column that was saved as floats, but not .000, which may group thousands.
func ParseInteger[T block.Integer](token []byte) (T, error) {
	negative := len(token) > 0 && token[0] == '-'
	if negative || len(token) > 0 && token[0] == '+' {
		token = token[1:]
	}
	digits, fraction, isFloat := bytes.Cut(token, []byte("."))
	if len(digits) == 0 || slices.ContainsFunc(digits, func(c byte) bool { return !isDigit(c) }) ||
		isFloat && string(fraction) != "0" && string(fraction) != "00" {
		return 0, errNotInteger
	}
	magnitude, err := strconv.ParseUint(string(digits), 10, 64)
	if isFloat && magnitude > MaxExact {
		return 0, ErrInexact
	}
	least, greatest := Limits[T]()
	switch {
	case err == nil && negative && magnitude <= -uint64(least):
		return -T(magnitude), nil
	case err == nil && !negative && magnitude <= greatest:
		return T(magnitude), nil
	}
	return 0, outOfRange[T]()
}

// numeral returns the decimal form of an int64 or a uint64.
func numeral(token []byte) (string, error) {
	if bytes.HasPrefix(token, []byte("-")) {
		v, err := ParseInteger[int64](token)
		return strconv.FormatInt(v, 10), err
	}
	v, err := ParseInteger[uint64](token)
	return strconv.FormatUint(v, 10), err
}

func outOfRange[T block.Integer]() error {
	least, greatest := Limits[T]()
	return fmt.Errorf("is out of range (%d to %d)", least, greatest)
}

// Convert returns v as a T, or an error like ParseInteger's.
func Convert[T block.Integer](v int64) (T, error) {
	if int64(T(v)) != v || v < 0 && T(v) > 0 {
		return 0, outOfRange[T]()
	}
	return T(v), nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// Distinct refuses values that hold more distinct ones than a set can.
func Distinct[T block.Integer](values []T) ([]T, error) { return withinLimit(values, block.MaxLen) }

// withinLimit refuses values that hold more than limit distinct ones.
func withinLimit[T block.Integer](values []T, limit int) ([]T, error) {
	if len(values) > limit {
		slices.Sort(values)
		values = slices.Compact(values)
	}
	if len(values) > limit {
		return nil, fault.Invalid("%d members exceed MaxLen (%d)", len(values), limit)
	}
	return values, nil
}
