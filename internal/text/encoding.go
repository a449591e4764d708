package text

import (
	"bytes"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/intset/intset/internal/fault"
)

// WithoutMark drops the byte-order mark of UTF-8.
func WithoutMark(data []byte) []byte { return bytes.TrimPrefix(data, []byte("\ufeff")) }

// ToUTF8 decodes data as its byte-order mark says, and drops the mark. Text without one is unchanged.
func ToUTF8(data []byte) ([]byte, error) {
	decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, fault.Invalid("text: %v", err)
	}
	// The decoder puts U+FFFD in the place of damage, which would silently alter a member that is a string.
	if n := bytes.Count(decoded, []byte("\ufffd")); n > 0 && n > replacementsIn(data) {
		return nil, fault.Invalid("UTF-16 text is truncated, or has half of a surrogate pair")
	}
	return decoded, nil
}

// replacementsIn returns how many times data spells out U+FFFD, in UTF-8 or in either order of UTF-16.
func replacementsIn(data []byte) (n int) {
	for _, spelling := range []string{"\ufffd", "\xff\xfd", "\xfd\xff"} {
		n += bytes.Count(data, []byte(spelling))
	}
	return n
}
