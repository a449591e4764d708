package multimap

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/intset/intset/internal/fault"
)

// AppendBinary appends m's file to dst.
func (m *Map[K, V]) AppendBinary(dst []byte) ([]byte, error) {
	buffer := bytes.NewBuffer(dst)
	_, err := m.WriteTo(buffer)
	return buffer.Bytes(), err
}

// MarshalBinary returns m's file.
func (m *Map[K, V]) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary makes m a copy of the map in a file. Like UnmarshalJSON, it is for a Map that nothing else uses yet,
// and leaves it as it was on an error.
func (m *Map[K, V]) UnmarshalBinary(data []byte) error {
	in := input{data: data}
	read, err := decode[K, V](&in, false)
	switch {
	case err != nil:
		return err
	case in.length < uint64(len(data)):
		return fault.Invalid("%d bytes follow the multimap's file", uint64(len(data))-in.length)
	}
	*m = *read
	return nil
}

// MarshalJSON returns the JSON of a map[K][]V.
func (m *Map[K, V]) MarshalJSON() ([]byte, error) { return json.Marshal(maps.Collect(m.All())) }

// UnmarshalJSON reads that, with values in any order and with repeats. A key that is repeated has the values
// of each time. null in the place of the whole leaves m as it is.
func (m *Map[K, V]) UnmarshalJSON(data []byte) error {
	var whole map[K]json.RawMessage // which checks the syntax, and the keys
	if err := json.Unmarshal(data, &whole); err != nil || whole == nil {
		return invalidJSON(err)
	}
	var b Batch[K, V]
	tokens := json.NewDecoder(bytes.NewReader(data))
	_, _ = tokens.Token()
	for tokens.More() {
		start, list := tokens.InputOffset(), json.RawMessage(nil)
		_, err := tokens.Token()
		if err = cmp.Or(err, tokens.Decode(&list)); err == nil {
			err = b.insertJSON(bytes.TrimLeft(data[start:tokens.InputOffset()], ", \t\r\n"), list)
		}
		if err != nil {
			return invalidJSON(err)
		}
	}
	*m = *New(&b)
	return nil
}

// insertJSON takes one member of an object, and the list in it.
func (b *Batch[K, V]) insertJSON(member, list []byte) error {
	var one map[K][]V
	if err := json.Unmarshal(slices.Concat([]byte("{"), member, []byte("}")), &one); err != nil {
		return err
	}
	for k, values := range one {
		var pointers []*V
		if bytes.Contains(list, []byte("null")) && json.Unmarshal(list, &pointers) == nil && slices.Contains(pointers, nil) {
			return fmt.Errorf("key %d has null among its values", k)
		}
		b.Insert(k, values...)
	}
	return nil
}

func invalidJSON(err error) error {
	if err == nil {
		return nil
	}
	return fault.Invalid("a multimap's JSON: %v", err)
}

// An encoder that finds no method of its own sees no fields either, and would write any map as empty. These
// have value receivers, so that it also finds them in a struct that it cannot address.

var errNoForm = errors.New("multimap: a Map is encoded only as JSON or binary, and through a pointer")

// MarshalText returns an error, so that XML, YAML and TOML do not write a map as empty. Store MarshalBinary's bytes.
func (Map[K, V]) MarshalText() ([]byte, error) { return nil, errNoForm }

// MarshalBSON returns an error, as MarshalText does.
func (Map[K, V]) MarshalBSON() ([]byte, error) { return nil, errNoForm }

// IsZero reports whether m is empty, for the encoders that omit such a field.
func (m Map[K, V]) IsZero() bool { return m.keys == 0 }
