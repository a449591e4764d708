package fuzz

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/sorted"
)

type documentID uint64

// FuzzSorted holds package sorted to the model, between guard pages, on every tier.
func FuzzSorted(f *testing.F) {
	seed(f, 1000)
	memory := newPages(f)
	f.Fuzz(func(t *testing.T, input []byte) {
		p := program(input)
		pick(&p,
			checkLists[int8], checkLists[uint8], checkLists[int16], checkLists[uint16], checkLists[int32],
			checkLists[uint32], checkLists[int64], checkLists[documentID], checkLists[int], checkLists[uintptr],
		)(t, p, memory)
	})
}

// mostLists is the most operands of a call.
const mostLists = 5

// pages are guarded memory for each list, and last for dst.
type pages [mostLists + 1][]byte

func newPages(t testing.TB) (p *pages) {
	p = new(pages)
	for i := range p {
		p[i] = testkit.Guarded(t, 64<<10)
	}
	return p
}

// A listCheck is one input on one tier.
type listCheck[E integer] struct {
	*testing.T
	*pages
	lists   [][]E
	atFront bool // whether slices touch the guard before them, or the one after
}

func (c listCheck[E]) fail(what, detail string) {
	c.Fatalf("%T on %v, of %v\n%s %s", E(0), kernel.Active(), c.lists, what, detail)
}

// guarded returns a copy of the values in one of the pages.
func (c listCheck[E]) guarded(page int, values []E) []E {
	return testkit.Beside(c.pages[page], values, c.atFront)
}

func (c listCheck[E]) operands() (lists [][]E) {
	for i, list := range c.lists {
		lists = append(lists, c.guarded(i, list))
	}
	return lists
}

func checkLists[E integer](t *testing.T, p program, memory *pages) {
	unsorted := make([][]E, pick(&p, 2, 2, 2, 2, 2, 2, 0, 1, 3, 3, mostLists))
	lists := make([][]E, len(unsorted))
	for i := range lists {
		for _, v := range p.values() {
			unsorted[i] = append(unsorted[i], E(v))
		}
		if p.byte()%3 == 0 { // as most real lists are tiny
			unsorted[i] = unsorted[i][:min(len(unsorted[i]), p.byte()%12)]
		}
		if p.byte()%8 == 0 { // as hashes, on both sides of the top bit
			for k := range unsorted[i] {
				unsorted[i][k] += (^E(0)/2 + 1) * E(k%3%2)
			}
		}
		lists[i] = ascending(unsorted[i])
	}
	spare, atFront := pick(&p, 0, 0, 1, 40, 1500), p.byte()%4 == 0
	defer kernel.Use(kernel.Active())
	for _, each := range testkit.Tiers(t) {
		kernel.Use(each)
		c := listCheck[E]{t, memory, lists, atFront}
		c.algebra(p, spare)
		if len(lists) >= 2 {
			c.questions(unsorted[1], spare)
		}
		c.counts(p, spare)
		c.queries(p, spare)
		c.lists = unsorted
		c.queriesOutOfOrder(p)
		c.outOfOrder(spare)
		c.jumbledInPlace(p)
	}
}

type appender[E integer] struct {
	name string
	keep venn
	run  func([]E, ...[]E) []E
}

func appenders[E integer]() []appender[E] {
	return []appender[E]{
		{"AppendUnion", union, sorted.AppendUnion[[]E]},
		{"AppendIntersection", intersection, sorted.AppendIntersection[[]E]},
		{"AppendDifference", difference, sorted.AppendDifference[[]E]},
	}
}

const sentinel = 0x5A

// appends checks a call with room to spare, and one with too little.
func (c listCheck[E]) appends(name string, want []E, spare int, run func(dst []E) []E) {
	dst := c.guarded(mostLists, slices.Repeat([]E{sentinel}, 1+len(want)+spare))
	got := run(dst[:1])
	expect(c, name+" stays in dst", &got[0], &dst[0])
	expectAll(c, name, got[1:], want)
	expectAll(c, name+"'s array", dst, slices.Concat([]E{sentinel}, want, slices.Repeat([]E{sentinel}, spare)))

	short := c.guarded(mostLists, slices.Repeat([]E{sentinel}, max(len(want), 1)))
	expectAll(c, name+" that grows", run(short[:1]), append([]E{sentinel}, want...))
}

func (c listCheck[E]) algebra(p program, spare int) {
	p = stretched(p)
	for _, op := range appenders[E]() {
		var want []E
		for i, list := range c.lists {
			if i == 0 {
				want = list
			} else {
				want = combine(op.keep, want, list)
			}
		}
		lists := c.operands()
		c.appends(op.name, want, spare, func(dst []E) []E { return op.run(dst, lists...) })
		c.overwrites(&p, op.name, want, func(dst []E) []E { return op.run(dst, lists...) })
		if op.keep != union && len(lists) > 0 {
			expectAll(c, op.name+" in place", op.run(lists[0][:0], lists...), want)
			expectAll(c, op.name+" in place leaves", lists[0], append(slices.Clone(want), c.lists[0][len(want):]...))
			copy(lists[0], c.lists[0])
		}
		for i := range lists {
			expectAll(c, op.name+"'s operand", lists[i], c.lists[i])
		}
	}
}

func (c listCheck[E]) questions(values []E, spare int) {
	lists := c.operands()
	a, b := lists[0], lists[1]
	common := combine(intersection, a, b)
	expect(c, "IntersectionLen", sorted.IntersectionLen(a, b), len(common))
	expect(c, "Intersects", sorted.Intersects(a, b), len(common) > 0)
	expect(c, "Subset", sorted.Subset(a, b), len(common) == len(a))
	expect(c, "Subset of what is common", sorted.Subset(c.guarded(2, common), b), true)
	for _, v := range append(slices.Clone(values[:min(len(values), 40)]), 0, ^E(0)) {
		expect(c, fmt.Sprint("Search for ", v), maybe(sorted.Search(a, v)), maybe(slices.BinarySearch(a, v)))
	}

	present, inPlace := where(values, func(v E) bool { return has(a, v) }), c.guarded(1, values)
	c.appends("AppendPresent", present, spare, func(dst []E) []E { return sorted.AppendPresent(dst, a, inPlace) })
	expectAll(c, "AppendPresent in place", sorted.AppendPresent(inPlace[:0], a, inPlace), present)
	inPlace = c.guarded(1, values)
	kept := min(len(values), 1)
	expectAll(c, "AppendPresent over its values", sorted.AppendPresent(inPlace[:kept], a, inPlace)[kept:], present)
	expectAll(c, "AppendPresent over its list", sorted.AppendPresent(a[:0], a, values), present)

	for _, input := range [][]E{values, c.lists[1], slices.Concat(c.lists[1][len(b)/2:], c.lists[1][:len(b)/2])} {
		s, want := c.guarded(2, input), ascending(input)
		expectAll(c, "Normalize", sorted.Normalize(s), want)
		expectAll(c, "Normalize's array", s, append(want, make([]E, len(input)-len(want))...))
	}
}

// outOfOrder checks what is promised of any input. A fault at a guard page is no panic, and ends the test.
func (c listCheck[E]) outOfOrder(spare int) {
	lists, given := c.operands(), ascending(slices.Concat(c.lists...))
	for _, op := range appenders[E]() {
		dst := c.guarded(mostLists, slices.Repeat([]E{sentinel}, len(given)+spare))
		var got []E
		if testkit.Panic(func() { got = op.run(dst[:0], lists...) }) != "" {
			continue
		}
		expectAll(c, op.name+" of disorder invents", combine(difference, ascending(got), given), nil)
		if len(got) <= len(dst) {
			isWritten := func(v E) bool { return v != sentinel }
			expectAll(c, op.name+" of disorder writes past its result", where(dst[len(got):], isWritten), nil)
		}
	}
	for _, op := range appenders[E]()[1:] {
		for empties := 0; empties <= 1 && len(lists) > 0; empties++ {
			var got []E
			operands := slices.Insert(slices.Clone(lists), 1, make([][]E, empties)...)
			testkit.Panic(func() { got = op.run(lists[0][:0], operands...) })
			expectAll(c, op.name+" of disorder, in place, invents", combine(difference, ascending(got), given), nil)
			copy(lists[0], c.lists[0])
		}
	}
	if len(lists) >= 2 {
		testkit.Panic(func() { sorted.IntersectionLen(lists[0], lists[1]) })
		testkit.Panic(func() { sorted.Intersects(lists[0], lists[1]) })
		testkit.Panic(func() { sorted.Subset(lists[0], lists[1]) })
		var got []E
		testkit.Panic(func() { got = sorted.AppendPresent(nil, lists[0], lists[1]) })
		expectAll(c, "AppendPresent of disorder invents", combine(difference, ascending(got), given), nil)
	}
	for i := range lists {
		expectAll(c, "an operand in disorder", lists[i], c.lists[i])
	}
}

// jumbledInPlace filters long lists of a few values from both sides of the top bit, so that many match in spite of
// the disorder. A shuffle that mixed two members' bytes would give another.
func (c listCheck[E]) jumbledInPlace(p program) {
	if block.BytesIn[E]() == 1 || ^E(0) < 0 {
		return
	}
	random, top := rand.New(rand.NewPCG(uint64(p.byte()), uint64(p.byte()))), ^E(0)/2+1
	jumble := func(page int) []E {
		list := make([]E, 1+random.IntN(600))
		for i := range list {
			bits := random.Uint32()
			list[i] = E(1+bits&7) + top*E(bits>>3&1)
		}
		return c.guarded(page, list)
	}
	isInvented := func(v E) bool { return (v-1)&^(top|7) != 0 }
	for range 128 / block.BytesIn[E]() {
		a, b := jumble(0), jumble(1)
		var got []E
		testkit.Panic(func() { got = sorted.AppendDifference(a[:0], a, nil, b) })
		testkit.Panic(func() { got = sorted.AppendIntersection(got[:0], got, b, b) })
		expectAll(c, "a filter of disorder, in place, invents", where(a, isInvented), nil)
	}
}
