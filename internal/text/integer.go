// Package text reads and writes lists of integers as JSON and as plain text.
package text

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/intset/intset/internal/fault"
)

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Limits returns the least and the greatest value of T.
func Limits[T Integer]() (least int64, greatest uint64) {
	if ^T(0) > 0 {
		return 0, uint64(^T(0))
	}
	for greatest = math.MaxInt8; T(greatest+1) > 0; {
		greatest = greatest<<8 | 0xFF
	}
	return ^int64(greatest), greatest
}

var errNotInteger = errors.New("is not a decimal integer")

// parseInteger reads an optional sign and decimal digits. Its error is the rest
// of a sentence about the token.
func parseInteger[T Integer](token []byte) (T, error) {
	negative := len(token) > 0 && token[0] == '-'
	if negative || len(token) > 0 && token[0] == '+' {
		token = token[1:]
	}
	if len(token) == 0 || slices.ContainsFunc(token, func(c byte) bool { return !isDigit(c) }) {
		return 0, errNotInteger
	}
	magnitude, err := strconv.ParseUint(string(token), 10, 64)
	least, greatest := Limits[T]()
	switch {
	case err == nil && negative && magnitude <= -uint64(least):
		return -T(magnitude), nil
	case err == nil && !negative && magnitude <= greatest:
		return T(magnitude), nil
	}
	return 0, fmt.Errorf("is out of range (%d to %d)", least, greatest)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// countNumbers counts the runs of digits, to size a result once.
func countNumbers(data []byte) int {
	n, inside := 0, false
	for _, c := range data {
		if isDigit(c) && !inside {
			n++
		}
		inside = isDigit(c)
	}
	return n
}

// withinLimit refuses values that hold more than limit distinct ones.
func withinLimit[T Integer](values []T, limit int) ([]T, error) {
	if len(values) > limit {
		slices.Sort(values)
		values = slices.Compact(values)
	}
	if len(values) > limit {
		return nil, fault.Invalid("%d members exceed MaxLen (%d)", len(values), limit)
	}
	return values, nil
}
