package multimap

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/text"
	"github.com/intset/intset/sorted"
)

// MarshalJSON returns an object with an array for each key, as encoding/json writes a map[K][]V. One-byte values
// are numbers too, and not base 64.
func (m *Map[K, V]) MarshalJSON() ([]byte, error) {
	arrays := make(map[K]json.RawMessage, m.Len())
	for k, list := range m.All() {
		array, err := text.TypeJSON(len(list), func(i int) V { return list[i] })
		if err != nil {
			return nil, fmt.Errorf("multimap: key %d: %w", k, err)
		}
		arrays[k] = array
	}
	return json.Marshal(arrays)
}

// UnmarshalJSON reads that. A list may have whatever a set's JSON may: any order, repeats and quoted integers. A key
// that is repeated has the values of each time. null in the place of the whole leaves m as it is. Otherwise, as with
// UnmarshalBinary, m must be empty.
func (m *Map[K, V]) UnmarshalJSON(data []byte) error {
	if text.IsNull(data) {
		return nil
	}
	var b Batch[K, V]
	if err := b.insertObject(text.WithoutMark(data)); err != nil {
		return fault.Invalid("a multimap's JSON: %w", err)
	}
	return m.become(New(&b))
}

// insertObject takes the members one at a time, since a Go map would keep only the last of a key that is repeated.
func (b *Batch[K, V]) insertObject(data []byte) error {
	if err := json.Unmarshal(data, new(map[K]json.RawMessage)); err != nil { // which checks the syntax, and the keys
		return err
	}
	tokens := json.NewDecoder(bytes.NewReader(data))
	if _, err := tokens.Token(); err != nil {
		return err
	}
	for tokens.More() {
		start := tokens.InputOffset()
		if _, err := tokens.Token(); err != nil {
			return err
		}
		name := bytes.TrimLeft(data[start:tokens.InputOffset()], ", \t\r\n")
		k, err := parseKey[K](name)
		if err != nil {
			return err
		}
		var array json.RawMessage
		if err := tokens.Decode(&array); err != nil {
			return err
		}
		values, err := parseList[V](array)
		if err != nil {
			return fmt.Errorf("key %s: %w", name, fault.Bare(err))
		}
		b.Insert(k, values...)
	}
	return nil
}

// parseKey reads a quoted name as encoding/json does a map's key.
func parseKey[K sorted.Integer](name []byte) (k K, err error) {
	var one map[K]bool
	err = json.Unmarshal(slices.Concat([]byte("{"), name, []byte(":true}")), &one)
	for key := range one {
		k = key
	}
	return k, err
}

func parseList[V sorted.Integer](array []byte) (values []V, err error) {
	switch {
	case text.IsNull(array):
		return nil, nil
	case array[0] == '"' && block.BytesIn[V]() == 1: // stored JSON has bytes in base 64
		err = json.Unmarshal(array, &values)
		return values, err
	}
	return text.ParseTypeJSON[V](array)
}
