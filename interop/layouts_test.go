package interop

import (
	"encoding/json"
	"errors"
	"fmt"
	"testing"

	gojson "github.com/goccy/go-json"
	jsoniter "github.com/json-iterator/go"
	segmentio "github.com/segmentio/encoding/json"
	"github.com/ugorji/go/codec"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
	"github.com/intset/intset/set"
)

func ugorji(format codec.Handle) encoder {
	return encoder{
		marshal: func(v any) (data []byte, err error) {
			err = codec.NewEncoderBytes(&data, format).Encode(v)
			return data, err
		},
		unmarshal: func(data []byte, v any) error { return codec.NewDecoderBytes(data, format).Decode(v) },
	}
}

// These find a value's address through unsafe, by a guess at how an interface holds it.
var (
	guessingJSON = map[string]encoder{
		"json-iterator": {marshal: jsoniter.Marshal, unmarshal: jsoniter.Unmarshal},
		"segmentio":     {marshal: segmentio.Marshal, unmarshal: segmentio.Unmarshal},
		"goccy/go-json": {marshal: gojson.Marshal, unmarshal: gojson.Unmarshal},
		"ugorji's JSON": ugorji(new(codec.JsonHandle)),
	}
	guessingBinary = map[string]encoder{
		"ugorji's CBOR":        ugorji(new(codec.CborHandle)),
		"ugorji's MessagePack": ugorji(new(codec.MsgpackHandle)),
	}
)

func sendHolder[H any](t *testing.T, holder H) {
	t.Helper()
	want, _ := json.Marshal(holder)
	send := func(name string, e encoder, isJSON bool) {
		for _, value := range []any{holder, &holder} {
			var got H
			data, err := e.marshal(value)
			err = errors.Join(err, e.unmarshal(data, &got))
			if read, _ := json.Marshal(got); err != nil || string(read) != string(want) || isJSON && string(data) != string(want) {
				t.Errorf("%s wrote a %T as %.60q and read %.60s, %v; want %s", name, value, data, read, err, want)
			}
		}
	}
	for name, e := range guessingJSON {
		send(name, e, true)
	}
	for name, e := range guessingBinary {
		send(name, e, false)
	}
}

func sendEverywhere[S fmt.Stringer](t *testing.T, s S) {
	t.Helper()
	sendHolder(t, s)
	sendHolder(t, struct{ Only S }{s})
	sendHolder(t, struct{ First, Second S }{s, s})
	sendHolder(t, struct{ Pointer *S }{&s})
	sendHolder(t, []S{s, s})
	sendHolder(t, [1]S{s})
	sendHolder(t, map[string]S{"k": s})
}

func TestEncodersThatGuessTheLayout(t *testing.T) {
	sendEverywhere(t, intset16.Of(5, 13))
	sendEverywhere(t, intset32.Of(5, 100000))
	sendEverywhere(t, intset64.Of(5, 1<<40))
	sendEverywhere(t, dispatch.Of(-13, 5))
	sendEverywhere(t, dispatch.Set{})
	sendEverywhere(t, ids.UserIDSetOf(5, 1<<60))
	sendEverywhere(t, ids.OffsetSetOf(-5))
	sendEverywhere(t, *set.Of("5", "a"))
}
