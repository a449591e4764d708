package multimap

import (
	"bytes"
	"errors"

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

var errNotEmpty = errors.New("multimap: cannot decode into a Map or a Relation that is not empty, " +
	"since others may share it; decode into a new one")

// UnmarshalBinary makes m a copy of the map in a file. A version never changes, so m must be empty, and nothing
// else may use it yet. On an error it stays as it was.
func (m *Map[K, V]) UnmarshalBinary(data []byte) error {
	in := input{data: data}
	read, err := decode[K, V](&in, false)
	switch {
	case err != nil:
		return err
	case in.length < uint64(len(data)):
		return fault.Invalid("%d bytes follow the multimap's file", uint64(len(data))-in.length)
	}
	return m.become(read)
}

func (m *Map[K, V]) become(decoded *Map[K, V]) error {
	if m.Len() > 0 {
		return errNotEmpty
	}
	*m = *decoded
	return nil
}

// IsZero reports whether m is empty, for the encoders that omit such a field.
func (m *Map[K, V]) IsZero() bool { return m.Len() == 0 }

// These are a Relation's, which goes through encoders as its map by key does.

// AppendBinary appends the file of r's map by key.
func (r *Relation[K, V]) AppendBinary(dst []byte) ([]byte, error) { return r.ByKey().AppendBinary(dst) }

// MarshalBinary returns the file of r's map by key.
func (r *Relation[K, V]) MarshalBinary() ([]byte, error) { return r.ByKey().MarshalBinary() }

// MarshalJSON returns the JSON of r's map by key.
func (r *Relation[K, V]) MarshalJSON() ([]byte, error) { return r.ByKey().MarshalJSON() }

// UnmarshalBinary is [Map.UnmarshalBinary] for r's map by key, which it then transposes.
func (r *Relation[K, V]) UnmarshalBinary(data []byte) error {
	return r.decodeBy((*Map[K, V]).UnmarshalBinary, data)
}

// UnmarshalJSON is [Map.UnmarshalJSON] for r's map by key, which it then transposes.
func (r *Relation[K, V]) UnmarshalJSON(data []byte) error {
	return r.decodeBy((*Map[K, V]).UnmarshalJSON, data)
}

func (r *Relation[K, V]) decodeBy(unmarshal func(*Map[K, V], []byte) error, data []byte) error {
	m := *r.ByKey()
	if err := unmarshal(&m, data); err != nil {
		return err
	}
	if r.IsZero() {
		*r = *NewRelation(&m)
	}
	return nil
}

// IsZero reports whether r is empty, for the encoders that omit such a field.
func (r *Relation[K, V]) IsZero() bool { return r.ByKey().IsZero() }

// otherForms is embedded in a Map and a Relation. An encoder that finds no method of its own sees none of their
// contents either, and would write them as empty, or read nothing into them. These have value receivers, so that it
// also finds them in a struct that it cannot address.
type otherForms struct{}

var errNoForm = errors.New("multimap: a Map or a Relation is encoded only as JSON or binary, and through a pointer")

// MarshalText returns an error, for XML, YAML and TOML. Give those MarshalBinary's bytes.
func (otherForms) MarshalText() ([]byte, error) { return nil, errNoForm }

// UnmarshalText returns an error.
func (otherForms) UnmarshalText([]byte) error { return errNoForm }

// MarshalBSON returns an error.
func (otherForms) MarshalBSON() ([]byte, error) { return nil, errNoForm }

// UnmarshalBSON returns an error.
func (otherForms) UnmarshalBSON([]byte) error { return errNoForm }

// UnmarshalYAML returns an error, since YAML does not offer a mapping to UnmarshalText.
func (otherForms) UnmarshalYAML(func(any) error) error { return errNoForm }
