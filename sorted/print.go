package sorted

import (
	"log/slog"
	"strings"

	"github.com/intset/intset/internal/text"
)

// String returns q's values in the form {5 13}. It shows the first 1,000, and "..." if there are more.
func (q Query[E]) String() string {
	values := q.AppendFirst(nil, text.MostPrinted+1)
	printed := text.String(min(len(values), text.MostPrinted), func(i int) E { return values[i] })
	if len(values) > text.MostPrinted {
		return strings.TrimSuffix(printed, "}") + " ...}"
	}
	return printed
}

// LogValue gives package slog what String returns.
func (q Query[E]) LogValue() slog.Value { return slog.StringValue(q.String()) }

// IsZero reports whether q is the zero Query, for the encoders that omit such a field. They refuse any other:
// a query cannot be stored, but its values can.
func (q Query[E]) IsZero() bool { return q.untyped().Size() == 0 }
