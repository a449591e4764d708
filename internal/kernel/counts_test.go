package kernel_test

import (
	"slices"
	"testing"

	"github.com/intset/intset/internal/kernel"
)

func TestCount(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		least, greatest := f.limits()
		for n := range 70 {
			base, counts := []int64{least, -50, greatest - 127}[n%3], f.bytes(1, 128)
			want, members := make([]byte, len(counts)), []int64(nil)
			for _, i := range slices.Sorted(slices.Values(f.Perm(len(counts))[:n])) {
				members, want[i] = append(members, base+int64(i)), 2
			}
			clear(counts)
			kernel.Count(counts, base, f.place(0, members))
			if kernel.Count(counts, base, f.place(0, members)); !slices.Equal(counts, want) {
				f.Fatalf("width %d: Count(%d, %v) twice gives %v", f.width, base, members, counts)
			}
		}
	})
}

func TestReachPeaksAndExpand(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for least := range 256 {
			counts, base := f.bytes(0, 64*(least%20)), int64(-least)
			var want []int64
			wantPeaks := make([]byte, 64)
			for i := range counts {
				if counts[i] = byte(f.IntN(256)); int(counts[i]) >= least {
					want = append(want, base+int64(i))
				}
				wantPeaks[i%64] = max(wantPeaks[i%64], counts[i])
			}
			peaks := f.bytes(1, 64)
			if kernel.Peaks(peaks, counts); !slices.Equal(peaks, wantPeaks) {
				f.Fatalf("Peaks(%v) = %v", counts, peaks)
			}
			marks := cast[uint64](f.bytes(2, len(counts)/8))
			dst := f.span(1, kernel.Reach(marks, counts, byte(least)))
			if kernel.Expand(dst, marks, base); !slices.Equal(values(dst), want) {
				f.Fatalf("width %d: of %v, those from %d up are said to be at %v", f.width, counts, least, values(dst))
			}
		}
	})
}
