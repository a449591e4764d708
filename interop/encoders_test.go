package interop

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	burntsushi "github.com/BurntSushi/toml"
	goccy "github.com/goccy/go-yaml"
	"github.com/google/go-cmp/cmp"
	pelletier "github.com/pelletier/go-toml/v2"
	"github.com/stretchr/testify/assert"
	"github.com/vmihailenco/msgpack/v5"
	bsonv1 "go.mongodb.org/mongo-driver/bson"
	"go.mongodb.org/mongo-driver/v2/bson"
	"go.yaml.in/yaml/v3"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
	"github.com/intset/intset/set"
)

type encoder struct {
	marshal   func(any) ([]byte, error)
	unmarshal func([]byte, any) error
	omits     bool // it leaves out an empty set that is tagged so
}

var encoders = map[string]encoder{
	"json":       {json.Marshal, json.Unmarshal, true},
	"xml":        {xml.Marshal, xml.Unmarshal, false},
	"yaml":       {yaml.Marshal, yaml.Unmarshal, true},
	"goccy":      {goccy.Marshal, goccy.Unmarshal, true},
	"burntsushi": {burntsushi.Marshal, burntsushi.Unmarshal, false},
	"pelletier":  {pelletier.Marshal, pelletier.Unmarshal, false},
	"msgpack":    {msgpack.Marshal, msgpack.Unmarshal, true},
	"bson":       {bson.Marshal, bson.Unmarshal, true},
	"bsonv1":     {bsonv1.Marshal, bsonv1.Unmarshal, true},
}

type record[S fmt.Stringer] struct {
	XMLName  struct{} `xml:"record" json:"-" yaml:"-" toml:"-" msgpack:"-" bson:"-"`
	Plain    S        `json:"plain" xml:"plain" yaml:"plain" toml:"plain" msgpack:"plain" bson:"plain"`
	Optional S        `json:"optional,omitzero" xml:"optional,omitempty" yaml:"optional,omitempty" toml:"optional,omitempty" msgpack:"optional,omitempty" bson:"optional,omitempty"`
	Pointer  *S       `json:"pointer,omitzero" xml:"pointer,omitempty" yaml:"pointer,omitempty" toml:"pointer,omitempty" msgpack:"pointer,omitempty" bson:"pointer,omitempty"`
	Nil      *S       `json:"nil,omitzero" xml:"nil,omitempty" yaml:"nil,omitempty" toml:"nil,omitempty" msgpack:"nil,omitempty" bson:"nil,omitempty"`
}

func (r record[S]) holds(want S) bool {
	var pointed S
	if r.Pointer != nil {
		pointed = *r.Pointer
	}
	return r.Nil == nil && r.Plain.String() == want.String() && r.Optional.String() == want.String() && pointed.String() == want.String()
}

// roundTrip sends s through each encoder, by value and by pointer. Those that
// are named must refuse it.
func roundTrip[S interface {
	fmt.Stringer
	IsZero() bool
}](t *testing.T, s S, refusedBy ...string) {
	t.Helper()
	sent := record[S]{Plain: s, Optional: s, Pointer: &s}
	for name, e := range encoders {
		for _, value := range []any{sent, &sent} {
			data, err := e.marshal(value)
			if slices.Contains(refusedBy, name) {
				if err == nil {
					t.Errorf("%s wrote %q as %q, and must refuse it", name, s, data)
				}
				continue
			}
			var got record[S]
			if err := errors.Join(err, e.unmarshal(data, &got)); err != nil || !got.holds(s) {
				t.Errorf("%s wrote %T %q as %q and read %q, %v", name, s, s, data, got.Plain, err)
			}
			if e.omits && bytes.Contains(data, []byte("optional")) == s.IsZero() {
				t.Errorf("%s wrote %T %q as %q; only an empty set is to be omitted", name, s, s, data)
			}
		}
	}
}

func TestEverySetThroughEveryEncoder(t *testing.T) {
	for _, members := range [][]int64{nil, {5}, {-13, 0, 5}} {
		roundTrip(t, intset16.Of(as[int16](members)...))
		roundTrip(t, intset32.Of(as[int32](members)...))
		roundTrip(t, intset64.Of(members...))
		roundTrip(t, dispatch.Of(members...))
		roundTrip(t, ids.OffsetSetOf(as[ids.Offset](members)...))
		roundTrip(t, ids.GroupIDSetOf(as[ids.GroupID](members)...))
		roundTrip(t, *set.FromInts(dispatch.Of(members...)))
	}
	roundTrip(t, dispatch.Of(math.MinInt64, 1<<53+1, math.MaxInt64))
	roundTrip(t, ids.UserIDSetOf(5, math.MaxInt64))
	roundTrip(t, ids.UserIDSetOf(5, math.MaxUint64), "msgpack", "bson", "bsonv1")

	emptied, emptiedWords := dispatch.Of(1<<40), set.Of("a")
	emptied.Remove(1 << 40)
	emptiedWords.Remove("a")
	roundTrip(t, emptied)
	roundTrip(t, *emptiedWords)
}

func as[E ~int8 | int16 | int32 | ~uint32](members []int64) []E {
	converted := make([]E, len(members))
	for i, v := range members {
		converted[i] = E(v)
	}
	return converted
}

// awkward are members that some format gives a meaning to.
var awkward = []string{
	"", " ", "a", "a b", " a", "a ", "a,b", "{", "}", `"`, "'", `\`, `\"`, "NULL", "null", "~", "true", "no", "007", "0x10", "1e3", "1.0", "-0",
	".inf", "-", "- a", "? a", "a: b", "a #b", "#", "&a", "*a", "!a", "|", ">", "%", "@", "<a>&amp;", "<<", "=", "2001-01-01", "1:30",
	"\t", "\n", "a\n", "\na", "a\r\nb", "\r", "é", "\u0085", "\u00a0", "\u2028", "\ufeff", "\ufffd", "\U0001F600", "\x7f", "---", "[1]",
}

func TestStringsSurviveOrAreRefused(t *testing.T) {
	for _, m := range awkward {
		roundTrip(t, *set.Of(m))
	}
	roundTrip(t, *set.Of(append(awkward, "5", "-13")...))
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		pick := func() string { return awkward[random.IntN(len(awkward))] }
		roundTrip(t, *set.Of(pick()+pick()+pick(), pick()+"\n"+pick()))
	}
	for _, m := range []string{"\x00", "a\x1b", "\v", "\uffff"} {
		roundTrip(t, *set.Of(m), "xml", "burntsushi", "pelletier")
	}
	roundTrip(t, *set.Of("\xff"), "json", "xml", "yaml", "goccy", "burntsushi", "pelletier", "bson", "bsonv1")
}

// readYAML returns what each decoder makes of a field that held {42}.
func readYAML[S fmt.Stringer](t *testing.T, before func() S, value, want string) {
	t.Helper()
	for _, name := range []string{"yaml", "goccy"} {
		got := record[S]{Plain: before()}
		err := encoders[name].unmarshal([]byte("plain: "+value), &got)
		if failed := err != nil && got.Plain.String() == before().String(); failed != (want == "error") || err == nil && got.Plain.String() != want {
			t.Errorf("%s reads %q as %v, %v; want %s", name, value, got.Plain, err, want)
		}
	}
}

func TestYAMLAsPeopleWriteIt(t *testing.T) {
	for value, want := range map[string]string{
		"[5, 13]": "{5 13}", "\n- 13 # a comment\n# another\n- '5'\n- 5.0\n": "{5 13}", "5,13": "{5 13}", `"5,13"`: "{5 13}", "5": "{5}", "-5": "{-5}",
		"010": "{10}", "[010]": "{10}", "[&a 5, *a]": "{5}", `""`: "{}", "[]": "{}", "{}": "{}", "[9007199254740993]": "{9007199254740993}",
		"{5, 13}": "error", "{5 13}": "error", "[5, null]": "error", "[[5]]": "error", "[5.5]": "error", "[true]": "error", "[a]": "error", "[5 13]": "error",
		"[9007199254740993.0]": "error", "[9223372036854775808]": "error", "[99999999999999999999]": "error", "true": "error",
	} {
		readYAML(t, func() dispatch.Set { return dispatch.Of(42) }, value, want)
	}
	readYAML(t, func() intset16.Set { return intset16.Of(42) }, "[32768]", "error")
	readYAML(t, func() ids.GroupIDSet { return ids.GroupIDSetOf(42) }, "[-1]", "error")
	for value, want := range map[string]string{
		"[5, a, 007, 1.50, True, 0x10]": "{5,007,0x10,1.50,True,a}", `'{a,"b c"}'`: `{a,"b c"}`,
		"{a, b}": "error", "[a, null]": "error", "[[a]]": "error", "a": "error",
	} {
		readYAML(t, func() set.Set { return *set.Of("42") }, value, want)
	}
}

func TestBSON(t *testing.T) {
	data, err := bson.Marshal(record[dispatch.Set]{Plain: dispatch.Of(13, 5)})
	if got := bson.Raw(data).String(); err != nil || got != `{"plain": [{"$numberLong":"5"},{"$numberLong":"13"}]}` {
		t.Errorf("the document is %s, %v", got, err)
	}
	for _, c := range []struct {
		value any
		want  string
	}{
		{bson.A{int32(-5), int64(13), 7.0, 7}, "{-5 7 13}"}, {nil, "{}"}, {bson.A{}, "{}"},
		{bson.A{1.5}, "whole"}, {bson.A{math.NaN()}, "whole"}, {bson.A{math.Inf(1)}, "whole"}, {bson.A{1e18}, "precision"}, {bson.A{1 << 31}, "out of range"},
		{bson.A{"5"}, "string"}, {bson.A{nil}, "element 0"}, {bson.A{1, bson.A{5}}, "element 1"}, {bson.M{"0": 5}, "not an array"}, {5, "not an array"},
	} {
		data, _ := bson.Marshal(bson.M{"plain": c.value})
		got := record[intset32.Set]{Plain: intset32.Of(42)}
		err := bson.Unmarshal(data, &got)
		if refused := errors.Is(err, dispatch.ErrInvalid) && strings.Contains(err.Error(), c.want) && got.Plain.String() == "{42}"; !refused && got.Plain.String() != c.want {
			t.Errorf("%v reads as %v, %v; want %s", c.value, got.Plain, err, c.want)
		}
	}
}

func TestBothMongoDriversAgree(t *testing.T) {
	for _, value := range []any{dispatch.Of(5, 1<<40), dispatch.Set{}, ids.GroupIDSetOf(4e9, 5), set.Of("a", "5"), set.New()} {
		first, err := bsonv1.Marshal(map[string]any{"plain": value})
		if second, _ := bson.Marshal(map[string]any{"plain": value}); err != nil || !bytes.Equal(first, second) {
			t.Errorf("%v is %v in v1 and %v in v2; %v", value, bson.Raw(first), bson.Raw(second), err)
		}
	}
	// v1 does not say what type a value has.
	for _, value := range []any{bson.M{"a": 5}, int32(5), int64(8), int64(5), "", "0", 5.0, true, []byte{0}, bson.A{1.5}} {
		data, _ := bson.Marshal(bson.M{"plain": value})
		ints, words := record[dispatch.Set]{Plain: dispatch.Of(42)}, record[set.Set]{Plain: *set.Of("42")}
		if !errors.Is(bsonv1.Unmarshal(data, &ints), dispatch.ErrInvalid) || bsonv1.Unmarshal(data, &words) == nil || ints.Plain.String()+words.Plain.String() != "{42}{42}" {
			t.Errorf("%#v reads as %v and %v", value, ints.Plain, words.Plain)
		}
	}
	null, _ := bson.Marshal(bson.M{"plain": nil})
	if got := (record[dispatch.Set]{Plain: dispatch.Of(42)}); bsonv1.Unmarshal(null, &got) != nil || got.Plain.Len() > 0 {
		t.Errorf("null reads as %v", got.Plain)
	}
}

func changeType[S fmt.Stringer](t *testing.T, s S, want *set.Set, refusedBy ...string) {
	t.Helper()
	for name, e := range encoders {
		if slices.Contains(refusedBy, name) {
			continue
		}
		var got record[set.Set]
		data, err := e.marshal(record[S]{Plain: s, Optional: s, Pointer: &s})
		if err := errors.Join(err, e.unmarshal(data, &got)); err != nil || !got.holds(*want) {
			t.Errorf("%s wrote %T %v as %q, and a set.Set reads %v, %v", name, s, s, data, got.Plain, err)
		}
	}
}

func TestAFieldCanBecomeASetOfStrings(t *testing.T) {
	for _, ints := range []dispatch.Set{{}, dispatch.Of(7), dispatch.Of(7, 9), dispatch.Of(-70000, 0), dispatch.Of(math.MinInt64, math.MaxInt64)} {
		changeType(t, ints, set.FromInts(ints))
	}
	changeType(t, ids.UserIDSetOf(7, math.MaxUint64), set.Of("7", "18446744073709551615"), "msgpack", "bson", "bsonv1")
}

// The files hold {-13 5 100000} as each encoder wrote it through a release.
func TestStoredRecords(t *testing.T) {
	for name, e := range encoders {
		files, _ := filepath.Glob("../testdata/stored/record*." + name)
		if len(files) == 0 {
			t.Errorf("no sample for %s", name)
		}
		for _, file := range files {
			data, err := os.ReadFile(file)
			var got struct {
				Ints, One, Empty dispatch.Set
				Users            ids.UserIDSet
			}
			want := "{{-13 5 100000} {5} {} {7 9223372036854775807}}"
			if filepath.Base(file) == "record1.bson" || filepath.Base(file) == "record2.bsonv1" { // it had no methods for that driver, and so wrote no members
				want = "{{} {} {} {}}"
			}
			if err := errors.Join(err, e.unmarshal(data, &got)); err != nil || fmt.Sprint(got) != want {
				t.Errorf("%s reads as %v, %v", file, got, err)
			}
		}
	}
}

// These are the claims of docs/formats.md.
func TestComparingSets(t *testing.T) {
	if a, b := dispatch.Of(5), dispatch.Of(5); assert.ObjectsAreEqual(a, b) || !cmp.Equal(a, b) || !assert.ObjectsAreEqual(a.String(), b.String()) {
		t.Error("sets of integers compare otherwise")
	}
	byMembers := cmp.Comparer(func(a, b set.Set) bool { return a.Equal(&b) })
	a, b, c := set.Of("a"), set.Of("a"), set.Of("c")
	if !cmp.Equal(a, b) || cmp.Equal(a, c) || !cmp.Equal([]set.Set{*a}, []set.Set{*b}, byMembers) || cmp.Equal(*a, *c, byMembers) {
		t.Error("sets of strings compare otherwise")
	}
}
