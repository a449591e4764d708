package dispatch_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
)

func blobOf(t *testing.T, s dispatch.Set) []byte {
	t.Helper()
	blob, err := s.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return blob
}

func view(t *testing.T, blob []byte) dispatch.Set {
	t.Helper()
	s, err := dispatch.View(blob)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func wantBlob(t *testing.T, s dispatch.Set, hex string) {
	t.Helper()
	if got := blobOf(t, s); !bytes.Equal(got, testkit.Unhex(t, hex)) {
		t.Errorf("the blob of %v is %x, want %s", s, got, hex)
	}
}

func wantMembers(t *testing.T, s dispatch.Set, want ...int64) {
	t.Helper()
	if got := s.AppendTo(nil); !slices.Equal(got, want) {
		t.Errorf("the members are %v, want %v", got, want)
	}
}

func TestUpgrades(t *testing.T) {
	var s dispatch.Set
	wantBlob(t, s, "02000000 00000000")
	s.Insert(13)
	s.Insert(5)
	wantBlob(t, s, "02000000 02000000 0500 0d00")
	s.Insert(32768)
	s.Insert(10)
	s.Insert(100000)
	wantBlob(t, s, "04000000 05000000 05000000 0a000000 0d000000 00800000 a0860100")
	s.RemoveMany(10, 13, 32768, 100000)
	s.Insert(math.MinInt32 - 1)
	wantBlob(t, s, "08000000 02000000 ffffff7fffffffff 0500000000000000")
	s.Remove(math.MinInt32 - 1)
	s.Remove(5)
	wantBlob(t, s, "08000000 00000000")

	s = dispatch.Of(-1)
	s.Insert(1 << 32)
	wantBlob(t, s, "08000000 02000000 ffffffffffffffff 0000000001000000")
	s.Remove(1 << 32)
	s.Compact()
	wantBlob(t, s, "02000000 01000000 ffff")
	wantBlob(t, dispatch.Of(32768), "04000000 01000000 00800000")
	wantMembers(t, view(t, testkit.Unhex(t, "02000000 01000000 ffff")), -1)
}

func TestValuesThatDoNotFitAreNotTruncated(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for _, s := range []dispatch.Set{dispatch.Of(1), dispatch.Of(1, 1<<20)} {
			before := blobOf(t, s)
			for _, v := range []int64{65537, 1<<32 + 1, 1 - 1<<16, 1 - 1<<32} {
				if _, found := s.Search(v); found || s.Contains(v) || s.Remove(v) || s.RemoveMany(v) != 0 || !bytes.Equal(blobOf(t, s), before) {
					t.Errorf("%v has, or was changed by removing, %d", s, v)
				}
			}
		}
	})
}

func TestRecordedBlobs(t *testing.T) {
	for _, d := range testkit.Dumps(t) {
		if d.Blob == nil {
			continue
		}
		var decoded, built dispatch.Set
		if err := decoded.UnmarshalBinary(d.Blob); err != nil {
			t.Fatal(d.Name, err)
		}
		wantMembers(t, decoded, d.Ints...)
		wantMembers(t, view(t, d.Blob), d.Ints...)
		for _, v := range slices.Backward(d.Ints) {
			built.Insert(v)
		}
		if d.Name == "stays wide after removal" {
			built.Insert(1 << 40)
			built.Remove(1 << 40)
		}
		if !bytes.Equal(blobOf(t, built), d.Blob) || !bytes.Equal(blobOf(t, decoded), d.Blob) {
			t.Errorf("%s: the blob is %x, want %x", d.Name, blobOf(t, built), []byte(d.Blob))
		}
	}
}

func TestBadBlobs(t *testing.T) {
	for hex, mention := range map[string]string{
		"":                                   "header",
		"02000000 000000":                    "header",
		"03000000 00000000":                  "unknown width 3",
		"00000000 00000000":                  "unknown width 0",
		"02002000 01000000 0100":             "unknown width", // a capacity must not be smuggled in
		"02000000 02000000 0100":             "count 2",
		"02000000 01000000 0100 00":          "count 1",
		"08000000 00000020":                  "count 536870912", // the size wraps to 0 in 32 bits
		"04000000 01000040 01000000":         "MaxLen",
		"02000000 ffffffff":                  "MaxLen",
		"02000000 03000000 0100 0300 0200":   "out of order at index 2",
		"02000000 02000000 0100 ffff":        "out of order at index 1",
		"04000000 02000000 0700000007000000": "repeated at index 1",
	} {
		s := dispatch.Of(42)
		_, viewErr := dispatch.View(testkit.Unhex(t, hex))
		for _, err := range []error{viewErr, s.UnmarshalBinary(testkit.Unhex(t, hex))} {
			if !errors.Is(err, dispatch.ErrInvalid) || !strings.Contains(err.Error(), mention) {
				t.Errorf("%s: the error is %v; want ErrInvalid with %q", hex, err, mention)
			}
		}
		wantMembers(t, s, 42)
	}
}

// changes lists every way to change a set that has the members of sample.
func changes() map[string]func(*dispatch.Set) {
	other := dispatch.Of(1, 2, 4, 6, 8, 10, 12, 14, 16, 18)
	return map[string]func(*dispatch.Set){
		"Insert":                  func(s *dispatch.Set) { s.Insert(1) },
		"Insert, widening":        func(s *dispatch.Set) { s.Insert(-1 << 40) },
		"Remove":                  func(s *dispatch.Set) { s.Remove(2) },
		"Remove the last":         func(s *dispatch.Set) { s.Remove(s.At(s.Len() - 1)) },
		"shift down, same length": func(s *dispatch.Set) { s.Remove(0); s.Insert(9999) },
		"shift up, same length":   func(s *dispatch.Set) { s.Remove(s.At(s.Len() - 1)); s.Insert(-1) },
		"InsertMany":              func(s *dispatch.Set) { s.InsertMany(3, 1) },
		"RemoveMany":              func(s *dispatch.Set) { s.RemoveMany(4, 2) },
		"RemoveFunc":              func(s *dispatch.Set) { s.RemoveFunc(func(v int64) bool { return v > 2 }) },
		"RemoveRange":             func(s *dispatch.Set) { s.RemoveRange(2, 6) },
		"RemoveRange of most":     func(s *dispatch.Set) { s.RemoveRange(12, 9999) },
		"Insert a new greatest":   func(s *dispatch.Set) { s.Insert(9999) },
		"Grow":                    func(s *dispatch.Set) { s.Grow(1000); s.Insert(1) },
		"Compact":                 func(s *dispatch.Set) { s.Compact(); s.Remove(2) },
		"Clear":                   func(s *dispatch.Set) { s.Clear() },
		"UnionWith":               func(s *dispatch.Set) { s.UnionWith(other) },
		"IntersectionWith":        func(s *dispatch.Set) { s.IntersectionWith(other) },
		"DifferenceWith":          func(s *dispatch.Set) { s.DifferenceWith(other) },
		"SymmetricDifferenceWith": func(s *dispatch.Set) { s.SymmetricDifferenceWith(other) },
		"UnmarshalText":           func(s *dispatch.Set) { _ = s.UnmarshalText([]byte("7")) },
	}
}

// sample returns the first n even numbers.
func sample(n int) dispatch.Set {
	members := make([]int64, n)
	for i := range members {
		members[i] = 2 * int64(i)
	}
	return dispatch.Of(members...)
}

func TestChangingAViewOfReadOnlyMemory(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for _, n := range []int{12, 600} {
			blob := testkit.ReadOnly(t, blobOf(t, sample(n)))
			for name, change := range changes() {
				got, want := view(t, blob), sample(n)
				change(&got)
				change(&want)
				if !got.Equal(want) || got.Equal(sample(n)) {
					t.Errorf("%s on a view gives %v, want %v", name, got, want)
				}
			}
		}
	})
}
