package text

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
)

func inUTF16(order binary.AppendByteOrder, s string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func wantInvalid(t *testing.T, input string, err error, mention string) {
	t.Helper()
	if !errors.Is(err, fault.ErrInvalid) || !strings.Contains(err.Error(), mention) {
		t.Errorf("%q: the error is %v; want ErrInvalid with %s", input, err, mention)
	}
}

func TestParse(t *testing.T) {
	for _, input := range []string{
		"10,-2,234", "10;-2;234;", "10 -2\t234", "10\r\n-2\r234\n", "\n\n10,\n,,\n-2, 234,\n\n",
		"10\u2028-2\u0085234\f", "{10 -2 234}", " [10, -2, 234,]\r\n", "[\n10\n-2\n234\n];",
		`"10","-2",'234'`, `["10","-2","234"]`, "+10,-002,0000000000000000000000000234",
		"010,-2,234", "10.0\n-2.00\n\"234.0\"", "\ufeff10,-2,234",
		inUTF16(binary.LittleEndian, "\ufeff10\r\n-2\r\n234\r\n"), inUTF16(binary.BigEndian, "\ufeff{10 -2 234}"),
	} {
		if got, err := Parse[int64]([]byte(input)); err != nil || !slices.Equal(got, []int64{10, -2, 234}) {
			t.Errorf("Parse(%q) = %v, %v", input, got, err)
		}
	}
	for _, input := range []string{"", " \n", ",", "{}", "[ ]", "\ufeff", "\xff\xfe"} {
		if got, err := Parse[int64]([]byte(input)); err != nil || len(got) != 0 {
			t.Errorf("Parse(%q) = %v, %v; want nothing", input, got, err)
		}
	}
}

func TestParseErrorsQuoteTheTokenAndGiveItsLine(t *testing.T) {
	for input, mention := range map[string]string{
		"1.5": `line 1: "1.5" is not`, "1\n1-5": `line 2: "1-5"`, "1\r\n2\r\n0x10": `line 3: "0x10"`,
		"1\r2\r\r1e3": `line 4: "1e3"`, "id\n1": `line 1: "id" is not a decimal integer; if this line is a header`, "1_000": `"1_000"`, "-": `"-"`, "+-1": `"+-1"`,
		"\n[1,2": `line 2: "[1" opens`, "{1,2]": `"{1" opens`, "1,2]": `"2]"`, "[[1]]": `"[1]]" starts a nested list`,
		"[1]\n[2]": `line 2: "[2]" follows`, `"1`: `"\"1"`, `"1'`: `"\"1'"`, `"1,234"`: `"\"1"`,
		"1\u00a0000": `"1\u00a0000"`, "\uff11": "is not a decimal", "1\n\ufeff2": "line 2",
		"1.000": `"1.000" is not`, "1.": "is not", ".0": "is not", "1.01": "is not", "1.0.0": "is not", ",\"user id\"\n0,5": "header",
		"9007199254740993.0": "precision may have been lost", "-9007199254740993.00": "precision", "99999999999999999999.0": "precision",
		"9223372036854775808":                       `"9223372036854775808" is out of range`,
		"99999999999999999999x":                     "is not a decimal",
		"1\n-9223372036854775809":                   `line 2: "-9223372036854775809" is out of range`,
		strings.Repeat("9", 1000):                   `9"... is out of range`,
		inUTF16(binary.LittleEndian, "1,2"):         "needs a byte-order mark",
		inUTF16(binary.LittleEndian, "\ufeff1\nx"):  `line 2: "x"`,
		inUTF16(binary.BigEndian, "\ufeff1") + "\n": "truncated",
		"\xff\xfe\x00\x001\x00\x00\x00":             "UTF-32",
	} {
		_, err := Parse[int64]([]byte(input))
		wantInvalid(t, input, err, mention)
	}
}

func TestNumbersWithGroupedDigitsAreRefused(t *testing.T) {
	for _, input := range []string{
		"1,000\n2,500", "1,000", "12,345\r\n67,890\r\n", "999\n1,234", "1 000", "1 234\r2 345", "-1,050", "1,00,000", "12,34,567\n5",
		"1,234;\n2,345;", "1,234.00\n2,345.00", "\n 1,234\n\n1234\n", "1,234\u20282,345", inUTF16(binary.LittleEndian, "\ufeff1,000"),
	} {
		_, err := Parse[int64]([]byte(input))
		wantInvalid(t, input, err, "grouped digits")
	}
	for input, want := range map[string]int{
		"100,200,300": 3, "100,200,300\n": 3, "0,100": 2, "-5,100": 2, "1,2\n3,4": 4, "1,000\n2,3": 4, "1000,200\n3000,400": 4,
		"[1,000]": 2, "1, 200\n3, 400": 4, "1,\n2,\n": 2, "1,200 300\n4": 4, "1;000": 2,
	} {
		if got, err := Parse[int64]([]byte(input)); err != nil || len(got) != want {
			t.Errorf("Parse(%q) = %v, %v; want %d values", input, got, err, want)
		}
	}
}

func checkRange[T block.Integer](t *testing.T, least, greatest T, below, above string) {
	t.Helper()
	want := []T{least, greatest}
	at := func(i int) T { return want[i] }
	if got, err := Parse[T](Append(nil, 2, at)); err != nil || !slices.Equal(got, want) {
		t.Errorf("%T: text gives %v, %v; want %v", least, got, err, want)
	}
	if got, err := ParseJSON[T](JSON(2, at)); err != nil || !slices.Equal(got, want) {
		t.Errorf("%T: JSON gives %v, %v; want %v", least, got, err, want)
	}
	for _, input := range []string{below, above} {
		_, err := Parse[T]([]byte(input))
		wantInvalid(t, input, err, "out of range")
	}
}

func TestRanges(t *testing.T) {
	checkRange[int8](t, -128, 127, "-129", "128")
	checkRange[uint8](t, 0, 255, "-1", "256")
	checkRange[int16](t, -32768, 32767, "-32769", "32768")
	checkRange[int32](t, math.MinInt32, math.MaxInt32, "-2147483649", "2147483648")
	checkRange[int64](t, math.MinInt64, math.MaxInt64, "-9223372036854775809", "9223372036854775808")
	checkRange[uint64](t, 0, math.MaxUint64, "-1", "18446744073709551616")
}

func TestParseJSON(t *testing.T) {
	input := "\ufeff [ 9007199254740993 ,\n\"-5\",\"\\u0037\", -0,7.0,-9007199254740992.00 ] "
	if got, err := ParseJSON[int64]([]byte(input)); err != nil || !slices.Equal(got, []int64{1<<53 + 1, -5, 7, 0, 7, -1 << 53}) {
		t.Errorf("ParseJSON(%q) = %v, %v", input, got, err)
	}
	for input, mention := range map[string]string{
		"": "unexpected end", "[1,": "unexpected end", "[1,]": "at byte 4", "[1]x": "at byte 4", "5": "not an array",
		`{"a":1}`: "not an array", `"[1]"`: "not an array", "[1,1.5]": `element 1: "1.5"`, "[1e3]": "1e3", "[null]": "null",
		"[1.000]": "1.000", "[9007199254740993.0]": "precision", "[true]": "true", "[[1,2]]": "element 0", `["1,2"]`: "1,2", `[""]`: "element 0", `["\",1"]`: "element 0",
	} {
		_, err := ParseJSON[int64]([]byte(input))
		wantInvalid(t, input, err, mention)
	}
}

func TestEachString(t *testing.T) {
	var got []string
	input := `["a,b", "\"]", "\\ud800", "\ud83d\ude00", "\ufffd", ""]`
	if err := EachString([]byte(input), func(s string) error { got = append(got, s); return nil }); err != nil ||
		!slices.Equal(got, []string{"a,b", `"]`, `\ud800`, "\U0001F600", "\ufffd", ""}) {
		t.Errorf("EachString(%s) = %q, %v", input, got, err)
	}
	for input, mention := range map[string]string{
		"[1.5]": "not a decimal integer", "[null]": "not a string", "[\"\xff\"]": "UTF-8",
		`["\ud83d"]`: "surrogate", `["\ude00\ud83d"]`: "surrogate", `["\ud83dx"]`: "surrogate",
	} {
		wantInvalid(t, input, EachString([]byte(input), func(string) error { return nil }), mention)
	}
}

func TestTheLimitCountsDistinctValues(t *testing.T) {
	if got, err := withinLimit([]int{2, 1, 2, 1}, 2); err != nil || len(got) != 2 {
		t.Errorf("two distinct values: %v, %v", got, err)
	}
	_, err := withinLimit([]int{2, 1, 3}, 2)
	wantInvalid(t, "2,1,3", err, "MaxLen")
}

func TestOnlyAFirstLineIsCalledAHeader(t *testing.T) {
	for _, input := range []string{"1\nid", "1.5", "{NULL}"} {
		if _, err := Parse[int64]([]byte(input)); err == nil || strings.Contains(err.Error(), "header") {
			t.Errorf("%q gives %v", input, err)
		}
	}
}
