package text

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"

	"github.com/intset/intset/internal/fault"
)

// WithoutMark drops the byte-order mark of UTF-8.
func WithoutMark(data []byte) []byte { return bytes.TrimPrefix(data, []byte("\ufeff")) }

// ToUTF8 decodes data as its byte-order mark says, and drops the mark.
func ToUTF8(data []byte) ([]byte, error) {
	var order binary.ByteOrder
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return nil, fault.Invalid("line 1: text is UTF-32; save it as UTF-8 or UTF-16")
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		order = binary.BigEndian
	default:
		return WithoutMark(data), nil
	}
	if len(data)%2 != 0 {
		return nil, fault.Invalid("UTF-16 text is truncated: it has an odd length of %d bytes", len(data))
	}
	units := make([]uint16, len(data)/2-1)
	for i := range units {
		units[i] = order.Uint16(data[2+2*i:])
	}
	runes := utf16.Decode(units)
	if !slices.Equal(utf16.Encode(runes), units) {
		return nil, fault.Invalid("UTF-16 text has half of a surrogate pair")
	}
	return []byte(string(runes)), nil
}
