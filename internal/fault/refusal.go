package fault

import "errors"

// NoEncoding is embedded in a type that cannot be stored. An encoder that finds no method of its own sees no
// exported field either, and would silently write such a value as empty, or read nothing into it.
//
// In a struct that is not comparable, put an integer before it. BurntSushi/toml looks at the fields in turn for
// omitempty, and panics on an unexported struct.
type NoEncoding struct{}

var errNoEncoding = errors.New("intset: no encoder can write or read a Query, a Cursor, a Batch or a Keyspace; " +
	"store a query's AppendTo, the Map that a batch makes, or a keyspace's WriteRDB")

// MarshalText returns an error, for JSON, XML, YAML, TOML and MessagePack.
func (NoEncoding) MarshalText() ([]byte, error) { return nil, errNoEncoding }

// UnmarshalText returns an error.
func (NoEncoding) UnmarshalText([]byte) error { return errNoEncoding }

// MarshalBinary returns an error, for gob and CBOR.
func (NoEncoding) MarshalBinary() ([]byte, error) { return nil, errNoEncoding }

// UnmarshalBinary returns an error.
func (NoEncoding) UnmarshalBinary([]byte) error { return errNoEncoding }

// MarshalBSON returns an error.
func (NoEncoding) MarshalBSON() ([]byte, error) { return nil, errNoEncoding }

// UnmarshalBSON returns an error.
func (NoEncoding) UnmarshalBSON([]byte) error { return errNoEncoding }

// UnmarshalYAML returns an error, since YAML does not offer a mapping to UnmarshalText.
func (NoEncoding) UnmarshalYAML(func(any) error) error { return errNoEncoding }

// IsZero returns false, so that omitempty does not drop the value in silence.
func (NoEncoding) IsZero() bool { return false }
