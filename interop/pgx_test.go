package interop

import (
	"database/sql/driver"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
	"github.com/intset/intset/set"
)

type embedding struct{ dispatch.Set }

// A parameter is a set, its form as an array, and its JSON.
type parameter struct {
	set         driver.Valuer
	array, json string
}

var parameters = []parameter{
	{dispatch.Of(7, 9), "{7,9}", "[7,9]"}, {new(dispatch.Of(-7)), "{-7}", "[-7]"}, {dispatch.Set{}, "{}", "[]"},
	{intset16.Of(7, 9), "{7,9}", "[7,9]"}, {intset32.Of(7, 9), "{7,9}", "[7,9]"}, {new(intset64.Of(7, 9)), "{7,9}", "[7,9]"},
	{ids.GroupIDSetOf(7, 4e9), "{7,4000000000}", "[7,4000000000]"}, {new(ids.OffsetSetOf(-7)), "{-7}", "[-7]"}, {ids.UserIDSet{}, "{}", "[]"},
	{embedding{dispatch.Of(7)}, "{7}", "[7]"},
	{set.Of("7", "9"), "{7,9}", `["7","9"]`}, {*set.Of("7"), "{7}", `["7"]`}, {set.New(), "{}", "[]"},
}

func testJSONColumns(t *testing.T, query client, knowsTypes bool) {
	for _, p := range parameters {
		for _, column := range []string{"json", "jsonb"} {
			var got string
			switch err := query(&got, "select $1::"+column+"::text", p.set); {
			case knowsTypes && (err != nil || strings.ReplaceAll(got, " ", "") != p.json):
				t.Errorf("%T %v is stored as the %s %s, %v", p.set, p.set, column, got, err)
			case !knowsTypes && (err == nil) != (p.array == "{}"):
				t.Errorf("%T %v is stored as the %s %s, %v, which is not what docs/formats.md says", p.set, p.set, column, got, err)
			}
		}
		var got string
		if err := query(&got, "select $1::bigint[]::text", p.set); err != nil || got != p.array {
			t.Errorf("%T %v is stored as the array %s, %v", p.set, p.set, got, err)
		}
	}
}

func testCopying(t *testing.T, conn *pgx.Conn) {
	for _, p := range parameters {
		_, err := conn.CopyFrom(t.Context(), pgx.Identifier{"sets"}, []string{"big", "words", "labels", "document"},
			pgx.CopyFromRows([][]any{{p.set, p.set, p.set, p.set}}))
		check(t, err)
		var got string
		check(t, conn.QueryRow(t.Context(), "delete from sets returning concat(big, words, labels, document)").Scan(&got))
		if strings.ReplaceAll(got, " ", "") != strings.Repeat(p.array, 3)+p.json {
			t.Errorf("%T %v is copied as %s", p.set, p.set, got)
		}
	}
}

// A wrapper is a program's own Valuer, which relies on the set's string.
type wrapper struct{ set driver.Valuer }

func (w wrapper) Value() (driver.Value, error) {
	value, err := w.set.Value()
	return "wrapped " + value.(string), err
}

func TestOnlyPgxGetsMoreThanAString(t *testing.T) {
	types := pgtype.NewMap()
	for _, p := range parameters {
		if value, err := driver.DefaultParameterConverter.ConvertValue(p.set); err != nil || value != p.array {
			t.Errorf("database/sql gets %#v, %v", value, err)
		}
		if data, err := types.Encode(pgtype.TextOID, pgtype.TextFormatCode, wrapper{p.set}, nil); err != nil || string(data) != "wrapped "+p.array {
			t.Errorf("a wrapper is encoded as %q, %v", data, err)
		}
		for _, oid := range []uint32{pgtype.Int8ArrayOID, pgtype.Float8ArrayOID, pgtype.TextArrayOID, pgtype.TextOID} {
			for _, format := range []int16{pgtype.TextFormatCode, pgtype.BinaryFormatCode} {
				want, wantErr := types.Encode(oid, format, plainString(p.array), nil)
				if got, err := types.Encode(oid, format, p.set, nil); err != nil || wantErr != nil || string(got) != string(want) {
					t.Errorf("%T %v, as type %d in format %d, is %q, %v; its string is %q, %v", p.set, p.set, oid, format, got, err, want, wantErr)
				}
			}
		}
	}
}

type plainString string

func (s plainString) Value() (driver.Value, error) { return string(s), nil }
