package interop

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	_ "github.com/jackc/pgx/v5/stdlib"
	_ "github.com/lib/pq"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
	"github.com/intset/intset/set"
)

// A client runs a query that returns one value, and scans it.
type client func(dst any, query string, args ...any) error

// pgxModes says of each of pgx's query modes whether it learns the types of the columns.
var pgxModes = map[string]bool{"cache_statement": true, "cache_describe": true, "describe_exec": true, "exec": false, "simple_protocol": false}

func connect(t *testing.T, address string) *pgx.Conn {
	conn, err := pgx.Connect(t.Context(), address)
	check(t, err)
	t.Cleanup(func() { _ = conn.Close(context.Background()) })
	return conn
}

// clients are named by their driver, and then their query mode.
func clients(t *testing.T, address string) map[[2]string]client {
	throughSQL := func(driver, address string) client {
		db, err := sql.Open(driver, address)
		check(t, err)
		t.Cleanup(func() { _ = db.Close() })
		return func(dst any, query string, args ...any) error { return db.QueryRow(query, args...).Scan(dst) }
	}
	all := map[[2]string]client{{"pq"}: throughSQL("postgres", address)}
	for mode := range pgxModes {
		address := address + " default_query_exec_mode=" + mode
		conn := connect(t, address)
		all[[2]string{"stdlib", mode}] = throughSQL("pgx", address)
		all[[2]string{"native", mode}] = func(dst any, query string, args ...any) error {
			return conn.QueryRow(t.Context(), query, args...).Scan(dst)
		}
	}
	return all
}

type column interface {
	fmt.Stringer
	driver.Valuer
	json.Marshaler
	encoding.BinaryMarshaler
}

// throughColumns stores s in each kind of column and reads it back.
func throughColumns[S column](t *testing.T, query client, s S) {
	t.Helper()
	asJSON, _ := s.MarshalJSON()
	blob, _ := s.MarshalBinary()
	for name, args := range map[string][]any{"big": {s, &s}, "ints": {s, &s}, "words": {s, &s}, "labels": {s, &s}, "document": {string(asJSON)}, "bytes": {blob}} {
		for _, arg := range args {
			var got S
			var pointer *S
			statement := fmt.Sprintf("insert into sets (%s) values ($1) returning %[1]s", name)
			if name == "labels" {
				statement += "::text"
			}
			if err := errors.Join(query(&got, statement, arg), query(&pointer, statement, arg)); err != nil || got.String() != s.String() || (*pointer).String() != s.String() {
				t.Errorf("%T %v comes back from column %s as %v, %v", s, s, name, got, err)
			}
		}
	}
}

func TestPostgres(t *testing.T) {
	address := startPostgres(t)
	conn := connect(t, address)
	_, err := conn.Exec(t.Context(), "create table sets (big bigint[], ints int[], words text, labels text[], document jsonb, bytes bytea)")
	check(t, err)
	t.Run("CopyFrom", func(t *testing.T) { testCopying(t, conn) })
	for name, query := range clients(t, address) {
		t.Run(fmt.Sprint(name), func(t *testing.T) {
			testJSONColumns(t, query, pgxModes[name[1]])
			for _, members := range [][]int64{nil, {5}, {5, 13}} {
				throughColumns(t, query, dispatch.Of(members...))
				throughColumns(t, query, intset16.Of(as[int16](members)...))
				throughColumns(t, query, intset32.Of(as[int32](members)...))
				throughColumns(t, query, intset64.Of(members...))
				throughColumns(t, query, ids.GroupIDSetOf(as[ids.GroupID](members)...))
			}
			testScanning(t, query)
			testArguments(t, query)
			testTextArrays(t, query)
		})
	}
}

func testScanning(t *testing.T, query client) {
	for value, want := range map[string]string{
		"'{13,-5,13}'::smallint[]": "{-5 13}", "'[0:1]={5,13}'::int[]": "{5 13}", "null::bigint[]": "{}", "'null'::jsonb": "{}", "'{5 13}'::text": "{5 13}",
		`'["5", 13.0]'::jsonb`: "{5 13}", "5::bigint": "{5}", "'{-2147483648}'::bigint[]": "{-2147483648}",
		"'{5,NULL}'::bigint[]": "NULL", "'[5,null]'::jsonb": "null", "'{{1,2},{3,4}}'::int[]": "nested", "'{{1}}'::int[]": "nested", "'[[1]]'::jsonb": "nested",
		"'{2147483648}'::bigint[]": "out of range", "true": "bool", "'{1.5}'::float8[]": "invalid data", `'{"5":13}'::jsonb`: "invalid data", `'\x0200000001'::bytea`: "blob",
	} {
		got := intset32.Of(42)
		err := query(&got, "select "+value)
		if refused := errors.Is(err, dispatch.ErrInvalid) && strings.Contains(err.Error(), want) && got.String() == "{42}"; !refused && got.String() != want {
			t.Errorf("%s scans as %v, %v; want %s", value, got, err, want)
		}
	}
}

func testArguments(t *testing.T, query client) {
	var found bool
	if err := query(&found, "select 13::bigint = any($1)", dispatch.Of(5, 13)); err != nil || !found {
		t.Errorf("= any gives %t, %v", found, err)
	}
	var got dispatch.Set
	widest := dispatch.Of(math.MinInt64, math.MaxInt64)
	for _, statement := range []string{"select $1::bigint[]", "select to_jsonb($1::bigint[])"} {
		if err := query(&got, statement, widest); err != nil || !got.Equal(widest) {
			t.Errorf("%s gives %v, %v", statement, got, err)
		}
	}
	var users ids.UserIDSet
	if err := query(&users, "select $1::numeric[]::text", ids.UserIDSetOf(math.MaxUint64)); err != nil || !users.Contains(math.MaxUint64) {
		t.Errorf("numeric[] gives %v, %v", users, err)
	}
	if query(&got, "select $1::int[]", widest) == nil || query(&got, "select $1::bigint[]", users) == nil {
		t.Error("a member that is too large for its column is no error")
	}
}

func testTextArrays(t *testing.T, query client) {
	for _, s := range []*set.Set{set.New(), set.Of(append(awkward, "5", "\v", "\x01")...)} {
		var text string
		var got set.Set
		var count int
		err := errors.Join(query(&text, "select $1::text[]::text", s), got.UnmarshalText([]byte(text)), query(&count, "select cardinality($1::text[])", *s))
		if err != nil || !got.Equal(s) || text != s.String() || count != s.Len() {
			t.Errorf("Postgres prints %q as %q, of %d elements; %v", s, text, count, err)
		}
	}
	if query(new(string), "select $1::text[]::text", set.Of("a\x00")) == nil {
		t.Error("a NUL is no error")
	}
}

func TestScanOfADriversOwnList(t *testing.T) {
	five := int32(5)
	for want, sources := range map[string][]any{
		"{5 13}": {
			[]any{int64(13), uint8(5)}, []int64{13, 5, 5}, []int32{5, 13}, []uint64{5, 13}, []uint16{5, 13}, []int{5, 13},
			[]int8{5, 13}, []ids.GroupID{5, 13}, []any{&five, 13}, sql.RawBytes("5,13"),
		},
		"{5}":          {[]*int32{&five}, uint64(5)},
		"{}":           {[]any{}, []int64(nil)},
		"NULL":         {[]any{5, nil}, []*int32{nil}},
		"not an":       {[]any{5.0}, []float64{5}, [][]int64{{5}}, []string{"5"}},
		"out of range": {[]int64{-1}, []uint64{1 << 32}, []any{uint64(1 << 63)}},
		"cannot scan":  {5.0, [16]byte{}},
	} {
		for _, src := range sources {
			s := ids.GroupIDSetOf(42)
			err := s.Scan(src)
			refused := errors.Is(err, dispatch.ErrInvalid) && strings.Contains(err.Error(), want) && s.String() == "{42}"
			if !refused && s.String() != want {
				t.Errorf("%#v scans as %v, %v; want %s", src, s, err, want)
			}
		}
	}
}
