// Package fault holds the error that every decoder's failures wrap.
package fault

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// ErrInvalid is the value that the public packages export under this name.
var ErrInvalid = errors.New("intset: invalid data")

// Invalid returns an error that wraps ErrInvalid and gives the cause.
func Invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

// Quote quotes a piece of input for a message, cut short if it is long.
func Quote[S string | []byte](input S) string {
	const longest = 48
	if len(input) > longest {
		return strconv.Quote(string(input[:longest])) + "..."
	}
	return strconv.Quote(string(input))
}

// Cause returns err's message without ErrInvalid's, to put inside another.
func Cause(err error) string { return strings.TrimPrefix(err.Error(), ErrInvalid.Error()+": ") }
