// Package fault holds the error that every decoder's failures wrap, and the refusal of types that have no encoding.
package fault

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// ErrInvalid is the value that the public packages export under this name.
var ErrInvalid = errors.New("intset: invalid data")

// Invalid returns an error that wraps ErrInvalid and gives the cause, which may wrap another error with %w.
func Invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrInvalid, fmt.Errorf(format, args...))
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

// Bare returns an error that says only err's Cause, and still wraps all that err does.
func Bare(err error) error { return bare{err} }

type bare struct{ err error }

func (b bare) Error() string { return Cause(b.err) }

func (b bare) Unwrap() error { return b.err }
