package codec_test

import (
	"encoding/hex"
	"errors"
	"hash/fnv"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/internal/codec"
	"github.com/intset/intset/internal/fault"
)

func at[T any](members ...T) (int, func(int) T) {
	return len(members), func(i int) T { return members[i] }
}

func fromHex(t *testing.T, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestBSON(t *testing.T) {
	const array = 4
	want := fromHex(t, "1b000000 12 3000 ffffffffffffffff 12 3100 2c01000000000000 00")
	typ, data, err := codec.BSON(at[int16](-1, 300))
	if typ != array || !slices.Equal(data, want) || err != nil {
		t.Fatalf("BSON = %d, %x, %v", typ, data, err)
	}
	if got, err := codec.ParseBSON[int16](typ, data); !slices.Equal(got, []int16{-1, 300}) || err != nil {
		t.Errorf("ParseBSON = %v, %v", got, err)
	}
	if _, err := codec.ParseBSON[int8](typ, data); !errors.Is(err, fault.ErrInvalid) {
		t.Errorf("300 as an int8 gives %v", err)
	}
	for n := range data {
		if _, err := codec.ParseBSON[int16](typ, data[:n]); !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("its first %d bytes give %v", n, err)
		}
	}
	if _, _, err := codec.BSON(at[uint64](math.MaxUint64)); err == nil {
		t.Error("a member above math.MaxInt64 is written")
	}
}

func TestScanGivesEveryColumnAsText(t *testing.T) {
	const postgresArray = "00000001 00000000 00000017 00000002 00000001 00000004 00000005 00000004 fffffff3"
	for _, c := range []struct {
		column any
		want   string
	}{
		{nil, ""}, {"null", ""}, {"{5,13}", "5,13"}, {[]byte("[0:1]={5,13}"), "5,13"},
		{[]int32{5, -13}, "5,-13"}, {[]any{int64(5), uint8(13)}, "5,13"}, {fromHex(t, postgresArray), "5,-13"},
	} {
		got := "not called"
		err := codec.Scan(c.column, func(text []byte) error { got = strings.Trim(string(text), "{}[], "); return nil })
		if got != c.want || err != nil {
			t.Errorf("%#v gives %q, %v", c.column, got, err)
		}
	}
	for _, column := range []any{1.5, []any{nil}, []float64{1.5}, fromHex(t, postgresArray)[:30]} {
		if err := codec.Scan(column, func([]byte) error { return nil }); !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%#v gives %v", column, err)
		}
	}
}

func TestValueIsAStringForAnyDriverButPgx(t *testing.T) {
	if got := codec.Value(at[uint64](5, math.MaxUint64)); got != "{5,18446744073709551615}" {
		t.Errorf("Value = %#v", got)
	}
}

func TestYAMLKeepsTheSign(t *testing.T) {
	if got, _ := codec.YAML(at[uint64](math.MaxUint64)).([]uint64); !slices.Equal(got, []uint64{math.MaxUint64}) {
		t.Errorf("YAML = %#v", got)
	}
	if got, _ := codec.YAML(at[int8](-1)).([]int64); !slices.Equal(got, []int64{-1}) {
		t.Errorf("YAML = %#v", got)
	}
}

func TestHashIsFNVOfEightBytesEach(t *testing.T) {
	want := fnv.New64a()
	_, _ = want.Write(fromHex(t, "ffffffffffffffff 0500000000000000"))
	if got := codec.Hash(at[int16](-1, 5)); got != want.Sum64() {
		t.Errorf("Hash = %x", got)
	}
}
