package kernel_test

import (
	"math"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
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
			b := f.view(0, members)
			span := f.holding(1, members)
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
		out(members, v)
		if !slices.Equal(members[:len(all)-1], slices.Delete(slices.Clone(all), i, i+1)) {
			f.Fatalf("ShiftOut(%v, %d) = %v", all, v, members)
		}
		members[len(all)-1] = E(f.Int64())
		in(members, v)
		if !slices.Equal(members, all) {
			f.Fatalf("ShiftIn of %d = %v, want %v", v, members, all)
		}
	}
}

func TestShift(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for n := 2; n < 100; n++ {
			members := f.holding(0, f.universe(n))
			switch f.width {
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
			kernel.Match(got, f.holding(0, a), f.holding(1, b))
			if !slices.Equal(got, want) {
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
			src, exact := f.holding(0, a), f.span(1, len(want))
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
			x, y := f.holding(0, a), f.holding(1, b)
			want := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
			if got := values(dst.Head(kernel.Merge(dst, x, y))); !slices.Equal(got, want) {
				f.Fatalf("width %d: Merge(%v, %v) = %v, want %v", f.width, a, b, got, want)
			}
			want = slices.DeleteFunc(want, func(v int64) bool { return has(a, v) && has(b, v) })
			if got := values(dst.Head(kernel.MergeGo(dst, x, y, false))); !slices.Equal(got, want) {
				f.Fatalf("width %d: MergeGo(%v, %v) = %v, want %v", f.width, a, b, got, want)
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
			x, y, marks := f.holding(0, a), f.holding(1, b), f.marks(len(a))
			kernel.Match(marks, x, y)
			if len(a)%64 != 0 && marks[len(marks)-1]>>(len(a)%64) != 0 {
				f.Fatalf("width %d: Match marked a member past the %d there are", f.width, len(a))
			}
			dst := f.span(2, len(a)+len(b)+kernel.MergeSlack(f.width))
			if n := kernel.Merge(dst, x, y); n > dst.Len() {
				f.Fatalf("width %d: Merge wrote %d members into room for %d", f.width, n, dst.Len())
			}
			kernel.Splice(f.span(2, len(a)/2), x, y, true)
			kernel.Find(x.Head(min(len(a), kernel.MaxFound)), y)
			if at, _ := kernel.Search(x, 0); at < 0 || at > len(a) {
				f.Fatalf("width %d: Search returned index %d of %d", f.width, at, len(a))
			}
		})
	})
}

func TestFind(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			f.Shuffle(len(a), func(i, j int) { a[i], a[j] = a[j], a[i] })
			a = a[:min(len(a), kernel.MaxFound)]
			members, of := f.holding(1, b), *f
			for _, of.width = range []int{2, 4, 8} {
				queries := of.span(0, len(a))
				var want uint64
				for i, v := range a {
					// The low bytes of a member must not pass for it, nor a spare lane's zero.
					queries.Put(i, []int64{v, v, v, v, 0, v + 1<<16, v - 1<<16, v + 1<<32, v + math.MinInt64}[f.IntN(9)])
					want |= uint64(kernel.Bit(has(b, queries.At(i)))) << i
				}
				if got := kernel.Find(queries, members); got != want {
					f.Fatalf("widths %d and %d: Find(%v, %v) = %x, want %x", of.width, f.width, values(queries), b, got, want)
				}
			}
		})
	})
}

func TestFindFew(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for n := range 12 {
			for m := range 40 * testkit.Rounds(10) {
				universe := f.universe(n + m%40 + f.IntN(8))
				a, b, of := f.choose(universe, n), f.choose(universe, m%40), *f
				if m >= 40 && f.IntN(4) == 0 {
					of.width = 8
				}
				var want uint64
				for i, v := range a {
					want |= uint64(kernel.Bit(has(b, v))) << i
				}
				x, y := of.holding(0, a), f.holding(1, b)
				if got := kernel.FindFew(x, y); got != want {
					f.Fatalf("widths %d and %d: FindFew(%v, %v) = %x, want %x", of.width, f.width, a, b, got, want)
				}
			}
		}
	})
}

func TestWiden(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for n := range 100 {
			want, marks := f.universe(n), f.Uint64()>>f.IntN(65)&kernel.AllMarks(min(n, 64))
			var marked []int64
			for i, v := range want {
				if marks>>i&1 != 0 {
					marked = append(marked, v)
				}
			}
			if n > 0 {
				wide := cast[int64](f.bytes(1, 8*len(marked)))
				kernel.PickWide(block.SpanOf(wide), f.holding(0, want), marks)
				if !slices.Equal(wide, marked) {
					f.Fatalf("width %d: PickWide(%v, %x) = %v", f.width, want, marks, wide)
				}
			}
			checkWidening(f, want, func(dst *[]int64) { kernel.Widen(dst, f.view(0, want)) })
			if f.width <= 4 {
				checkWidening(f, want, func(dst *[]int32) { kernel.WidenHalf(dst, f.view(0, want)) })
			}
		}
		checkWidening(f, nil, func(dst *[]int64) { kernel.Widen(dst, block.Block{}) })
	})
}

// checkWidening appends to a slice with just enough room, which must be filled in place,
// and to one with too little, whose memory must be left alone.
func checkWidening[E int32 | int64](f *fixture, want []int64, widen func(dst *[]E)) {
	for _, front := range [][]E{nil, {-7}} {
		whole := append(values(block.SpanOf(front)), want...)
		for _, room := range []int{len(want), max(len(want)-1, 0)} {
			memory := cast[E](f.bytes(1, (len(front)+room)*block.BytesIn[E]()))
			clear(memory)
			dst, left := append(memory[:0], front...), whole
			if room < len(want) {
				left = values(block.SpanOf(memory))
			}
			widen(&dst)
			if !slices.Equal(values(block.SpanOf(dst)), whole) || !slices.Equal(values(block.SpanOf(memory)), left) {
				f.Fatalf("width %d: widening %v after %v, with room for %d, gives %v and leaves %v", f.width, want, front, room, dst, memory)
			}
		}
	}
}

func TestInsertFew(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			want := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
			if len(a) == 0 || len(b) == 0 || len(want) > kernel.MaxTiny {
				return
			}
			dst := f.span(2, len(want))
			added := f.holding(0, a)
			marks := kernel.Find(added, f.holding(1, b)) ^ kernel.AllMarks(len(a))
			for _, members := range []block.Span{f.holding(1, b), dst.Head(len(b))} {
				clear(dst.Bytes())
				block.Copy(members, block.SpanOf(b))
				kernel.InsertFew(dst, members, added, marks)
				if !slices.Equal(values(dst), want) {
					f.Fatalf("width %d: InsertFew(%v, %v) = %v", f.width, b, a, values(dst))
				}
			}
		})
	})
}

func TestDescents(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for round := range 700 {
			list, universe := make([]int64, round/10), f.universe(1+f.IntN(50))
			order, want := []kernel.Order{kernel.Signed, kernel.Unsigned}[round%2], 0
			for i := range list {
				list[i] = universe[f.IntN(len(universe))]
				if i > 0 && order.Ordinal(list[i-1]) >= order.Ordinal(list[i]) {
					want++
				}
			}
			if got := kernel.Descents(f.holding(0, list), order); got != want {
				f.Fatalf("width %d: Descents(%v, %d) = %d, want %d", f.width, list, order, got, want)
			}
		}
	})
}

func TestRank(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		for round := range 20 * (kernel.MaxRanked + 1) {
			list, universe := make([]int64, round/20), f.universe(1+f.IntN(200))
			for i := range list {
				list[i] = universe[f.IntN(len(universe))]
			}
			ranks, sorted := f.span(1, kernel.RankRoom(f.span(0, len(list)))), slices.Sorted(slices.Values(list))
			kernel.Rank(ranks, f.holding(0, list))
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
			dst := f.span(2, len(want)+f.IntN(2)*(len(a)+len(b)))
			past := dst.Tail(len(want)).Bytes()
			clear(past)
			n, i, j := kernel.Splice(dst, f.holding(0, a), f.holding(1, b), shared)
			if shared && slices.ContainsFunc(past, func(b byte) bool { return b != 0 }) {
				f.Fatalf("width %d: Splice(%v, %v) wrote past the union", f.width, a, b)
			}
			if got := append(values(dst.Head(n)), merged(a[i:], b[j:])...); !slices.Equal(got, want) {
				f.Fatalf("width %d: Splice(%v, %v, %t) leads to %v, want %v", f.width, a, b, shared, got, want)
			}
			progress += n
		})
		if vectors := kernel.Active() != tier.Go && kernel.Active() != tier.NEON; vectors == (progress == 0) {
			f.Errorf("width %d: Splice wrote %d members in all", f.width, progress)
		}
	})
}
