package dispatch_test

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
)

// wantWellFormed checks that s is some valid set, whichever.
func wantWellFormed(t *testing.T, name string, s dispatch.Set) {
	t.Helper()
	if _, err := dispatch.View(blobOf(t, s)); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	for v := range s.All() {
		if !s.Contains(v) {
			t.Fatalf("%s: %d is yielded but not found", name, v)
		}
	}
}

func TestStaleCopiesStayWellFormed(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for first, changeOriginal := range changes() {
			for second, changeCopy := range changes() {
				s := sample(70)
				stale := s
				changeOriginal(&s)
				changeCopy(&stale)
				s.UnionWith(stale)
				stale.SymmetricDifferenceWith(s)
				wantWellFormed(t, first+", then "+second, s)
				wantWellFormed(t, first+", then "+second, stale)
			}
		}
		runtime.GC()
	})
}

func TestAnyChangeInMidIteration(t *testing.T) {
	for name, change := range changes() {
		for _, backward := range []bool{false, true} {
			s := sample(70)
			loop := s.All()
			if backward {
				loop = s.Backward()
			}
			var seen []int64
			for v := range loop {
				seen = append(seen, v)
				if len(seen) == 5 {
					change(&s)
				}
			}
			if backward {
				slices.Reverse(seen)
			}
			if yielded := dispatch.Of(seen...); !slices.Equal(yielded.AppendTo(nil), seen) || !s.Intersection(sample(70)).SubsetOf(yielded) {
				t.Errorf("%s, backward %t: the loop saw %v", name, backward, seen)
			}
		}
	}
}

func TestRemoveFuncWhoseCallbackChangesTheSet(t *testing.T) {
	for name, change := range changes() {
		s := sample(300)
		s.RemoveFunc(func(v int64) bool {
			if v == 8 {
				change(&s)
			}
			return v%4 == 0
		})
		wantWellFormed(t, name, s)
		want := sample(300)
		change(&want)
		want.RemoveFunc(func(v int64) bool { return v%4 == 0 && v >= 0 })
		if !s.Equal(want) {
			t.Errorf("%s: the set is %v, want %v", name, s, want)
		}
	}
}

func TestPanicsLeaveTheSetAsItWas(t *testing.T) {
	s := sample(300)
	for _, c := range []struct {
		mention string
		misuse  func()
	}{
		{"negative", func() { s.Grow(-1) }},
		{"negative", func() { s.Grow(math.MinInt) }},
		{"MaxLen", func() { s.Grow(dispatch.MaxLen - 299) }},
		{"MaxLen", func() { s.Grow(math.MaxInt) }},
		{"MaxLen", func() { s.InsertRange(1<<40, 1<<40+dispatch.MaxLen-300) }},
		{"MaxLen", func() { s.InsertRange(math.MinInt64, math.MaxInt64) }},
		{"index out of range [300]", func() { s.At(s.Len()) }},
		{"index out of range [-1]", func() { s.At(299 - s.Len()) }}, // on arm64, Go misreports a constant index
		{"callback", func() {
			s.RemoveFunc(func(v int64) bool {
				if v > 400 {
					panic("callback")
				}
				return true
			})
		}},
	} {
		if message := testkit.Panic(c.misuse); !strings.Contains(message, c.mention) || !s.Equal(sample(300)) {
			t.Errorf("the panic is %q, want %q; %d members are left", message, c.mention, s.Len())
		}
	}
}

func TestConcurrentReaders(t *testing.T) {
	a, b := sample(3000), dispatch.Of(spaced(3000, 23, 2)...)
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			for range 20 {
				if common := a.Intersection(b); a.Union(b).Len()+common.Len() != 6000 || len(slices.Collect(common.All())) != b.IntersectionLen(a) {
					t.Error("the sizes do not add up")
				}
			}
		})
	}
	readers.Wait()
}
