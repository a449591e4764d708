package dispatch_test

import (
	"bytes"
	"encoding"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
)

// The fixed-width packages hold only generated files and examples, so what
// concerns several of them is tested here. Package fuzz tests each on its own.

func TestConversionsToWiderSets(t *testing.T) {
	narrow := intset16.Of(-32768, 7)
	for want, s := range map[string]encoding.BinaryMarshaler{
		"04000000020000000080ffff07000000":                 narrow.To32(),
		"08000000020000000080ffffffffffff0700000000000000": narrow.To64(),
		"080000000100000000000080ffffffff":                 intset32.Of(-1 << 31).To64(),
		"0400000000000000":                                 intset16.Set{}.To32(),
		"0800000000000000":                                 intset64.Set{},
	} {
		if blob, err := s.MarshalBinary(); err != nil || fmt.Sprintf("%x", blob) != want {
			t.Errorf("the blob is %x, %v; want %s", blob, err, want)
		}
	}
}

func TestFixedWidthsReadOtherWidths(t *testing.T) {
	wide, _ := intset64.Of(-5, 7).MarshalBinary()
	if s, err := intset16.View(wide); err != nil || !s.Equal(intset16.Of(-5, 7)) || !s.Contains(7) {
		t.Errorf("intset16.View = %v, %v", s, err)
	}
	if s, err := intset64.View(blobOf(t, dispatch.Of(-5, 7))); err != nil || !s.Contains(-5) || s.At(1) != 7 {
		t.Errorf("intset64.View = %v, %v", s, err)
	}
	for _, outlier := range []int64{1 << 31, -1<<31 - 1} {
		s := intset32.Of(1)
		err := s.UnmarshalBinary(blobOf(t, dispatch.Of(0, outlier)))
		if !errors.Is(err, dispatch.ErrInvalid) || !strings.Contains(err.Error(), fmt.Sprint(outlier)) || s.String() != "{1}" {
			t.Errorf("reading %d as an int32 gives %v, %v", outlier, s, err)
		}
	}
}

func TestHandles(t *testing.T) {
	types := []reflect.Type{reflect.TypeFor[dispatch.Set](), reflect.TypeFor[intset16.Set](), reflect.TypeFor[intset32.Set](), reflect.TypeFor[intset64.Set]()}
	for i, typ := range types {
		if typ.Comparable() || typ.Size() != 2*reflect.TypeFor[*int]().Size() || typ.ConvertibleTo(types[(i+1)%len(types)]) {
			t.Errorf("%v must be two words, and neither comparable nor convertible", typ)
		}
	}
	if reflect.DeepEqual(dispatch.Of(1, 2), dispatch.Of(1, 3)) {
		t.Error("DeepEqual calls different sets equal")
	}
	if !cmp.Equal(dispatch.Of(1, 2), dispatch.Of(2, 1)) || cmp.Equal(dispatch.Of(1, 2), dispatch.Of(1, 3)) {
		t.Error("cmp.Equal does not go by members")
	}
}

func TestEmptySetsAreEqual(t *testing.T) {
	emptied, grown := dispatch.Of(1<<40), dispatch.Set{}
	emptied.Remove(1 << 40)
	grown.Grow(10)
	empties := []dispatch.Set{{}, dispatch.Of(), emptied, grown, view(t, blobOf(t, emptied)), dispatch.Of(1).Intersection(dispatch.Of(2))}
	for i, s := range empties {
		for j, other := range empties {
			if !s.Equal(other) || !s.SubsetOf(other) || s.Intersects(other) {
				t.Errorf("empty sets %d and %d differ", i, j)
			}
		}
	}
}

func TestUpgradePaths(t *testing.T) {
	for _, members := range [][]int16{nil, {-32768, -1, 7, 32767}} {
		narrow := intset16.Of(members...)
		for _, v := range []int64{math.MinInt64, math.MinInt32 - 1, math.MinInt32, -32769, -32768, -2, 0, 7, 8, 32767, 32768, math.MaxInt32, 1 << 31, 1<<32 + 7} {
			want := narrow.To64()
			want.Insert(v)
			for _, got := range []intset64.Set{narrow.Upgrade64(v), narrow.To32().Upgrade64(v)} {
				if !bytes.Equal(must(got.MarshalBinary()), must(want.MarshalBinary())) || !got.Insert(1) {
					t.Errorf("%v and %d give %v", narrow, v, got)
				}
			}
			if got := narrow.Upgrade32(int32(v)); v == int64(int32(v)) && (!got.To64().Equal(want) || !got.Contains(int32(v))) {
				t.Errorf("%v and %d give the 32-bit %v", narrow, v, got)
			}
		}
		if !slices.Equal(narrow.AppendTo(nil), members) {
			t.Errorf("the receiver became %v", narrow)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
