package multimap_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/sys/cpu"

	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/page"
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
		if !errors.Is(err, multimap.ErrInvalid) || !strings.Contains(err.Error(), cause) || !receiver.Equal(multimap.New(&b)) {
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
		damaged[i] ^= 1 << (i % 8)
		if i >= 24 {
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
		"has version 3":            sealed(data, 8, 3),
		"header is malformed":      sealed(data, 28, 0),
		"keys are out of order":    sealed(data, 32, 9),
		"offsets are out of order": sealed(data, 50, 4),
		"runs past the end":        sealed(data, 52, 200),
		"has no values":            sealed(data, 52, 0),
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
	clear(data[44:48])
	if err != nil || m.Contains(0, 0) == cpu.IsBigEndian {
		t.Errorf("the list is %v, %v", m.Get(0), err)
	}
}

func TestAReadersErrorComesBackAtAnyOffset(t *testing.T) {
	data := fileOf(t, sample(100))
	for _, broken := range []error{errors.New("broken"), io.ErrUnexpectedEOF} {
		for i := range data {
			_, err := multimap.Read[uint64, uint32](io.MultiReader(bytes.NewReader(data[:i]), iotest.ErrReader(broken)))
			if !errors.Is(err, broken) || errors.Is(err, multimap.ErrInvalid) || errors.Is(err, io.EOF) {
				t.Fatalf("%q after %d bytes gives %v", broken, i, err)
			}
		}
	}
	if m, err := multimap.Read[uint64, uint32](iotest.DataErrReader(bytes.NewReader(data))); err != nil || !m.Equal(sample(100)) {
		t.Errorf("a reader that ends with its last bytes gives %v", err)
	}
}

func TestAWritersErrorComesBack(t *testing.T) {
	broken := errors.New("broken")
	r, w := io.Pipe()
	r.CloseWithError(broken)
	if n, err := sample(30_000).WriteTo(w); n != 0 || !errors.Is(err, broken) {
		t.Errorf("WriteTo gives %d, %v", n, err)
	}
}

func TestAListThatWasChangedIsNotWritten(t *testing.T) {
	for _, n := range []uint32{2, 1000, 100_000} {
		var b batch
		b.Insert(6, 1, 2)
		b.Insert(7, spaced[uint32](0, 3, int(n))...)
		m := multimap.New(&b)
		slices.Reverse(m.Get(7))
		if written, err := m.WriteTo(io.Discard); written != 0 || err == nil || !strings.Contains(err.Error(), "key 7") {
			t.Errorf("with %d values reversed, WriteTo gives %d, %v", n, written, err)
		}
	}
}

func TestABadLongListIsToldItsCause(t *testing.T) {
	// The list is at 24, its first piece at 40 with its runs at 48, and its second at 56 with its run at 64.
	runs := slices.Concat(spaced[uint32](0, 1, 3000), spaced[uint32](4000, 1, 3000), spaced[uint32](1<<16, 1, 3000))
	data := fileOf(t, mapOf(uint64(5), runs...))
	for cause, bad := range map[string][]byte{
		"long list's header is malformed": sealed(data, 24, 0),
		"page's header is malformed":      sealed(data, 8, 1), // version 1 has no long lists
		"runs past the end":               sealed(data, 24, 3),
		"out of its bounds":               sealed(data, 44, 1),
		"values are out of order":         sealed(data, 52, 0xB8, 0x0B), // the runs touch
		"pieces are out of order":         sealed(data, 62, 0),
		"padding is not zero":             sealed(data, 68, 1),
		"too short":                       sealed(sealed(data, 48, 0, 0, 0, 0, 9, 0, 99, 0), 66, 99, 0),
	} {
		refuses[uint64, uint32](t, bad, cause)
	}
}

// fullChunks returns a file whose lists each have every value of some chunks of 65,536.
func fullChunks(t *testing.T, keys, chunks int) []byte {
	data := fileOf(t, nil)[:24]
	for k := range keys {
		data = binary.LittleEndian.AppendUint64(data, uint64(chunks))
		data = binary.LittleEndian.AppendUint64(data, uint64(k))
		for chunk := range uint64(chunks) {
			const oneRun, wholeChunk = 3 << 30, 0xFFFF_0000
			data = binary.LittleEndian.AppendUint64(data, chunk<<48|oneRun)
			data = binary.LittleEndian.AppendUint64(data, wholeChunk)
		}
	}
	data = append(data, make([]byte, 8)...)
	return sealed(data, 16, binary.LittleEndian.AppendUint64(nil, uint64(len(data)))...)
}

func TestASmallFileOfHugeListsTakesLittleMemory(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	chunks := page.MostValues >> 16
	data := fullChunks(t, 2, chunks)
	allocated := testkit.Allocated(func() {
		m, err := multimap.Read[uint64, uint32](bytes.NewReader(data))
		if err != nil || m.Pairs() != 2*page.MostValues || m.Any(0).And(m.Any(1)).Len() != page.MostValues {
			t.Errorf("%d pairs, %v", m.Pairs(), err)
		}
	})
	if allocated > 16*uint64(len(data)) {
		t.Errorf("a file of %d bytes takes %d", len(data), allocated)
	}
	refuses[uint64, uint32](t, fullChunks(t, 1, chunks+1), "past the limit")
	if math.MaxInt == math.MaxInt32 {
		refuses[uint64, uint32](t, fullChunks(t, 16, chunks), "more pairs than an int counts")
	}
}

// flatFile returns one of version 1, which has every list as an array.
func flatFile(t *testing.T, m *wide) []byte {
	defer func(most int) { longlist.MostFlat = most }(longlist.MostFlat)
	longlist.MostFlat = math.MaxInt
	return sealed(fileOf(t, rebuilt(m)), 8, 1)
}

func TestVersion1IsReadInPlaceAndCanBeChanged(t *testing.T) {
	values := slices.Concat(spaced[uint32](0, 2, 300_000), spaced[uint32](1<<20, 100, 5000), spaced[uint32](1<<24, 50_000, 5000))
	want := mapOf(uint64(5), values...)
	data := testkit.ReadOnly(t, flatFile(t, want))
	var viewed *wide
	var err error
	allocated := testkit.Allocated(func() {
		viewed, _, err = multimap.View[uint64, uint32](data)
		viewed.Get(5)
	})
	if err != nil || len(data) < 4*len(values) || allocated > uint64(len(data))/8 && !cpu.IsBigEndian {
		t.Fatalf("View of %d bytes takes %d, %v", len(data), allocated, err)
	}
	read, err := multimap.Read[uint64, uint32](bytes.NewReader(data))
	if err != nil || read.MemoryUsage() != want.MemoryUsage() {
		t.Fatalf("Read gives a map of %d bytes, %v", read.MemoryUsage(), err)
	}
	var b batch
	b.Insert(5, 70_001)
	b.Remove(5, 1<<24)
	for _, m := range []*wide{viewed, read, viewed.Clone()} {
		if !m.Equal(want) || !want.Apply(&b).Equal(m.Apply(&b)) || !bytes.Equal(fileOf(t, m.Apply(&b)), fileOf(t, want.Apply(&b))) {
			t.Error("a map from version 1 differs, before or after a change")
		}
	}
}

func TestViewCopiesNoPiece(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	data := fileOf(t, mapOf(uint64(1), slices.Concat(spaced[uint32](0, 2, 1<<20), spaced[uint32](1<<22, 30, 1<<18), spaced[uint32](1<<25, 9000, 1<<17))...))
	got := testkit.Allocated(func() { _, _, _ = multimap.View[uint64, uint32](data) })
	if got > uint64(len(data))/8 && !cpu.IsBigEndian {
		t.Errorf("View of %d bytes takes %d", len(data), got)
	}
}

func TestDisorderIsFoundAtEveryPartOfALongList(t *testing.T) {
	const n, valuesAt = 300_000, 48
	data := fileOf(t, mapOf(uint64(1), spaced[uint32](0, 14_000, n)...))
	for _, i := range []int{1, 1<<17 - 1, 1 << 17, 1<<17 + 1, 1 << 18, n - 1} {
		refuses[uint64, uint32](t, sealed(data, valuesAt+4*i, 0, 0, 0, 0), "out of order")
	}
}
