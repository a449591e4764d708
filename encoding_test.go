package intset_test

import (
	"bytes"
	"encoding"
	"encoding/gob"
	"encoding/json"
	"errors"
	"flag"
	"math"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
	"github.com/intset/intset/set"
)

// A record holds sets in the places where programs put them.
type record[S any] struct {
	Field, Empty S
	Map          map[string]S
	Pointer, Nil *S
}

func toJSON[T any](t *testing.T, v T) string {
	t.Helper()
	data, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func checkEncoders[S any](t *testing.T, s S, asJSON string) {
	t.Helper()
	sent := record[S]{Field: s, Map: map[string]S{"k": s}, Pointer: &s}
	want := `{"Field":` + asJSON + `,"Empty":[],"Map":{"k":` + asJSON + `},"Pointer":` + asJSON + `,"Nil":null}`
	var viaJSON, viaGob record[S]
	var stream bytes.Buffer
	err := errors.Join(json.Unmarshal([]byte(want), &viaJSON), gob.NewEncoder(&stream).Encode(&sent), gob.NewDecoder(&stream).Decode(&viaGob))
	if err != nil {
		t.Fatalf("%T: %v", s, err)
	}
	for name, r := range map[string]record[S]{"as built": sent, "through JSON": viaJSON, "through gob": viaGob} {
		if got := toJSON(t, r); got != want {
			t.Errorf("%T %s is %s, want %s", s, name, got, want)
		}
	}

	if err := json.Unmarshal([]byte(`{"Field":null,"Pointer":null}`), &viaJSON); err != nil || viaJSON.Pointer != nil {
		t.Errorf("%T: null gives %v", s, err)
	}
	if err := json.Unmarshal([]byte(`{"Field":["1",{}]}`), &viaJSON); !errors.Is(err, dispatch.ErrInvalid) {
		t.Errorf("%T: a bad element gives %v", s, err)
	}
	if got := toJSON(t, viaJSON.Field); got != asJSON {
		t.Errorf("%T: null or an error changed the set to %s", s, got)
	}
}

func checkFlag[S encoding.TextMarshaler, P interface {
	*S
	encoding.TextUnmarshaler
}](t *testing.T, initial S) {
	t.Helper()
	var s S
	before := toJSON(t, initial)
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.TextVar(P(&s), "ids", initial, "")
	if err := flags.Parse([]string{"-ids", "9,4"}); err != nil || toJSON(t, s) != "[4,9]" || toJSON(t, initial) != before {
		t.Errorf("%T: the flag is %v and its default %v, %v", s, s, initial, err)
	}
}

func TestStandardEncoders(t *testing.T) {
	checkEncoders(t, intset16.Of(5, -13), "[-13,5]")
	checkEncoders(t, intset32.Of(5, 1<<20), "[5,1048576]")
	checkEncoders(t, intset64.Of(math.MinInt64), "[-9223372036854775808]")
	checkEncoders(t, dispatch.Of(5, math.MaxInt64), "[5,9223372036854775807]")
	checkEncoders(t, ids.UserIDSetOf(5, math.MaxUint64), "[5,18446744073709551615]")
	checkEncoders(t, ids.GroupIDSetOf(5, math.MaxUint32), "[5,4294967295]")
	checkEncoders(t, *set.Of("13", "5"), `["5","13"]`)
	checkEncoders(t, *set.Of("b", "13", "a", "5"), `["5","13","a","b"]`)

	checkFlag(t, intset16.Of(1))
	checkFlag(t, intset32.Of(1))
	checkFlag(t, intset64.Of(1))
	checkFlag(t, dispatch.Of(1, 2, 3))
	checkFlag(t, ids.UserIDSet{})
}

func TestErrInvalidIsOneValue(t *testing.T) {
	for _, err := range []error{intset16.ErrInvalid, intset32.ErrInvalid, intset64.ErrInvalid, set.ErrInvalid} {
		if !errors.Is(err, dispatch.ErrInvalid) {
			t.Errorf("%v is another value", err)
		}
	}
}
