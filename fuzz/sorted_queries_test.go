package fuzz

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/sorted"
)

// cursor favours the ends of the type, both sides of the top bit, and the lists' own values.
func (c listCheck[E]) cursor(p *program) E {
	top := E(1) << (8*block.BytesIn[E]() - 1)
	v := pick(p, 0, ^E(0), top, top-1)
	if all := slices.Concat(c.lists...); len(all) > 0 && p.byte()%4 != 0 {
		v = all[(p.byte()<<8|p.byte())%len(all)]
	}
	return v + pick(p, 0, 0, 1, ^E(0))
}

// query returns a random one of the lists, and its values by plain merges.
func (c listCheck[E]) query(p *program, lists [][]E, depth int) (q sorted.Query[E], want []E) {
	if depth == 0 || p.byte()%4 == 0 {
		var chosen [][]E
		for n := pick(p, 1, 1, 1, 0, 2, 3, 9); n > 0 && len(lists) > 0; n-- {
			list := lists[p.byte()%len(lists)]
			list = list[len(list)*pick(p, 0, 0, 0, 1, 7)/8:]
			chosen, want = append(chosen, list), combine(union, want, list)
		}
		q = sorted.Any(chosen...)
		clear(chosen)
	} else {
		left, leftValues := c.query(p, lists, depth-1)
		right, rightValues := c.query(p, lists, depth-1)
		op := p.byte() % 3
		q = []func(sorted.Query[E]) sorted.Query[E]{left.Or, left.And, left.Without}[op](right)
		want = combine([]venn{union, intersection, difference}[op], leftValues, rightValues)
	}
	switch lo, hi := c.cursor(p), c.cursor(p); p.byte() % 12 {
	case 1:
		return q.Range(lo, hi), where(want, func(v E) bool { return lo <= v && v <= hi })
	case 2:
		return q.After(lo), where(want, func(v E) bool { return v > lo })
	case 3:
		return q.Before(hi), where(want, func(v E) bool { return v < hi })
	}
	return q, want
}

// stretched returns a long program that follows from a short one, since a query takes many choices.
func stretched(p program) program {
	var key [32]byte
	copy(key[:], p)
	long := make(program, 1000)
	_, _ = rand.NewChaCha8(key).Read(long)
	return long
}

func (c listCheck[E]) queries(p program, spare int) {
	p = stretched(p)
	q, want := c.query(&p, c.operands(), 3)
	c.appends("AppendTo", want, spare, q.AppendTo)
	expect(c, "Len", q.Len(), len(want))
	expectAll(c, "All", slices.Collect(q.All()), want)

	n, backward := pick(&p, -1, 0, 1, 2, 7, 20, 100), slices.Clone(want)
	slices.Reverse(backward)
	size := max(min(n, len(want)), 0)
	c.appends("AppendFirst", want[:size], spare, func(dst []E) []E { return q.AppendFirst(dst, n) })
	c.appends("AppendLast", backward[:size], spare, func(dst []E) []E { return q.AppendLast(dst, n) })

	n = max(n, len(want)/8, 1)
	forth, back := q.AppendFirst(nil, n), q.AppendLast(nil, n)
	for range len(want) / n {
		forth, back = q.After(forth[len(forth)-1]).AppendFirst(forth, n), q.Before(back[len(back)-1]).AppendLast(back, n)
	}
	expectAll(c, "the pages", forth, want)
	expectAll(c, "the pages backward", back, backward)
}

func (c listCheck[E]) queriesOutOfOrder(p program) {
	p, lists := stretched(p), c.operands()
	q, _ := c.query(&p, lists, 3)
	var got []E
	testkit.Panic(func() { got = q.AppendTo(got) })
	testkit.Panic(func() { got = q.AppendFirst(got, 20) })
	testkit.Panic(func() { got = q.AppendLast(got, 20) })
	testkit.Panic(func() { got = sorted.AppendAtLeast(got, 2, lists...) })
	testkit.Panic(func() { best, _ := sorted.MostCommon(10, nil, lists...); got = append(got, best...) })
	expectAll(c, "a query of disorder invents", combine(difference, ascending(got), ascending(slices.Concat(c.lists...))), nil)
}

func (c listCheck[E]) counts(p program, spare int) {
	p = stretched(p)
	lists, counts, repeats := c.operands(), map[E]int{}, pick(&p, 1, 1, 1, 1, 1, 2, 90)
	var except []E
	if len(lists) > 0 && p.byte()%2 == 0 {
		except = lists[0]
	}
	for _, v := range slices.Concat(lists...) {
		counts[v] += repeats
	}
	lists = slices.Repeat(lists, repeats)
	all, least := slices.Sorted(maps.Keys(counts)), pick(&p, -1, 1, 2, 2, 3, 2*repeats, len(lists), len(lists)+1)
	c.appends("AppendAtLeast", where(all, func(v E) bool { return counts[v] >= least }), spare,
		func(dst []E) []E { return sorted.AppendAtLeast(dst, least, lists...) })

	best, n := where(all, func(v E) bool { return !has(except, v) }), pick(&p, 0, 1, 2, 10, 33, math.MaxInt)
	slices.SortStableFunc(best, func(v, w E) int { return counts[w] - counts[v] })
	values, times := sorted.MostCommon(n, except, lists...)
	expectAll(c, "MostCommon", values, best[:min(n, len(best))])
	for i, v := range values {
		expect(c, "MostCommon's count", times[i], counts[v])
	}
}
