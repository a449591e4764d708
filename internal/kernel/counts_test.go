package kernel_test

import (
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

func TestHistogram(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		least, greatest := f.limits()
		for n := range 70 {
			base, counts := []int64{least, -50, greatest - 127}[n%3], f.bytes(1, 128)
			want, members := make([]byte, len(counts)), []int64(nil)
			for _, i := range slices.Sorted(slices.Values(f.Perm(len(counts))[:n])) {
				members, want[i] = append(members, base+int64(i)), 2
			}
			clear(counts)
			kernel.Histogram(counts, base, f.holding(0, members))
			kernel.Histogram(counts, base, f.holding(0, members))
			if !slices.Equal(counts, want) {
				f.Fatalf("width %d: Histogram(%d, %v) twice gives %v", f.width, base, members, counts)
			}
		}
	})
}

func TestMarkCountsMaxCountsAndExpand(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for least := range 256 {
			counts, base := f.bytes(0, 64*(least%20)), int64(-least)
			var want []int64
			wantGreatest := make([]byte, 64)
			for i := range counts {
				counts[i] = byte(f.IntN(256))
				if int(counts[i]) >= least {
					want = append(want, base+int64(i))
				}
				wantGreatest[i%64] = max(wantGreatest[i%64], counts[i])
			}
			greatest := f.bytes(1, 64)
			kernel.MaxCounts(greatest, counts)
			if !slices.Equal(greatest, wantGreatest) {
				f.Fatalf("MaxCounts(%v) = %v", counts, greatest)
			}
			marks := cast[uint64](f.bytes(2, len(counts)/8))
			dst := f.span(1, kernel.MarkCounts(marks, counts, byte(least)))
			kernel.Expand(dst, marks, base)
			if !slices.Equal(values(dst), want) {
				f.Fatalf("width %d: of %v, those from %d up are said to be at %v", f.width, counts, least, values(dst))
			}
		}
	})
}

// Only a view that is changed behind its set's back has such members.
func TestCountStaysInBounds(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for at := range 40 {
			for _, stray := range []int64{-1, 128, 1 << 12} {
				members, memory := make([]int64, 40), make([]byte, 1<<13)
				members[at], members[39-at/39*39] = stray, 127
				testkit.Panic(func() { kernel.Histogram(memory[1:129], 0, f.holding(0, members)) })
				if memory[1+stray] != 0 {
					f.Fatalf("width %d: Count wrote outside its counts for member %d, which is %d", f.width, at, stray)
				}
			}
		}
	})
}

func TestExpandFewMarks(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for n := range 200 {
			marks, want := f.marks(64*(1+f.IntN(400))), []int64(nil)
			for range n {
				i := f.IntN(len(marks))
				marks[i] |= f.Uint64() & f.Uint64() & f.Uint64() & f.Uint64() & f.Uint64() & f.Uint64()
			}
			for i := range 64 * len(marks) {
				if marks[i/64]>>(i%64)&1 != 0 {
					want = append(want, int64(i-9))
				}
			}
			dst := f.span(1, len(want))
			kernel.Expand(dst, marks, -9)
			if !slices.Equal(values(dst), want) {
				f.Fatalf("width %d: Expand(%x) = %v", f.width, marks, values(dst))
			}
		}
	})
}

func TestExpandNoMarksIntoNoMemory(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		if fault := testkit.Panic(func() { kernel.Expand(block.Empty(f.width).Span(), []uint64{0, 0}, 5) }); fault != "" {
			f.Fatalf("width %d: %s", f.width, fault)
		}
	})
}
