package kernel_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/intset/intset/internal/kernel"
)

func TestBitmaps(t *testing.T) {
	operations := []struct {
		name string
		run  func(dst, a, b []uint64)
		want func(x, y uint64) uint64
	}{
		{"And", kernel.And, func(x, y uint64) uint64 { return x & y }},
		{"Or", kernel.Or, func(x, y uint64) uint64 { return x | y }},
		{"AndNot", kernel.AndNot, func(x, y uint64) uint64 { return x &^ y }},
	}
	eachFixture(t, func(f *fixture) {
		for n := range 70 {
			a, b, dst := cast[uint64](f.bytes(0, 8*n)), cast[uint64](f.bytes(1, 8*n)), cast[uint64](f.bytes(2, 8*n))
			for _, op := range operations {
				want, shared := make([]uint64, n), 0
				for i := range want {
					a[i], b[i] = f.Uint64()|-uint64(n%2), f.Uint64()|-uint64(n%3%2) // or all ones, which fill the counts
					want[i] = op.want(a[i], b[i])
					shared += bits.OnesCount64(a[i] & b[i])
				}
				if got := kernel.AndLen(a, b); got != shared {
					f.Fatalf("AndLen(%x, %x) = %d, want %d", a, b, got, shared)
				}
				op.run(dst, a, b)
				op.run(a, a, b)
				if !slices.Equal(dst, want) || !slices.Equal(a, want) {
					f.Fatalf("%s gives %x, and in place %x; want %x", op.name, dst, a, want)
				}
			}
		}
	})
}
