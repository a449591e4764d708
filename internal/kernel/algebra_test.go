package kernel_test

import (
	"bytes"
	"cmp"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

// inOrder returns signed members as a list in an order has them.
func inOrder(members []int64, order kernel.Order) []int64 {
	return slices.SortedFunc(slices.Values(members), func(x, y int64) int { return cmp.Compare(order.Ordinal(x), order.Ordinal(y)) })
}

func where(members, others []int64, wanted bool) []int64 {
	return slices.DeleteFunc(slices.Clone(members), func(v int64) bool { return has(others, v) != wanted })
}

const untouched = 0x5A

// check gives run just the room that it may ask for, and sees what it writes there.
func (f *fixture) check(name string, room int, want []int64, run func(dst block.Span) int) {
	dst := f.span(2, room)
	copy(dst.Bytes(), bytes.Repeat([]byte{untouched}, room*f.width))
	n := run(dst)
	if got := values(dst.Head(n)); !slices.Equal(got, want) || len(bytes.Trim(dst.Tail(n).Bytes(), string(rune(untouched)))) > 0 {
		f.Fatalf("width %d: %s gives %v and then %v, want %v", f.width, name, got, values(dst.Tail(n)), want)
	}
}

func (f *fixture) checkAlgebra(a, b []int64) {
	order := []kernel.Order{kernel.Signed, kernel.Unsigned}[f.IntN(2)]
	x, y, into := f.holding(0, inOrder(a, order)), f.holding(1, inOrder(b, order)), *f
	if f.IntN(3) == 0 {
		into.width = 8
	}
	both, onlyA := inOrder(where(a, b, true), order), inOrder(where(a, b, false), order)
	into.check("Intersection", min(len(a), len(b)), both, func(dst block.Span) int { return kernel.Intersection(dst, x, y, order) })
	into.check("Difference", len(a), onlyA, func(dst block.Span) int { return kernel.Difference(dst, x, y, order) })
	f.check("Union", len(a)+len(b), inOrder(slices.Concat(onlyA, b), order), func(dst block.Span) int { return kernel.Union(dst, x, y, order) })
	if n := kernel.IntersectionLen(x, y, order); n != len(both) {
		f.Fatalf("width %d: IntersectionLen(%v, %v) = %d", f.width, a, b, n)
	}
	inPlace, want := kernel.Intersection, both
	if f.IntN(2) == 0 {
		inPlace, want = kernel.Difference, onlyA
	}
	if n := inPlace(x, x, y, order); !slices.Equal(values(x), append(want, inOrder(a, order)[n:]...)) {
		f.Fatalf("width %d: in place, %v and %v give %v, want %v", f.width, a, b, values(x), want)
	}
}

func TestAlgebra(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(f.checkAlgebra)
		universe := f.universe(4600)
		f.checkAlgebra(f.choose(universe, len(universe)-300), f.choose(universe, len(universe)/2))
		f.checkAlgebra(universe[:100], universe[100:150])
		f.checkAlgebra(universe[100:150], universe[:100])
	})
}

func TestAlgebraOfDisorderWritesOnlyItsResult(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		f.eachPair(func(a, b []int64) {
			given := slices.Sorted(slices.Values(slices.Concat(a, b)))
			for _, operand := range [][]int64{a, b} {
				for i, repeats := 0, f.IntN(2) == 0; i < len(operand); i += 1 + f.IntN(3) {
					operand[i] = given[f.IntN(len(given))]
					if repeats {
						copy(operand[i:], slices.Repeat(given[:1], f.IntN(20)))
					}
				}
			}
			x, y, order := f.holding(0, a), f.holding(1, b), []kernel.Order{kernel.Signed, kernel.Unsigned}[f.IntN(2)]
			run := []func(dst, a, b block.Span, order kernel.Order) int{kernel.Intersection, kernel.Difference, kernel.Union}
			op := f.IntN(len(run))
			room, want := f.span(3, []int{min(len(a), len(b)), len(a), len(given)}[op]), []int64(nil)
			if testkit.Panic(func() { want = values(room.Head(run[op](room, x, y, order))) }) != "" {
				return
			}
			f.check("disorder", room.Len(), where(want, given, true), func(dst block.Span) int { return run[op](dst, x, y, order) })
		})
	})
}
