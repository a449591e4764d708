package typed

import (
	"database/sql/driver"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/codec"
)

// Value returns the string {5,13}, unless pgx called the method that calls it.
func Value[T Integer](keys dispatch.Set) (driver.Value, error) {
	return codec.Value(keys.Len(), indexerOf[T](keys).at), nil
}

// Scan replaces *keys with those of the members in a column's value.
func Scan[T Integer](keys *dispatch.Set, src any) error {
	return codec.Scan(src, func(data []byte) error { return UnmarshalText[T](keys, data) })
}

// MarshalYAML returns the members as a list.
func MarshalYAML[T Integer](keys dispatch.Set) (any, error) {
	return codec.YAML(keys.Len(), indexerOf[T](keys).at), nil
}

// UnmarshalYAML replaces *keys with those of the members in a list or a scalar.
func UnmarshalYAML[T Integer](keys *dispatch.Set, unmarshal func(any) error) error {
	members, err := codec.ParseYAML[T](unmarshal)
	return replace(keys, members, err)
}

// MarshalBSONValue returns the members as an array.
func MarshalBSONValue[T Integer](keys dispatch.Set) (byte, []byte, error) {
	return codec.BSON(keys.Len(), indexerOf[T](keys).at)
}

// UnmarshalBSONValue replaces *keys with those of the members in an array.
func UnmarshalBSONValue[T Integer](keys *dispatch.Set, typ byte, data []byte) error {
	members, err := codec.ParseBSON[T](typ, data)
	return replace(keys, members, err)
}

// ProxyBSON returns the members as a slice.
func ProxyBSON[T Integer](keys dispatch.Set) ([]int64, error) {
	return codec.ProxyBSON(keys.Len(), indexerOf[T](keys).at)
}

// UnmarshalBSON is UnmarshalBSONValue for a value that comes without its type.
func UnmarshalBSON[T Integer](keys *dispatch.Set, data []byte) error {
	return codec.UnmarshalBSON(data, func(typ byte, data []byte) error {
		return UnmarshalBSONValue[T](keys, typ, data)
	})
}

// Hash returns a hash of the members.
func Hash[T Integer](keys dispatch.Set) (uint64, error) {
	return codec.Hash(keys.Len(), indexerOf[T](keys).at), nil
}
