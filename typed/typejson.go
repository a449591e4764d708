package typed

import (
	"bytes"
	"database/sql/driver"
	"encoding/json"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/codec"
	"github.com/intset/intset/internal/text"
)

// These serve "gen -json type", in place of the functions whose names they extend.

// MarshalJSONByType returns the JSON of a slice of the members.
func MarshalJSONByType[T Integer](keys dispatch.Set) ([]byte, error) {
	return text.TypeJSON(keys.Len(), indexerOf[T](keys).at)
}

// UnmarshalJSONByType reads what MarshalJSONByType or MarshalJSON returns.
func UnmarshalJSONByType[T Integer](keys *dispatch.Set, data []byte) error {
	if text.IsNull(data) {
		return nil
	}
	members, err := text.ParseTypeJSON[T](data)
	return replace(keys, members, err)
}

// ValueByType is Value, and gives pgx's JSON columns what MarshalJSONByType returns.
func ValueByType[T Integer](keys dispatch.Set) (driver.Value, error) {
	return codec.ValueAs[T](keys.Len(), indexerOf[T](keys).at), nil
}

// ScanByType is Scan, and reads a JSON array as UnmarshalJSONByType does.
func ScanByType[T Integer](keys *dispatch.Set, src any) error {
	return codec.Scan(src, func(data []byte) error {
		if bytes.HasPrefix(bytes.TrimSpace(data), []byte("[")) && json.Valid(data) {
			return UnmarshalJSONByType[T](keys, data)
		}
		return UnmarshalText[T](keys, data)
	})
}
