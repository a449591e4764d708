package fuzz

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/set"
)

// decode runs a decoder on a set that holds 42, and checks what a failure leaves.
func decode(t *testing.T, decoder func(*dispatch.Set, []byte) error, data []byte) (members []int64, ok bool) {
	t.Helper()
	s := dispatch.Of(42)
	err := decoder(&s, data)
	if err != nil && (!errors.Is(err, dispatch.ErrInvalid) || s.String() != "{42}") {
		t.Fatalf("the error %v left %v", err, s)
	}
	return s.AppendTo(nil), err == nil
}

// readBlob reads whatever members data seems to have. data is a valid blob
// exactly if the model writes it back.
func readBlob(data []byte) (m model[int64], valid bool) {
	if len(data) < 8 || data[0] != 2 && data[0] != 4 && data[0] != 8 {
		return m, false
	}
	var values []int64
	for member := range slices.Chunk(data[8:], int(data[0])) {
		unused := 64 - 8*len(member)
		values = append(values, int64(binary.LittleEndian.Uint64(append(slices.Clone(member), make([]byte, 8)...)))<<unused>>unused)
	}
	m = newModel(int(data[0]), ascending(values))
	return m, bytes.Equal(m.blob, data)
}

func FuzzBlob(f *testing.F) {
	for _, d := range testkit.Dumps(f) {
		f.Add([]byte(d.Blob))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, valid := readBlob(data)
		members, ok := decode(t, (*dispatch.Set).UnmarshalBinary, data)
		viewed, viewErr := dispatch.View(data)
		narrow, narrowErr := intset16.View(data)
		if ok != valid || (viewErr == nil) != valid {
			t.Fatalf("valid is %t, but UnmarshalBinary says %t and View %v", valid, ok, viewErr)
		}
		if fits := valid && newModel(2, members).width == 2; fits != (narrowErr == nil) || fits && narrow.String() != viewed.String() {
			t.Fatalf("intset16.View = %v, %v", narrow, narrowErr)
		}
		if written, _ := viewed.MarshalBinary(); valid && (!cmp.Equal(members, m.members) || !bytes.Equal(written, data)) {
			t.Fatalf("read %v and wrote %x; want %v", members, written, m.members)
		}
	})
}

const numeral = `[-+]?\d+(\.00?)?`

var (
	// plainList is the ASCII part of the text grammar.
	plainList = func() *regexp.Regexp {
		const gap, value = `[,; \t-\r]`, `(` + numeral + `|"` + numeral + `"|'` + numeral + `')`
		const list = gap + `*(` + value + `(` + gap + `+` + value + `)*` + gap + `*)?`
		return regexp.MustCompile(`\A(` + list + `|` + gap + `*(\[` + list + `\]|\{` + list + `\})` + gap + `*)\z`)
	}()
	number = regexp.MustCompile(numeral)
)

func parseAll(numbers []string) (members []int64, ok bool) {
	for _, text := range numbers {
		digits, _, isFloat := strings.Cut(text, ".")
		v, err := strconv.ParseInt(digits, 10, 64)
		if err != nil || number.FindString(text) != text || isFloat && (v > 1<<53 || v < -1<<53) {
			return nil, false
		}
		members = append(members, v)
	}
	return ascending(members), true
}

func withoutMark(data []byte) []byte { return bytes.TrimPrefix(data, []byte("\ufeff")) }

// readJSON is UnmarshalJSON by way of encoding/json.
func readJSON(data []byte) (members []int64, ok bool) {
	var elements []json.RawMessage
	if json.Unmarshal(withoutMark(data), &elements) != nil {
		return nil, false
	}
	if elements == nil {
		return []int64{42}, true
	}
	numbers := make([]string, len(elements))
	for i, element := range elements {
		numbers[i] = string(element)
		if element[0] == '"' {
			_ = json.Unmarshal(element, &numbers[i])
		}
	}
	return parseAll(numbers)
}

var (
	lineEnd      = regexp.MustCompile(`[\n-\r]`)
	plainNumber  = regexp.MustCompile(`^[-+]?\d+(\.00?)?$`)
	groupedLine  = regexp.MustCompile(`^[-+]?[1-9](\d{0,2}((,\d{3})+|( \d{3})+)|\d?((,\d\d)+,|( \d\d)+ )\d{3})(\.00?)?$`)
	groupOfZeros = regexp.MustCompile(`[, ]0`)
)

// mayBeGrouped reports whether each line could be one number, and some have their digits in groups.
func mayBeGrouped(text string) bool {
	lines, isGrouped, hasZero := 0, false, false
	for _, line := range lineEnd.Split(text, -1) {
		line = strings.Trim(line, ",; \t")
		switch {
		case line == "":
			continue
		case groupedLine.MatchString(line) && len(line) <= 33:
			isGrouped = true
			hasZero = hasZero || groupOfZeros.MatchString(line)
		case !plainNumber.MatchString(line):
			return false
		}
		lines++
	}
	return isGrouped && (lines > 1 || hasZero)
}

func FuzzText(f *testing.F) {
	for _, input := range []string{
		"", "null", "{5 13}", `[1, "-2", 9223372036854775807]`, "+007;\r\n'8',", `["a\ud83d\ude00", "7"]`,
		"\xef\xbb\xbf1,2", "\xff\xfe1\x00,\x002\x00", "[1.5", "[1001.0,-2.00]", "1\u20282", "1,000\n2,500", "100,200",
	} {
		f.Add([]byte(input))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		compare := func(name string, got []int64, ok bool, want []int64, wantOK bool) {
			if ok != wantOK || ok && !slices.Equal(got, want) {
				t.Fatalf("%s gives %v, %t; want %v, %t", name, got, ok, want, wantOK)
			}
		}
		got, ok := decode(t, (*dispatch.Set).UnmarshalText, data)
		if m, isBlob := readBlob(data); isBlob {
			compare("UnmarshalText of a blob", got, ok, m.members, true)
		} else if !bytes.ContainsFunc(data, func(r rune) bool { return r > 127 }) {
			want, wantOK := parseAll(number.FindAllString(string(data), -1))
			compare("UnmarshalText", got, ok, want, wantOK && plainList.Match(data) && !mayBeGrouped(string(data)))
		}
		got, ok = decode(t, (*dispatch.Set).UnmarshalJSON, data)
		want, wantOK := readJSON(data)
		compare("UnmarshalJSON", got, ok, want, wantOK)

		var s set.Set
		if s.UnmarshalJSON(data) == nil && !s.Equal(set.Of(readStrings(t, data)...)) {
			t.Fatalf("set.UnmarshalJSON gives %q, want %q", slices.Collect(s.All()), readStrings(t, data))
		}
	})
}

// readStrings is set.Set's UnmarshalJSON by way of encoding/json.
func readStrings(t *testing.T, data []byte) []string {
	var elements []json.RawMessage
	if err := json.Unmarshal(withoutMark(data), &elements); err != nil {
		t.Fatal(err)
	}
	members := make([]string, len(elements))
	for i, element := range elements {
		if v, isNumber := new(big.Rat).SetString(string(element)); isNumber && v.IsInt() {
			members[i] = v.Num().String()
		} else if element[0] != '"' || json.Unmarshal(element, &members[i]) != nil {
			t.Fatalf("%s is no member", element)
		}
	}
	return members
}

// FuzzRestore adds the checksum itself, so that the fuzzer gets past it.
func FuzzRestore(f *testing.F) {
	for _, d := range testkit.Dumps(f) {
		f.Add([]byte(d.Payload[:len(d.Payload)-10]))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		s, err := set.Restore(testkit.Sealed(body))
		if err != nil {
			if !errors.Is(err, set.ErrInvalid) {
				t.Fatal(err)
			}
			return
		}
		const lzfExpansion, longestInteger = 88, 20
		members := slices.Collect(s.All())
		if size := len(strings.Join(members, "")); len(members) == 0 || size > lzfExpansion*longestInteger*len(body) {
			t.Fatalf("%d bytes give %d members of %d bytes", len(body), len(members), size)
		}
		if rebuilt := set.Of(members...); !rebuilt.Equal(s) || rebuilt.Encoding() != s.Encoding() {
			t.Fatalf("%q is the %v, but built again the %v", members, s.Encoding(), rebuilt.Encoding())
		}
		payload, err := s.Dump()
		if again, againErr := set.Restore(payload); err != nil || againErr != nil || !again.Equal(s) {
			t.Fatalf("%q does not survive Dump and Restore: %v, %v", members, err, againErr)
		}
	})
}

// FuzzInterop feeds the decoders of Postgres's and BSON's arrays.
func FuzzInterop(f *testing.F) {
	_, numbers, _ := dispatch.Of(5, 1<<40).MarshalBSONValue()
	_, words, _ := set.Of("5", "a").MarshalBSONValue()
	for _, input := range [][]byte{numbers, words, []byte(`[0:1]={5, "a\"b" ,c\ }`), testkit.Unhex(f, "00000001 00000000 00000017 00000001 00000001 00000004 fffffffb")} {
		f.Add(input)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		const array = 4
		decode(t, func(s *dispatch.Set, data []byte) error { return s.Scan(data) }, data)
		decode(t, (*dispatch.Set).UnmarshalBSON, data)
		members, ok := decode(t, func(s *dispatch.Set, data []byte) error { return s.UnmarshalBSONValue(array, data) }, data)
		var s, again set.Set
		if err := s.UnmarshalBSONValue(array, data); ok && (err != nil || !s.Equal(set.FromInts(dispatch.Of(members...)))) {
			t.Fatalf("BSON gives the integers %v, but the strings %v, %v", members, s, err)
		}
		s = *set.Of(string(data))
		if err := s.UnmarshalText(data); err != nil && (!errors.Is(err, set.ErrInvalid) || !s.Equal(set.Of(string(data)))) {
			t.Fatalf("the error %v left %v", err, s)
		}
		if err := again.UnmarshalText([]byte(s.String())); err != nil || !again.Equal(&s) {
			t.Fatalf("%v reads back as %v, %v", s, again, err)
		}
	})
}
