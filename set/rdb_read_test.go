package set_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

// setA is the key "k" with the members {a}.
const setA = "02 016b 01 0161"

func file(t *testing.T, header, records string) []byte {
	return testkit.RDBFile(header, testkit.Unhex(t, records))
}

// entries prints each set of a file.
func entries(r io.Reader) (string, error) {
	var all []string
	for e, err := range set.RDBEntries(r) {
		if err != nil {
			return strings.Join(all, " "), err
		}
		text := fmt.Sprintf("%d:%s=%v", e.DB, e.Key, e.Set)
		if !e.Expires.IsZero() {
			text += fmt.Sprint("@", e.Expires.UnixMilli())
		}
		all = append(all, text)
	}
	return strings.Join(all, " "), nil
}

const (
	eight    = "0102030405060708"
	streamID = eight + eight
	items    = "01 07 02 4100 03 01020304 04" + eight + "05 0178 00"
)

// stream returns a stream with a group, a consumer and a pending entry, in one of the five forms.
func stream(form int) string {
	since := func(first int, part string) string { return strings.Repeat(part, min(form/first, 1)) }
	return "01 10" + streamID + "0178 01 01 01" + since(2, "01 01 00 00 01") +
		"01 0167 01 01" + since(2, "81ffffffffffffffff") + "01" + streamID + eight + "01" +
		"01 0163" + eight + since(3, eight) + "01" + streamID + since(5, "01"+streamID) +
		since(4, "4064 4064 01 0170 01 0169 01 01 01 00")
}

// otherRecords has, by header, records that hold no set.
var otherRecords = map[string][]string{
	"REDIS0011": {
		"fa 0161 c005", "fb 01 00", "f8 4100", "f9 ff", "f5 0178", "f4 01 02 03", "f7 81" + eight + items, "fc" + eight + "00 0173 0178",
		"00 0173 c3 04 05 0061 4000", "00 c0ff c2 01020304", "00 c3 04 05 0061 4000 00", "01 0173 02 0178 00", "03 0173 03 0161 03312e35 0162 fd 0163 ff",
		"04 0173 01 0166 0176", "05 0173 01 0161" + eight, "07 0173 81" + eight + items, "09 0173 0178", "0a 0173 0178", "0c 0173 0178", "0d 0173 0178",
		"0e 0173 02 0178 0179", "10 0173 0178", "11 0173 0178", "12 0173 01 02 0178", "0f 0173" + stream(1), "13 0173" + stream(2), "15 0173" + stream(3),
		"02 0165 00", // an empty set, which Redis passes over too
	},
	"REDIS0009": {
		"dc 01000000", "dc 03000000 01020304", "16 0173 01 0166 0176" + eight, "1e 0173 027b7d", "1f 0173 01 0166 0176 c0ff",
		"21 0173 00" + eight + eight + "01 02 03 02 07 0178 07 0179", "40 0173 0178" + eight + eight + "01 016b 02 0161 0162", "6b 05", "79 4100",
		"22 0173 00" + eight + eight + "01 02 03 02 07 03 02 7879 01 7a 07 00", "23 0173 02 01 09" + eight + eight, "23 0173 00 05 00",
		"24 0173 01 02 03 04" + eight + "02 0161 05 c007 06 02 7879", "25 0173 01 02 03 04 05 06 02 02 01 78 01 79 01 01 7a",
	},
	"REDIS0017": {
		"f2 07 02 0166 0167 1e 0173 0178 20 0174 07 0176 c005", "6b 05", "21 0173 4100 02 7879", "24 0173 81" + eight,
		"f1", "f3 01 6b6d6574" + items, "16 0173 01 05 0166 0176", "17 0173 0178", "18 0173" + eight + "01 05 0166 0176", "19 0173" + eight + "0178",
		"1a 0173" + stream(4), "1b 0173" + stream(5), "1c 0173 02 01 09 00 00 0178 09 01" + eight,
	},
	"VALKEY082": {"f3 016a 02 00 05 07 09", "16 0173 01 0166 0176" + eight, "17 0173 01 0170 01 0166 0176"},
}

func TestEverythingElseIsPassedOver(t *testing.T) {
	for header, records := range otherRecords {
		for _, record := range records {
			data := file(t, header, record+setA)
			for _, r := range []io.Reader{bytes.NewReader(data), iotest.OneByteReader(bytes.NewReader(data)), iotest.DataErrReader(bytes.NewReader(data))} {
				if got, err := entries(r); err != nil || got != "0:k={a}" {
					t.Errorf("%s %s gives %q, %v", header, record, got, err)
				}
			}
			for n := range data {
				if _, err := entries(bytes.NewReader(data[:n])); !errors.Is(err, set.ErrInvalid) || !strings.Contains(err.Error(), "truncated") {
					t.Fatalf("%s %s, cut to %d bytes, gives %v", header, record, n, err)
				}
			}
		}
	}
}

func TestEveryFormOfASet(t *testing.T) {
	const records = "0b c007 0c 020000000200000005000d00" + "fe 02 fc e803000000000000 f8 01 14 016c 0c 0c00000002000701816102ff" +
		"fd 02000000 02 00 02 c0ff c3 04 05 0061 4000" + "fe 4100" + setA
	const want = "0:7={5,13} 2:l={7,a}@1000 2:={-1,aaaaa}@2000 256:k={a}"
	checked := file(t, "REDIS0005", records)
	body := checked[len("REDIS0005") : len(checked)-8]
	for _, data := range [][]byte{checked, slices.Concat([]byte("REDIS0001"), body), slices.Concat([]byte("REDIS0012"), body, make([]byte, 8))} {
		if got, err := entries(bytes.NewReader(data)); err != nil || got != want {
			t.Errorf("%.9s gives %q, %v", data, got, err)
		}
	}
	for e, err := range set.RDBEntries(bytes.NewReader(checked), set.MaxIntsetEntries(1)) {
		if err != nil {
			t.Fatal(err)
		}
		wantSet(t, e.Set, set.Hashtable, "5", "13")
		break
	}
}

func TestBadFiles(t *testing.T) {
	good := file(t, "REDIS0011", setA)
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	_, _ = zipper.Write(good)
	_ = zipper.Close()
	const huge = "81 7fffffffffffffff"
	for _, c := range []struct {
		data    []byte
		mention string
	}{
		{zipped.Bytes(), "offset 0: this is a gzip file"}, {dump(t, set.Of("a")), "DUMP payload"}, {dump(t, set.Of("1")), "DUMP payload"},
		{[]byte("*2\r\n$6\r\nSELECT\r\n"), "AOF"}, {[]byte("file appendonly.aof.1.base.rdb"), "AOF"}, {slices.Concat(good, []byte("*1\r\n")), "AOF"},
		{[]byte("hello"), `"hello"`}, {[]byte("REDIS00x1"), "REDIS00x1"}, {slices.Concat(good, good), "offset 24: trailing"},
		{file(t, "REDIS0000", ""), "version"}, {file(t, "REDIS0018", ""), "version"}, {file(t, "REDIS0080", ""), "version"},
		{file(t, "VALKEY011", ""), "version"}, {file(t, "VALKEY083", ""), "version"},
		{bytes.Replace(good, []byte("a"), []byte("b"), 1), "offset 24: the CRC checksum"},
		{file(t, "REDIS0011", setA+"63 0178"), `offset 18, key "x": unknown or unsupported type 99`},
		{file(t, "REDIS0011", "16 0178 00"), "type 22"}, {file(t, "REDIS0011", "f6"), "opcode 246"}, {file(t, "REDIS0011", "f3 00"), "opcode 243"},
		{[]byte("VCS\x01\x01\x00\x00\x00\x04"), "rdbcompression"}, {[]byte("\x04\x22\x4d\x18"), "lz4 -d"}, {[]byte("\x28\xb5\x2f\xfd"), "zstd -d"},
		{file(t, "REDIS0009", "c9 0178"), "SAVE RDB"}, {file(t, "REDIS0009", "ca 0178"), "compressed"}, {file(t, "REDIS0009", "26 0178"), "delete the key"},
		{file(t, "REDIS0015", "21 0178 05"), "type 33"}, {file(t, "REDIS0016", "24 0178 05"), "type 36"},
		{file(t, "REDIS0009", "25 0178 010101010101 01 02 00"), "a chunk has 0"}, {file(t, "REDIS0009", "25 0178 010101010101 01 02 03 616263"), "a chunk has 3"},
		{file(t, "REDIS0009", "25 0178 010101010101 01"+huge+huge), "truncated"}, {file(t, "REDIS0009", "23 0178 803fffffff 803fffffff 00"), "truncated"},
		{file(t, "REDIS0009", "23 0178 81 2000000000000000 01 00"), "larger than any"}, {file(t, "REDIS0009", "23 0178"+huge+huge+"00"), "larger than any"},
		{file(t, "REDIS0015", "20 0178 07"), "template 7"}, {file(t, "REDIS0015", "f2 07"+huge), "encoding"},
		{file(t, "REDIS0009", setA+aux("keydb-subexpire-when", "5")), "no member"}, {file(t, "REDIS0009", setA+memberExpiry("a", "soon")), "not a time"},
		{slices.Concat(good, make([]byte, 100)), "trailing"}, {slices.Concat(padded(good), make([]byte, 4096)), "trailing"},
		{slices.Concat(padded(good), good), "trailing"}, {padded(slices.Concat(good, []byte{0, 1})), "trailing"},
		{slices.Concat(good, endMark[1:]), "trailing"}, {slices.Concat(good, endMark, good), "trailing"}, {slices.Concat(good, endMark[1:], []byte("x")), "trailing"},
		{file(t, "REDIS0017", "23 0178"), "members expire"}, {file(t, "VALKEY082", "18 0178"), "members expire"},
		{file(t, "REDIS0011", setA+setA), `offset 21, key "k": the key is repeated`},
		{file(t, "REDIS0011", "02 0178 02 c005 0135"), `key "x": member "5" is repeated`},
		{file(t, "REDIS0011", "0b 0178 0c 020000000200000007000500"), `key "x": blob's members are out of order`},
		{file(t, "REDIS0011", "fe"+huge), "database"}, {file(t, "REDIS0011", "07 0178 01 09"), "unknown tag"},
		// Claims that nothing backs.
		{file(t, "REDIS0011", "fb"+huge+huge+"0b 0178"+huge), `key "x": truncated`}, {file(t, "REDIS0011", "00 0178"+huge), `key "x": truncated`},
		{file(t, "REDIS0011", "0b"+huge), "truncated"}, {file(t, "REDIS0011", "02 0178 803fffffff 0161"), `key "x"`},
		{file(t, "REDIS0011", "02 0178"+huge), "MaxLen"}, {file(t, "REDIS0011", "01 0178"+huge), `key "x"`},
		{file(t, "REDIS0011", "0b 0178 c3 02 807fffffff 0061"), "declares a length"}, {file(t, "REDIS0011", "0b 0178 c3"+huge+huge), "truncated"},
	} {
		k := set.NewKeyspace()
		k.SAdd("k", "kept")
		var n int
		var err error
		allocated := testkit.Allocated(func() { n, err = k.ReadRDB(bytes.NewReader(c.data), 0) })
		if !errors.Is(err, set.ErrInvalid) || !strings.Contains(err.Error(), c.mention) || !strings.Contains(err.Error(), "offset") || allocated > 1<<18 {
			t.Errorf("%q: the error is %v, after allocating %d bytes; want ErrInvalid with %q", c.data, err, allocated, c.mention)
		}
		if n != 0 || k.DBSize() != 1 || k.Get("k").String() != "{kept}" {
			t.Errorf("%q changed the keyspace", c.data)
		}
	}
}

// stalled is a reader that never has anything, and never says so.
type stalled struct{}

func (stalled) Read([]byte) (int, error) { return 0, nil }

func TestAReadersErrorComesBack(t *testing.T) {
	data := file(t, "REDIS0011", "00 0173 0178"+setA)
	for n := range len(data) + 1 {
		for want, rest := range map[error]io.Reader{io.ErrUnexpectedEOF: iotest.ErrReader(io.ErrUnexpectedEOF), io.ErrNoProgress: stalled{}} {
			if _, err := entries(io.MultiReader(bytes.NewReader(data[:n]), rest)); !errors.Is(err, want) || errors.Is(err, set.ErrInvalid) {
				t.Errorf("after %d bytes, %v comes back as %v", n, want, err)
			}
		}
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestSkippingTakesNoMemory(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	size := testkit.Rounds(100 << 20)
	length := fmt.Sprintf("80%08x", size)
	for _, around := range [][2]string{{"00 0173" + length, ""}, {"00" + length, "00"}, {"00 0173 c3" + length + length, ""}, {"01 0173" + length, ""}} {
		r := io.MultiReader(strings.NewReader("REDIS0011"), bytes.NewReader(testkit.Unhex(t, around[0])), io.LimitReader(zeros{}, int64(size)),
			bytes.NewReader(testkit.Unhex(t, around[1]+setA+"ff 0000000000000000")))
		var got string
		var err error
		if allocated := testkit.Allocated(func() { got, err = entries(r) }); err != nil || got != "0:k={a}" || allocated > 1<<18 {
			t.Errorf("%s gives %q, %v, and allocates %d bytes", around[0], got, err, allocated)
		}
	}
}

func TestReadRDBStoresOneDatabase(t *testing.T) {
	const past, future = "fc e803000000000000", "fc 0000000000000100"
	data := file(t, "REDIS0011", setA+past+"02 0170 01 0162"+future+"02 0166 02 0131 0132"+"00 0173 0178"+"fe 01 02 016f 01 0163")
	k := set.NewKeyspace(set.MaxIntsetEntries(1))
	for _, key := range []string{"k", "p", "s"} {
		k.SAdd(key, "old")
	}
	n, err := k.ReadRDB(bytes.NewReader(data), 0)
	if got := fmt.Sprint(k.Keys("*"), k.Get("f"), k.Get("k"), k.Get("p"), k.Get("f").Encoding()); n != 2 || err != nil || got != "[f k p s] {1,2} {a} {old} hashtable" {
		t.Errorf("ReadRDB = %d, %v, and leaves %s", n, err, got)
	}
	for db, want := range map[int]int{1: 1, 2: 0, -1: 0} {
		var other set.Keyspace
		if n, err := other.ReadRDB(bytes.NewReader(data), db); n != want || other.DBSize() != want || (err != nil) != (db < 0) || other.SAdd("new", "1") != 1 {
			t.Errorf("database %d gives %d, %v", db, n, err)
		}
	}
}
