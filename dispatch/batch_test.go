package dispatch_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/internal/testkit/ids"
)

func TestBatchesAcrossChunks(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for _, n := range []int{0, 1, 5, 70, 3000} {
			s, values := sample(n), make([]int64, 1500)
			for i := range values {
				values[i] = int64(i*7919%(4*n+9)) + []int64{0, 0, 0, 1 << 16, 1 << 32}[i%5]
			}
			present := slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return !s.Contains(v) })
			absent := slices.DeleteFunc(slices.Clone(values), s.Contains)
			found := make([]bool, len(values))
			if got := s.ContainsMany(found, values); got != len(present) || !slices.EqualFunc(found, values, func(f bool, v int64) bool { return f == s.Contains(v) }) {
				t.Errorf("%d members: ContainsMany is wrong", n)
			}
			room := slices.Repeat([]int64{-7}, len(values)+1)
			if got := s.AppendPresent(room[:0], values); !slices.Equal(got, present) || slices.ContainsFunc(room[len(got):], func(v int64) bool { return v != -7 }) {
				t.Errorf("%d members: AppendPresent is wrong, or wrote past its result", n)
			}
			if got := s.AppendAbsent(values[:0], values); !slices.Equal(got, absent) {
				t.Errorf("%d members: AppendAbsent in place is wrong", n)
			}
		}
	})
}

func TestContainsManyPanicsBeforeWriting(t *testing.T) {
	found := make([]bool, 599, 1000)
	for _, ask := range []func(){
		func() { dispatch.Of(0).ContainsMany(found, make([]int64, 600)) },
		func() { ids.GroupIDSetOf(0).ContainsMany(found, make([]ids.GroupID, 600)) },
	} {
		if message := testkit.Panic(ask); !strings.Contains(message, "599 answers") || slices.Contains(found, true) {
			t.Errorf("the panic is %q", message)
		}
	}
}

func TestBatchesDoNotAllocate(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	s, other, groups := sample(3000), dispatch.Of(spaced(3000, 23, 2)...), ids.GroupIDSetOf(1, 2, 4e9)
	common := make([]int64, 0, s.IntersectionLen(other))
	wantAllocations(t, "batches", 0, func() {
		var found [3]bool
		values, groupIDs := []int64{4, 5, 6}, []ids.GroupID{1, 5, 4e9}
		s.ContainsMany(found[:], values)
		s.AppendPresent(values[:0], values)
		s.AppendAbsent(make([]int64, 0, 3), values)
		s.AppendIntersection(common, other)
		s.RangeLen(5, 500)
		groups.ContainsMany(found[:], groupIDs)
		groups.AppendPresent(groupIDs[:0], groupIDs)
		groups.AppendAbsent(groupIDs[:0], groupIDs)
		groups.AppendIntersection(groupIDs[:0], groups)
	})
}

func TestMemoryUsageIsWhatTheHeapSays(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	for _, n := range []int{1, 8, 100, 513, 20_000, 600_000} {
		members := spaced(n, 3, 4)
		for _, room := range []int{0, n} {
			build := func() dispatch.Set {
				s := dispatch.Of(members...)
				s.Grow(room)
				return s
			}
			if got, want := float64(build().MemoryUsage()), testkit.Retained(1+400_000/(n+8), build); math.Abs(got-want) > want/50 {
				t.Errorf("%d members and room for %d: MemoryUsage is %v, but the heap grew by %v", n, room, got, want)
			}
		}
	}
	if viewed := view(t, append(make([]byte, 0, 64), blobOf(t, sample(5))...)); !cpu.IsBigEndian && viewed.MemoryUsage() != 0 || (dispatch.Set{}).MemoryUsage() != 0 {
		t.Error("a view or the zero set owns memory")
	}
}
