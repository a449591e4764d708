package interop

import (
	"bytes"
	"encoding/gob"
	"maps"
	"testing"

	"github.com/intset/intset/multimap"
)

type lists = multimap.Map[uint32, uint32]

type heldByPointer struct {
	Lists *lists `json:"lists,omitempty" xml:"lists,omitempty" yaml:"lists,omitempty" toml:"lists,omitempty" msgpack:"lists,omitempty" bson:"lists,omitempty"`
}

type heldByValue struct {
	Lists lists `json:"lists,omitzero" xml:"lists,omitempty" yaml:"lists,omitempty" toml:"lists,omitempty" msgpack:"lists,omitempty" bson:"lists,omitempty"`
}

// keepsOrRefuses reports whether an encoder sends a holder whole. If not, it must refuse to write it.
func keepsOrRefuses[H any](t *testing.T, name string, e encoder, sent H, held func(*H) *lists) (isKept bool) {
	t.Helper()
	for _, value := range []any{sent, &sent} {
		var got H
		data, err := e.marshal(value)
		isKept = err == nil
		if isKept {
			if err = e.unmarshal(data, &got); err != nil || !held(&got).Equal(held(&sent)) {
				t.Errorf("%s wrote a %T as %q, which reads as %d pairs, %v", name, value, data, held(&got).Pairs(), err)
			}
		}
	}
	return isKept
}

func TestNoEncoderLosesAMultimap(t *testing.T) {
	var b multimap.Batch[uint32, uint32]
	b.Insert(5, 13, 21)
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
	for name, e := range all {
		isKept := keepsOrRefuses(t, name, e, heldByPointer{multimap.New(&b)}, func(h *heldByPointer) *lists { return h.Lists })
		if !isKept && (name == "json" || name == "gob" || name == "msgpack" || guessingJSON[name].marshal != nil) {
			t.Errorf("%s refuses a pointer to a map", name)
		}
		keepsOrRefuses(t, name, e, heldByValue{*multimap.New(&b)}, func(h *heldByValue) *lists { return &h.Lists })
	}
}
