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
	switch raw := f.bytes(region, n*f.width); f.width {
	case 2:
		return block.SpanOf(cast[int16](raw))
	case 4:
		return block.SpanOf(cast[int32](raw))
	default:
		return block.SpanOf(cast[int64](raw))
	}
}

func (f *fixture) place(region int, values []int64) block.Span {
	s := f.span(region, len(values))
	block.Copy(s, block.SpanOf(values))
	return s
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
	var values []int64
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

func TestLookups(t *testing.T) {
	lengths := []int{255, 256, 257, 511, 512, 513, 1023, 1024, 1025, 2047, 2048, 2049, 4096, 4097, 5000}
	for n := range 140 {
		lengths = append(lengths, n)
	}
	eachFixture(t, func(f *fixture) {
		for _, n := range lengths {
			universe := f.universe(n + n/2 + 3)
			members := f.choose(universe, n)
			blob := block.From(block.SpanOf(members), f.width).AppendBlob(nil, f.width)
			guarded := f.bytes(0, len(blob))
			copy(guarded, blob)
			b, err := block.View(guarded, block.AnyWidth)
			if err != nil {
				f.Fatal(err)
			}
			span := f.place(1, members)
			fixed := map[int]func(block.Block, int64) bool{2: kernel.Contains16, 4: kernel.Contains32, 8: kernel.Contains64}[f.width]

			// The header's fields must never be taken for members.
			for _, v := range append(universe, 0, int64(n), int64(f.width), int64(n)<<32|8, 1<<16, 1<<32, math.MinInt64, math.MaxInt64) {
				wantAt, want := slices.BinarySearch(members, v)
				if at, found := kernel.Search(span, v); at != wantAt || found != want {
					f.Fatalf("width %d, %d members: Search(%d) = %d, %t; want %d, %t", f.width, n, v, at, found, wantAt, want)
				}
				if kernel.Contains(b, v) != want || block.WidthOf(v) <= f.width && fixed(b, v) != want {
					f.Fatalf("width %d, %d members: Contains(%d) is not %t", f.width, n, v, want)
				}
			}
		}
	})
}

func shiftOutAndIn[E block.Member](f *fixture, members []E, in, out func([]E, E)) {
	all := slices.Clone(members)
	for i, v := range all {
		if out(members, v); !slices.Equal(members[:len(all)-1], slices.Delete(slices.Clone(all), i, i+1)) {
			f.Fatalf("ShiftOut(%v, %d) = %v", all, v, members)
		}
		members[len(all)-1] = E(f.Int64())
		if in(members, v); !slices.Equal(members, all) {
			f.Fatalf("ShiftIn of %d = %v, want %v", v, members, all)
		}
	}
}

func TestShift(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for n := 2; n < 100; n++ {
			switch members := f.place(0, f.universe(n)); f.width {
			case 2:
				shiftOutAndIn(f, block.Elements[int16](members), kernel.ShiftIn16, kernel.ShiftOut16)
			case 4:
				shiftOutAndIn(f, block.Elements[int32](members), kernel.ShiftIn32, kernel.ShiftOut32)
			default:
				shiftOutAndIn(f, block.Elements[int64](members), kernel.ShiftIn64, kernel.ShiftOut64)
			}
		}
	})
}

func TestMatch(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			got, want := f.marks(len(a)), make([]uint64, kernel.MarkWords(len(a)))
			for i, v := range a {
				if f.IntN(16) == 0 { // a mark that is there stays
					got[i/64] |= 1 << (i % 64)
				}
				if has(b, v) {
					want[i/64] |= 1 << (i % 64)
				}
				want[i/64] |= got[i/64]
			}
			if kernel.Match(got, f.place(0, a), f.place(1, b)); !slices.Equal(got, want) {
				f.Fatalf("width %d: Match(%v, %v) = %x, want %x", f.width, a, b, got, want)
			}
		})
	})
}

func TestPick(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			marks := f.marks(len(a))
			var want []int64
			for i, v := range a {
				if has(b, v) {
					marks[i/64] |= 1 << (i % 64)
					want = append(want, v)
				}
			}
			src, exact := f.place(0, a), f.span(1, len(want))
			kernel.Pick(exact, src, marks)
			kernel.Pick(src, src, marks)
			if !slices.Equal(values(exact), want) || !slices.Equal(values(src.Head(len(want))), want) {
				f.Fatalf("width %d: Pick(%v, %x) = %v, and in place %v; want %v", f.width, a, marks, values(exact), values(src), want)
			}
		})
	})
}

func TestMerge(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			dst := f.span(2, len(a)+len(b)+kernel.MergeSlack(f.width))
			x, y := f.place(0, a), f.place(1, b)
			want := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
			if got := values(dst.Head(kernel.Merge(dst, x, y))); !slices.Equal(got, want) {
				f.Fatalf("width %d: Merge(%v, %v) = %v, want %v", f.width, a, b, got, want)
			}
			want = slices.DeleteFunc(want, func(v int64) bool { return has(a, v) && has(b, v) })
			if got := values(dst.Head(kernel.MergeUnshared(dst, x, y))); !slices.Equal(got, want) {
				f.Fatalf("width %d: MergeUnshared(%v, %v) = %v, want %v", f.width, a, b, got, want)
			}
		})
	})
}

// A viewed blob whose members change behind the set's back gives wrong answers,
// but must not lead a kernel out of its operands.
func TestUnsortedOperandsStayInBounds(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			for _, operand := range [][]int64{a, b} {
				f.Shuffle(len(operand), func(i, j int) { operand[i], operand[j] = operand[j], operand[i] })
			}
			x, y, marks := f.place(0, a), f.place(1, b), f.marks(len(a))
			if kernel.Match(marks, x, y); len(a)%64 != 0 && marks[len(marks)-1]>>(len(a)%64) != 0 {
				f.Fatalf("width %d: Match marked a member past the %d there are", f.width, len(a))
			}
			dst := f.span(2, len(a)+len(b)+kernel.MergeSlack(f.width))
			if n := kernel.Merge(dst, x, y); n > dst.Len() {
				f.Fatalf("width %d: Merge wrote %d members into room for %d", f.width, n, dst.Len())
			}
			if at, _ := kernel.Search(x, 0); at < 0 || at > len(a) {
				f.Fatalf("width %d: Search returned index %d of %d", f.width, at, len(a))
			}
		})
	})
}
