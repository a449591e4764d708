package kernel_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

// Every operand in these tests touches a guard page, first at one end and then
// at the other, so a kernel that strays by a byte faults.

type fixture struct {
	*testing.T
	*rand.Rand
	width   int
	atEnd   bool
	regions [4][]byte
}

func eachFixture(t *testing.T, test func(*fixture)) {
	testkit.EachTier(t, func(t *testing.T) {
		f := fixture{T: t, Rand: rand.New(rand.NewPCG(1, 2))}
		for i := range f.regions {
			f.regions[i] = testkit.Guarded(t, 1<<17)
		}
		for _, f.width = range []int{2, 4, 8} {
			for _, f.atEnd = range []bool{false, true} {
				test(&f)
			}
		}
	})
}

func (f *fixture) bytes(region, size int) []byte {
	if f.atEnd {
		return f.regions[region][len(f.regions[region])-size:]
	}
	return f.regions[region][:size]
}

func cast[E uint64 | block.Member](raw []byte) []E {
	if len(raw) == 0 {
		return nil
	}
	return unsafe.Slice((*E)(unsafe.Pointer(&raw[0])), len(raw)/int(unsafe.Sizeof(E(0))))
}

func (f *fixture) span(region, n int) block.Span {
	raw := f.bytes(region, n*f.width)
	switch f.width {
	case 2:
		return block.SpanOf(cast[int16](raw))
	case 4:
		return block.SpanOf(cast[int32](raw))
	default:
		return block.SpanOf(cast[int64](raw))
	}
}

func (f *fixture) holding(region int, values []int64) block.Span {
	s := f.span(region, len(values))
	block.Copy(s, block.SpanOf(values))
	return s
}

func (f *fixture) view(region int, members []int64) block.Block {
	blob := block.From(block.SpanOf(members), f.width).AppendBlob(nil, f.width)
	guarded := f.bytes(region, len(blob))
	copy(guarded, blob)
	b, err := block.View(guarded, block.AnyWidth)
	if err != nil {
		f.Fatal(err)
	}
	return b
}

func (f *fixture) marks(n int) []uint64 {
	marks := cast[uint64](f.bytes(3, 8*kernel.MarkWords(n)))
	clear(marks)
	return marks
}

func (f *fixture) limits() (least, greatest int64) {
	greatest = math.MaxInt64 >> (64 - 8*f.width)
	return ^greatest, greatest
}

// universe returns n ascending values: runs at the width's least value, around
// zero and at its greatest, so that each of those three lands in any lane.
func (f *fixture) universe(n int) []int64 {
	least, greatest := f.limits()
	low := f.IntN(n + 1)
	high := f.IntN(n - low + 1)
	middle := n - low - high
	values := make([]int64, 0, n)
	for _, run := range [][2]int64{{least, int64(low)}, {-f.Int64N(int64(middle) + 1), int64(middle)}, {greatest - int64(high) + 1, int64(high)}} {
		for i := range run[1] {
			values = append(values, run[0]+i)
		}
	}
	return values
}

// choose returns n of the values, in order.
func (f *fixture) choose(values []int64, n int) []int64 {
	chosen := make([]int64, 0, n)
	for i, v := range values {
		if f.IntN(len(values)-i) < n-len(chosen) {
			chosen = append(chosen, v)
		}
	}
	return chosen
}

func values(s block.Span) []int64 {
	all := make([]int64, s.Len())
	block.Copy(block.SpanOf(all), s)
	return all
}

func has(sorted []int64, v int64) bool {
	_, found := slices.BinarySearch(sorted, v)
	return found
}

// eachPair gives test operands of all small lengths, and of some larger ones.
func (f *fixture) eachPair(test func(a, b []int64)) {
	try := func(n, m int) {
		universe := f.universe(max(n, m) + f.IntN(2*(n+m)+1))
		test(f.choose(universe, n), f.choose(universe, m))
	}
	for n := range 72 {
		for m := range 72 {
			if !testing.Short() || f.IntN(8) == 0 {
				try(n, m)
			}
		}
	}
	for range testkit.Rounds(200) {
		try(f.IntN(700), f.IntN(700))
	}
}
