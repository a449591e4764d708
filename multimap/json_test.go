package multimap_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

func TestJSON(t *testing.T) {
	for input, want := range map[string]string{
		`{"9":[3,1,3], "-2":[], "4":null, "9":[2]}`: `{"9":[1,2,3]}`, `{}`: `{}`, `null`: `{}`,
		`{"1":["9007199254740993", 2.0]}`: `{"1":[2,9007199254740993]}`, ` { "1" : [ 2 ] } `: `{"1":[2]}`,
		`{"1":[null]}`: "", `{"200":[1]}`: "", `{"1":[-1]}`: "", `{"1":[1.5]}`: "", `{"x":[1]}`: "", `[1]`: "", `{"1":1}`: "",
		`{"1":"AQID"}`: "",
	} {
		var m multimap.Map[int8, uint64]
		err := json.Unmarshal([]byte(input), &m)
		if want == "" && errors.Is(err, multimap.ErrInvalid) {
			want, err = `{}`, nil
		}
		if got, _ := json.Marshal(&m); err != nil || string(got) != want {
			t.Errorf("%s reads as %s, %v", input, got, err)
		}
	}
}

func mapOf[K, V sorted.Integer](k K, values ...V) *multimap.Map[K, V] {
	var b multimap.Batch[K, V]
	b.Insert(k, values...)
	return multimap.New(&b)
}

func checkJSON[V sorted.Integer](t *testing.T, m *multimap.Map[int, V], written string, alsoRead ...string) {
	t.Helper()
	if got, err := json.Marshal(m); err != nil || string(got) != written {
		t.Errorf("%v is written as %s, %v", m, got, err)
	}
	for _, input := range append(alsoRead, written) {
		var got multimap.Map[int, V]
		if err := json.Unmarshal([]byte(input), &got); err != nil || !got.Equal(m) {
			t.Errorf("%s reads as %v, %v", input, &got, err)
		}
	}
}

// An optional writes 0 as null, and has an error of its own.
type optional uint32

var errUnlucky = errors.New("unlucky")

func (o optional) MarshalJSON() ([]byte, error) {
	if o == 0 {
		return []byte("null"), nil
	}
	return json.Marshal(uint32(o))
}

func (o *optional) UnmarshalJSON(data []byte) error {
	if string(data) == `"unlucky"` {
		return errUnlucky
	}
	return json.Unmarshal(data, (*uint32)(o))
}

func TestJSONOfEachTypeOfValue(t *testing.T) {
	checkJSON(t, mapOf[int, uint8](7, 1, 2, 3), `{"7":[1,2,3]}`, `{"7":"AQID"}`)
	checkJSON(t, mapOf[int, optional](7, 0, 2), `{"7":[null,2]}`)
}

func TestTheDecodersErrorsAreWrapped(t *testing.T) {
	decode := func(input string) error { return new(multimap.Map[uint8, optional]).UnmarshalJSON([]byte(input)) }
	_, isSyntax := errors.AsType[*json.SyntaxError](decode(`{"1":[`))
	_, isKeysType := errors.AsType[*json.UnmarshalTypeError](decode(`{"300":[1]}`))
	_, isValuesType := errors.AsType[*json.UnmarshalTypeError](decode(`{"1":[-1]}`))
	own := decode(`{"1":["unlucky"]}`)
	if !isSyntax || !isKeysType || !isValuesType || !errors.Is(own, errUnlucky) || !strings.Contains(own.Error(), `key "1"`) {
		t.Error(isSyntax, isKeysType, isValuesType, own)
	}
}

func TestDecodingNeverChangesAVersion(t *testing.T) {
	type holder struct {
		M *multimap.Map[int, int32]
		R *multimap.Relation[int, int32]
	}
	m := mapOf[int, int32](1, 2)
	shared := holder{m, multimap.NewRelation(m)}
	file, _ := mapOf[int, int32](3, 4).MarshalBinary()
	copied := shared
	for _, err := range []error{
		json.Unmarshal([]byte(`{"M":{"3":[4]}}`), &copied), json.Unmarshal([]byte(`{"R":{"3":[4]}}`), &copied),
		copied.M.UnmarshalBinary(file), copied.R.UnmarshalBinary(file),
	} {
		if err == nil || !strings.Contains(err.Error(), "not empty") {
			t.Errorf("decoding gives %v", err)
		}
	}
	if got := fmt.Sprint(shared.M, shared.R, shared.R.ByValue()); got != "{1:{2}} {1:{2}} {2:{1}}" {
		t.Errorf("the shared versions are now %s", got)
	}
}

func TestPrinting(t *testing.T) {
	var b multimap.Batch[int8, uint64]
	b.Insert(-1, 13, 5)
	b.Insert(2, 1<<63)
	m := multimap.New(&b)
	var logged strings.Builder
	slog.New(slog.NewTextHandler(&logged, nil)).Info("", "m", m, "r", multimap.NewRelation(m))
	const want = "{-1:{5 13} 2:{9223372036854775808}}"
	if fmt.Sprint(m) != want || strings.Count(logged.String(), want) != 2 || (*wide)(nil).String() != "{}" {
		t.Errorf("fmt prints %v, and slog %s", m, &logged)
	}
	b.Insert(1, sorted.Between[uint64](0, 100_000).AppendTo(nil)...)
	if got := multimap.New(&b).String(); !strings.HasSuffix(got, " 996 997 ...} ...}") {
		t.Errorf("a large map ends with %s", got[len(got)-40:])
	}
}
