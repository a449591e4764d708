package interop

import (
	"bytes"
	"encoding/gob"
	"encoding/xml"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	pelletier "github.com/pelletier/go-toml/v2"

	"github.com/intset/intset/multimap"
	"github.com/intset/intset/set"
	"github.com/intset/intset/sorted"
)

type (
	lists    = multimap.Map[uint32, uint32]
	relation = multimap.Relation[uint32, uint32]
)

type holder[T any] struct {
	XMLName xml.Name `xml:"holder" json:"-" yaml:"-" toml:"-" msgpack:"-" bson:"-" codec:"-"`
	Held    T        `json:"held" xml:"held" yaml:"held" toml:"held" msgpack:"held" bson:"held"`
}

type optionalHolder[T any] struct {
	XMLName xml.Name `xml:"holder" json:"-" yaml:"-" toml:"-" msgpack:"-" bson:"-" codec:"-"`
	Held    T        `json:"held,omitempty,omitzero" xml:"held,omitempty" yaml:"held,omitempty" toml:"held,omitempty" msgpack:"held,omitempty" bson:"held,omitempty"`
}

func allEncoders() map[string]encoder {
	all := map[string]encoder{"gob": {
		marshal: func(v any) ([]byte, error) {
			var buffer bytes.Buffer
			err := gob.NewEncoder(&buffer).Encode(v)
			return buffer.Bytes(), err
		},
		unmarshal: func(data []byte, v any) error { return gob.NewDecoder(bytes.NewReader(data)).Decode(v) },
	}}
	for _, some := range []map[string]encoder{encoders, guessingJSON, guessingBinary} {
		maps.Copy(all, some)
	}
	return all
}

// keepsOrRefuses reports whether an encoder sends a holder whole. If not, it must refuse to write it.
func keepsOrRefuses[H any](t *testing.T, name string, e encoder, sent *H, describe func(*H) string) (isKept bool) {
	t.Helper()
	for _, value := range []any{*sent, sent} {
		data, err := e.marshal(value)
		isKept = err == nil
		if !isKept {
			continue
		}
		got := new(H)
		if err := e.unmarshal(data, got); err != nil || describe(got) != describe(sent) {
			t.Errorf("%s wrote a %T as %q, which reads as %s, %v", name, value, data, describe(got), err)
		}
	}
	return isKept
}

// readsOrRefuses gives a decoder what it wrote of some plain data. It must not pass that over in silence.
func readsOrRefuses[T any](t *testing.T, name string, e encoder, plain any, describe func(*T) string) {
	t.Helper()
	data, err := e.marshal(holder[any]{Held: plain})
	if err != nil {
		return // this encoder has no such form
	}
	if name == "pelletier" { // it gives a table to no method of any struct, and only this makes it say so
		e.unmarshal = func(data []byte, v any) error {
			return pelletier.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(v)
		}
	}
	var byValue holder[T]
	var byPointer holder[*T]
	empty := describe(new(T))
	if e.unmarshal(data, &byValue) == nil && describe(&byValue.Held) == empty {
		t.Errorf("%s reads %q into a %v as nothing", name, data, reflect.TypeFor[T]())
	}
	if e.unmarshal(data, &byPointer) == nil && (byPointer.Held == nil || describe(byPointer.Held) == empty) {
		t.Errorf("%s reads %q into a pointer to a %v as nothing", name, data, reflect.TypeFor[T]())
	}
}

// checkBothWays tries a value that is not empty with each encoder. Those that are named must keep a pointer to it.
func checkBothWays[T any](t *testing.T, sent *T, describe func(*T) string, keptBy ...string) {
	t.Helper()
	pointed := func(p *T) string {
		if p == nil {
			return "nil"
		}
		return describe(p)
	}
	for name, e := range allEncoders() {
		isKept := keepsOrRefuses(t, name, e, &holder[*T]{Held: sent}, func(h *holder[*T]) string { return pointed(h.Held) })
		keepsOrRefuses(t, name, e, &optionalHolder[*T]{Held: sent}, func(h *optionalHolder[*T]) string { return pointed(h.Held) })
		keepsOrRefuses(t, name, e, &holder[T]{Held: *sent}, func(h *holder[T]) string { return describe(&h.Held) })
		keepsOrRefuses(t, name, e, &optionalHolder[T]{Held: *sent}, func(h *optionalHolder[T]) string { return describe(&h.Held) })
		if !isKept && slices.Contains(keptBy, name) {
			t.Errorf("%s refuses a %T", name, sent)
		}
		for _, plain := range []any{map[string][]int{"1": {2, 3}}, []int{2, 3}, "2,3"} {
			readsOrRefuses(t, name, e, plain, describe)
		}
	}
}

func TestNoEncoderLosesAMultimap(t *testing.T) {
	var b multimap.Batch[uint32, uint32]
	b.Insert(5, 13, 21)
	b.Insert(8, sorted.Between[uint32](0, 5000).AppendTo(nil)...)
	keptBy := slices.AppendSeq([]string{"json", "gob", "msgpack"}, maps.Keys(guessingJSON))
	checkBothWays(t, multimap.New(&b), func(m *lists) string { return fmt.Sprint(m.Pairs(), m.Get(5)) }, keptBy...)
	checkBothWays(t, multimap.NewRelation(multimap.New(&b)), func(r *relation) string {
		return fmt.Sprint(r.ByKey().Pairs(), r.ByValue().Get(13))
	}, keptBy...)
}

func TestNoEncoderLosesWhatHasNoForm(t *testing.T) {
	var b multimap.Batch[uint32, uint32]
	b.Insert(5, 13, 21)
	checkBothWays(t, &b, func(b *multimap.Batch[uint32, uint32]) string { return fmt.Sprint(b.Len()) })
	q := sorted.Any([]uint32{5, 13})
	checkBothWays(t, &q, (*sorted.Query[uint32]).String)
	checkBothWays(t, q.Cursor(), func(c *sorted.Cursor[uint32]) string { return fmt.Sprint(c.Seek(0)) })
	k := set.NewKeyspace()
	k.SAdd("a", "5")
	checkBothWays(t, k, func(k *set.Keyspace) string { return fmt.Sprint(k.DBSize()) })
}
