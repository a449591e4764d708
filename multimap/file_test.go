package multimap_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/sys/cpu"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

func fileOf(t *testing.T, m *wide) []byte {
	t.Helper()
	data, err := m.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func sample(pairs int) *wide {
	return multimap.New(randomBatch(rand.New(rand.NewPCG(5, 5)), shapes["hashes"], pairs/2+1, pairs))
}

func refuses[K, V sorted.Integer](t *testing.T, data []byte, cause string) {
	t.Helper()
	_, readErr := multimap.Read[K, V](bytes.NewReader(data))
	_, _, viewErr := multimap.View[K, V](data)
	var b multimap.Batch[K, V]
	b.Insert(1, 2)
	receiver := multimap.New(&b)
	for _, err := range []error{readErr, viewErr, receiver.UnmarshalBinary(data)} {
		if !errors.Is(err, dispatch.ErrInvalid) || !strings.Contains(err.Error(), cause) || !receiver.Equal(multimap.New(&b)) {
			t.Fatalf("%d bytes give %v, want %q and no change", len(data), err, cause)
		}
	}
}

// sealed returns a file with some bytes changed, and a right checksum.
func sealed(data []byte, at int, changed ...byte) []byte {
	data = slices.Clone(data[:len(data)-4])
	copy(data[at:], changed)
	return binary.LittleEndian.AppendUint32(data, crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)))
}

func TestEveryCutAndEveryDamagedByteIsRefused(t *testing.T) {
	data := fileOf(t, sample(100))
	for i := range data {
		refuses[uint64, uint32](t, data[:i], "cut short")
		damaged, cause := slices.Clone(data), ""
		if damaged[i] ^= 1 << (i % 8); i >= 24 {
			cause = "checksum is wrong"
		}
		refuses[uint64, uint32](t, damaged, cause)
	}
}

func TestABadFileIsToldItsCause(t *testing.T) {
	var b batch
	b.Insert(5, 1, 2)
	b.Insert(9, 3)
	data := fileOf(t, multimap.New(&b)) // the page is at 24, its keys at 32, its offsets at 48, and its values at 56
	refuses[int64, uint32](t, data, "uint64 and uint32, not int64 and uint32")
	refuses[uint64, uint16](t, data, "not uint64 and uint16")
	for cause, bad := range map[string][]byte{
		"not a multimap's file":    []byte("REDIS0011"),
		"has version 2":            sealed(data, 8, 2),
		"header is malformed":      sealed(data, 28, 0),
		"keys are out of order":    sealed(data, 32, 9),
		"offsets are out of order": sealed(data, 50, 4),
		"runs past the end":        sealed(data, 52, 200),
		"padding is not zero":      sealed(data, 54, 1),
		"a list is out of order":   sealed(data, 56, 2),
	} {
		refuses[uint64, uint32](t, bad, cause)
	}
}

func TestALengthThatLiesTakesNoMemory(t *testing.T) {
	var b batch
	b.Insert(5, 1)
	lying := sealed(sealed(fileOf(t, multimap.New(&b)), 21, 1), 27, 7) // a terabyte, and a list of 117 million
	if got := testkit.Allocated(func() { refuses[uint64, uint32](t, lying, "cut short") }); got > 1<<20 {
		t.Errorf("a file of %d bytes takes %d", len(lying), got)
	}
}

func TestMapsEndToEnd(t *testing.T) {
	maps, file := []*wide{sample(30_000), nil, sample(3)}, new(bytes.Buffer)
	for _, m := range maps {
		before := file.Len()
		if n, err := m.WriteTo(file); err != nil || int(n) != file.Len()-before {
			t.Fatal(n, err)
		}
	}
	rest := testkit.ReadOnly(t, file.Bytes())
	for i, want := range maps {
		read, readErr := multimap.Read[uint64, uint32](file)
		viewed, after, err := multimap.View[uint64, uint32](rest)
		if rest = after; errors.Join(readErr, err) != nil || !read.Equal(want) || !viewed.Equal(want) || len(rest) != file.Len() {
			t.Fatalf("map %d: %v, %v, with %d and %d bytes left", i, readErr, err, file.Len(), len(rest))
		}
		if viewed.WithoutValues(want.Get(0)).Contains(0, 0) || !viewed.Equal(want) {
			t.Errorf("map %d has changed", i)
		}
	}
	if _, err := multimap.Read[uint64, uint32](file); !errors.Is(err, io.EOF) {
		t.Errorf("the end gives %v", err)
	}
}

func TestViewCopiesNoList(t *testing.T) {
	data := fileOf(t, sample(1))
	m, _, err := multimap.View[uint64, uint32](data)
	if clear(data[44:48]); err != nil || m.Contains(0, 0) == cpu.IsBigEndian {
		t.Errorf("the list is %v, %v", m.Get(0), err)
	}
}

func TestErrorsOfReadersAndWritersComeBack(t *testing.T) {
	m, broken := sample(30_000), errors.New("broken")
	_, err := multimap.Read[uint64, uint32](io.MultiReader(bytes.NewReader(fileOf(t, m)[:100_000]), iotest.ErrReader(broken)))
	if !errors.Is(err, broken) || errors.Is(err, dispatch.ErrInvalid) {
		t.Errorf("Read gives %v", err)
	}
	r, w := io.Pipe()
	r.CloseWithError(broken)
	if n, err := m.WriteTo(w); n != 0 || !errors.Is(err, broken) {
		t.Errorf("WriteTo gives %d, %v", n, err)
	}
}

func TestJSON(t *testing.T) {
	const before = `{"1":[2]}`
	for input, want := range map[string]string{
		`{"9":[3,1,3], "-2":[], "4":null, "9":[2]}`: `{"9":[1,2,3]}`, `{}`: `{}`, `null`: before,
		`{"1":[null]}`: "", `{"200":[1]}`: "", `{"1":[-1]}`: "", `{"1":[1.5]}`: "", `{"x":[1]}`: "", `[1]`: "", `{"1":1}`: "",
	} {
		var m multimap.Map[int8, uint16]
		err := errors.Join(json.Unmarshal([]byte(before), &m), json.Unmarshal([]byte(input), &m))
		if want == "" && errors.Is(err, dispatch.ErrInvalid) {
			want, err = before, nil
		}
		if got, _ := json.Marshal(&m); err != nil || string(got) != want {
			t.Errorf("%s reads as %s, %v", input, got, err)
		}
	}
}
