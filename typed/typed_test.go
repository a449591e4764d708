package typed_test

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/internal/testkit/ids"
)

// Package fuzz holds the generated sets to the model.

func TestGeneratedSetsAreDistinctHandles(t *testing.T) {
	generated := reflect.TypeFor[*ids.GroupIDSet]()
	if set := generated.Elem(); set.Size() != reflect.TypeFor[dispatch.Set]().Size() || set.Comparable() || set.ConvertibleTo(reflect.TypeFor[ids.UserIDSet]()) {
		t.Errorf("%v must be one pointer, and neither comparable nor convertible", set)
	}
}

func TestBlobsHoldTrueValues(t *testing.T) {
	groups := ids.GroupIDSetOf(1, 3_000_000_000)
	blob, err := groups.MarshalBinary()
	if values, _ := dispatch.View(blob); err != nil || groups.Width() != 4 || values.String() != "{1 3000000000}" {
		t.Errorf("width %d, blob %v, %v", groups.Width(), values, err)
	}
	if _, err := ids.UserIDSetOf(1, math.MaxInt64+1).MarshalBinary(); err == nil || !strings.Contains(err.Error(), "9223372036854775808") {
		t.Errorf("a member above MaxInt64 gives %v", err)
	}
	wide := testkit.Unhex(t, "08000000 01000000 0700000000000000")
	if err := groups.UnmarshalBinary(wide); err != nil || groups.Width() > 4 || groups.String() != "{7}" {
		t.Errorf("a wide blob gives %v at width %d, %v", groups, groups.Width(), err)
	}
}

func TestDecodingOutsideTheRange(t *testing.T) {
	for _, outlier := range []int64{-1, 1 << 32} {
		source, groups := dispatch.Of(5, outlier), ids.GroupIDSetOf(9)
		blob, _ := source.MarshalBinary()
		asJSON, _ := source.MarshalJSON()
		_, viewErr := ids.ViewGroupIDSet(blob)
		_, _, firstErr := ids.ViewFirstGroupIDSet(blob)
		for _, err := range []error{viewErr, firstErr, groups.UnmarshalBinary(blob), groups.UnmarshalJSON(asJSON), groups.UnmarshalText(asJSON)} {
			if !errors.Is(err, dispatch.ErrInvalid) || !strings.Contains(err.Error(), "out of range") || groups.String() != "{9}" {
				t.Errorf("decoding %d gives %v, %v", outlier, groups, err)
			}
		}
	}
}

func TestReadingDoesNotAllocate(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	users := ids.UserIDSetOf(0, 7, math.MaxUint64)
	if n := testing.AllocsPerRun(10, func() {
		for v := range users.All() {
			users.Search(v)
		}
		for range users.Backward() {
		}
		for range users.Range(1, 9) {
		}
		_, _ = users.AppendText(make([]byte, 0, 32))
		users.AppendIntersection(make([]ids.UserID, 0, 3), users)
		users.InsertMany(users.AppendTo(make([]ids.UserID, 0, 4))...)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestInsertRangeAtTheEndsOfAType(t *testing.T) {
	var groups ids.GroupIDSet
	added := groups.InsertRange(math.MaxInt32, math.MaxInt32+2) + groups.InsertRange(math.MaxUint32-1, math.MaxUint32)
	want := ids.GroupIDSetOf(math.MaxInt32, math.MaxInt32+1, math.MaxInt32+2, math.MaxUint32-1, math.MaxUint32)
	if added != 5 || !groups.Equal(want) || groups.Width() != 4 {
		t.Errorf("%d were added, and the set is %v, of width %d", added, groups, groups.Width())
	}
	// The part below the top bit would fit.
	users := ids.UserIDSetOf(7)
	var message string
	size := testkit.Allocated(func() {
		message = testkit.Panic(func() { users.InsertRange(math.MaxInt64-1<<20, math.MaxUint64) })
	})
	if !strings.Contains(message, "MaxLen") || users.Len() != 1 || size > 1<<16 {
		t.Errorf("the panic is %q, after %d bytes; the set has %d members", message, size, users.Len())
	}
}
