package kernel_test

import (
	"math"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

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

// someMarks returns random marks for a, and those with the marks of b's members added.
func (f *fixture) someMarks(a, b []int64) (got, want []uint64) {
	got, want = f.marks(len(a)), make([]uint64, kernel.MarkWords(len(a)))
	for i, v := range a {
		if f.IntN(16) == 0 { // a mark that is there stays
			got[i/64] |= 1 << (i % 64)
		}
		if has(b, v) {
			want[i/64] |= 1 << (i % 64)
		}
		want[i/64] |= got[i/64]
	}
	return got, want
}

func TestMatch(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			got, want := f.someMarks(a, b)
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
			kernel.Splice(f.span(2, len(a)/2), x, y, true)
			if len(b) > 0 {
				kernel.Probe(marks, x, y)
			}
			if at, _ := kernel.Search(x, 0); at < 0 || at > len(a) {
				f.Fatalf("width %d: Search returned index %d of %d", f.width, at, len(a))
			}
		})
	})
}

func TestProbe(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			if len(b) == 0 {
				return
			}
			f.Shuffle(len(a), func(i, j int) { a[i], a[j] = a[j], a[i] })
			f.checkProbe(f.place(0, a), b)
			for i := range a { // the low bytes of a member must not pass for it
				a[i] += []int64{0, 0, 1 << 16, -1 << 16, 1 << 32, math.MinInt64}[f.IntN(6)]
			}
			wide := block.SpanOf(cast[int64](f.bytes(0, 8*len(a))))
			block.Copy(wide, block.SpanOf(a))
			f.checkProbe(wide, b)
		})
	})
}

func (f *fixture) checkProbe(queries block.Span, members []int64) {
	got, want := f.someMarks(values(queries), members)
	if kernel.Probe(got, queries, f.place(1, members)); !slices.Equal(got, want) {
		f.Fatalf("width %d: Probe(%v, %v) = %x, want %x", f.width, values(queries), members, got, want)
	}
}

func TestRank(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for round := range 20 * (kernel.MaxRanked + 1) {
			list, universe := make([]int64, round/20), f.universe(1+f.IntN(200))
			for i := range list {
				list[i] = universe[f.IntN(len(universe))]
			}
			ranks, sorted := f.span(1, kernel.RankRoom(f.span(0, len(list)))), slices.Sorted(slices.Values(list))
			kernel.Rank(ranks, f.place(0, list))
			for i, v := range list {
				if want := slices.Index(sorted, v); ranks.At(i) != int64(want) {
					f.Fatalf("width %d: Rank(%v) gives %d at index %d, want %d", f.width, list, ranks.At(i), i, want)
				}
			}
		}
	})
}

func TestSplice(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		progress := 0
		f.eachPair(func(a, b []int64) {
			shared := f.IntN(2) == 0
			merged := func(a, b []int64) []int64 {
				all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
				return slices.DeleteFunc(all, func(v int64) bool { return !shared && has(a, v) && has(b, v) })
			}
			want := merged(a, b)
			dst := f.span(2, len(want))
			n, i, j := kernel.Splice(dst, f.place(0, a), f.place(1, b), shared)
			if got := append(values(dst.Head(n)), merged(a[i:], b[j:])...); !slices.Equal(got, want) {
				f.Fatalf("width %d: Splice(%v, %v, %t) leads to %v, want %v", f.width, a, b, shared, got, want)
			}
			progress += n
		})
		if vectors := kernel.Active() == tier.AVX2 || kernel.Active() == tier.AVX512; vectors == (progress == 0) {
			f.Errorf("width %d: Splice wrote %d members in all", f.width, progress)
		}
	})
}
