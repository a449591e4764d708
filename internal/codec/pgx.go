package codec

import (
	"database/sql/driver"
	"encoding/json"
	"runtime"
	"strconv"
	"strings"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/pgarray"
	"github.com/intset/intset/internal/text"
)

// pgx asks a type that has Value for nothing else, and sends a string as it is. But no
// string is both a Postgres array and JSON, and the interfaces that pgx prefers name its
// own types. So when pgx's encoder is the caller, and only then, Value returns a slice
// that pgx writes as an array, as text or as JSON, whichever the column needs.

// PgxCalled reports whether pgx's encoder is so many calls above the caller.
func PgxCalled(depth int) bool {
	var callers [1]uintptr
	frame, _ := runtime.CallersFrames(callers[:runtime.Callers(2+depth, callers[:])]).Next()
	return strings.HasSuffix(frame.Function, "/pgtype.(*encodePlanDriverValuer).Encode")
}

// Value implements driver.Valuer for the n members that at returns. The method is
// depth calls above.
func Value[T block.Integer](depth, n int, at func(int) T) driver.Value {
	switch {
	case !PgxCalled(depth + 1):
		return text.Array(n, at)
	case ^T(0) > 0:
		return pgxIntegers[pgxUnsigned](list[pgxUnsigned](n, at))
	}
	return pgxIntegers[pgxSigned](list[pgxSigned](n, at))
}

type pgxIntegers[E pgxSigned | pgxUnsigned] []E

func (p pgxIntegers[E]) at(i int) E { return p[i] }

func (p pgxIntegers[E]) String() string { return text.Array(len(p), p.at) }

func (p pgxIntegers[E]) MarshalJSON() ([]byte, error) { return text.JSON(len(p), p.at), nil }

// The elements have String for the sake of text[] columns.
type (
	pgxSigned   int64
	pgxUnsigned uint64
)

func (v pgxSigned) String() string { return strconv.FormatInt(int64(v), 10) }

func (v pgxUnsigned) String() string { return strconv.FormatUint(uint64(v), 10) }

// PgxStrings is what Value gives pgx for a set of strings.
func PgxStrings(members []string) driver.Value {
	elements := make(pgxStrings, len(members))
	for i, m := range members {
		elements[i] = pgxString(m)
	}
	return elements
}

type pgxStrings []pgxString

func (p pgxStrings) String() string { return string(pgarray.Append(nil, p)) }

func (p pgxStrings) MarshalJSON() ([]byte, error) { return json.Marshal([]pgxString(p)) }

// A pgxString has Value, so that pgx parses it for a column of numbers.
type pgxString string

func (s pgxString) Value() (driver.Value, error) { return string(s), nil }
