package codec

import (
	"database/sql/driver"
	"encoding/json"
	"reflect"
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

const pgxEncoder = "/pgtype.(*encodePlanDriverValuer).Encode"

var module = strings.TrimSuffix(reflect.TypeFor[pgxString]().PkgPath(), "internal/codec")

// isHelper reports whether a function only works for a set's Value method.
func isHelper(function string) bool {
	name, ours := strings.CutPrefix(function, module)
	return ours && (strings.HasPrefix(name, "internal/codec.") || strings.HasPrefix(name, "typed."))
}

// PgxCalled reports whether pgx's encoder called the Value method that is running: the
// nearest function on the stack that is not a helper.
func PgxCalled() bool {
	var callers [8]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(1, callers[:])])
	for frame, _ := frames.Next(); isHelper(frame.Function); {
		frame, _ = frames.Next()
	}
	caller, _ := frames.Next()
	return strings.HasSuffix(caller.Function, pgxEncoder)
}

// Value implements driver.Valuer for the n members that at returns.
func Value[T block.Integer](n int, at func(int) T) driver.Value {
	if ^T(0) > 0 {
		return ValueAs[uint64](n, at)
	}
	return ValueAs[int64](n, at)
}

// ValueAs is Value for members whose JSON is that of a J.
func ValueAs[J, T block.Integer](n int, at func(int) T) driver.Value {
	switch {
	case !PgxCalled():
		return text.Array(n, at)
	case ^T(0) > 0:
		return pgxIntegers[pgxUnsigned, J](list[pgxUnsigned](n, at))
	}
	return pgxIntegers[pgxSigned, J](list[pgxSigned](n, at))
}

type pgxIntegers[E pgxSigned | pgxUnsigned, J block.Integer] []E

func (p pgxIntegers[E, J]) at(i int) J { return J(p[i]) }

func (p pgxIntegers[E, J]) String() string { return text.Array(len(p), p.at) }

func (p pgxIntegers[E, J]) MarshalJSON() ([]byte, error) { return text.TypeJSON(len(p), p.at) }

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
