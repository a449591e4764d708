package text

import (
	"errors"
	"strconv"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// EachString calls visit with each element of a JSON array of strings and integers.
// It refuses the ill-formed text that encoding/json would silently turn into U+FFFD.
func EachString(data []byte, visit func(string) error) error {
	return eachElement(data, func(element []byte) error {
		switch {
		case element[0] == '-' || isDigit(element[0]):
			member, err := numeral(element)
			if err != nil {
				return err
			}
			return visit(member)
		case element[0] != '"':
			return errors.New("is not a string or an integer")
		case !utf8.Valid(element):
			return errors.New("is not valid UTF-8")
		case hasLoneSurrogate(element):
			return errors.New("has half of a surrogate pair")
		}
		return visit(string(unquoteJSON(element)))
	})
}

const escapeSize = len(`\uD83D`)

func hasLoneSurrogate(quoted []byte) bool {
	for i := 0; i < len(quoted); i++ {
		if quoted[i] != '\\' {
			continue
		}
		if r := escapedRune(quoted[i:]); utf16.IsSurrogate(r) {
			i += escapeSize
			if utf16.DecodeRune(r, escapedRune(quoted[i:])) == unicode.ReplacementChar {
				return true
			}
		}
		i++
	}
	return false
}

// escapedRune returns the value of the \u escape that valid JSON starts with, or 0.
func escapedRune(data []byte) rune {
	if len(data) < escapeSize || data[0] != '\\' || data[1] != 'u' {
		return 0
	}
	r, _ := strconv.ParseUint(string(data[2:escapeSize]), 16, 16)
	return rune(r)
}
