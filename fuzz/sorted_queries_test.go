package fuzz

import (
	"maps"
	"math"
	"slices"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/sorted"
)

// maker returns one whose operands are parts of the lists.
func (c listCheck[E]) maker(p *program, lists [][]E) *queryMaker[E] {
	return &queryMaker[E]{program: p, values: slices.Concat(c.lists...), operand: func() (q modelQuery[E]) {
		var chosen [][]E
		for n := pick(p, 1, 1, 1, 0, 2, 3, 9); n > 0 && len(lists) > 0; n-- {
			list := lists[p.byte()%len(lists)]
			list = list[len(list)*pick(p, 0, 0, 0, 1, 7)/8:]
			chosen, q.want = append(chosen, list), combine(union, q.want, list)
		}
		q.Query = sorted.Any(chosen...)
		clear(chosen)
		return q
	}}
}

func (c listCheck[E]) queries(p program, spare int) {
	p = stretched(p)
	maker := c.maker(&p, c.operands())
	q := maker.query(pick(&p, 1, 2, 3, 3, 4))
	maker.check(c, q)
	n, backward := pick(&p, -1, 0, 1, 2, 7, 20, 100), reversed(q.want)
	size := max(min(n, len(q.want)), 0)
	c.appends("AppendTo", q.want, spare, q.AppendTo)
	c.appends("AppendFirst", q.want[:size], spare, func(dst []E) []E { return q.AppendFirst(dst, n) })
	c.appends("AppendLast", backward[:size], spare, func(dst []E) []E { return q.AppendLast(dst, n) })
	c.overwrites(&p, "AppendTo", q.want, q.AppendTo)
	c.overwrites(&p, "AppendLast", backward[:size], func(dst []E) []E { return q.AppendLast(dst, n) })
}

// overwrites checks a call whose dst is a part of one of the operands, which it then restores.
func (c listCheck[E]) overwrites(p *program, name string, want []E, run func(dst []E) []E) {
	if len(c.lists) == 0 {
		return
	}
	i := p.byte() % len(c.lists)
	list := c.operands()[i]
	kept := min(pick(p, 0, 0, 0, 1, 5, len(list)/2), len(list))
	expectAll(c, name+" over an operand", run(list[:kept]), slices.Concat(c.lists[i][:kept], want))
	copy(list, c.lists[i])
}

func (c listCheck[E]) queriesOutOfOrder(p program) {
	p, lists := stretched(p), c.operands()
	maker := c.maker(&p, lists)
	maker.hasNoRanges = true
	var q modelQuery[E]
	var got []E
	testkit.Panic(func() { q = maker.query(3) })
	after := maker.value()
	testkit.Panic(func() { got = q.After(after).AppendFirst(got, pick(&p, 5, 500)) })
	testkit.Panic(func() { got = slices.AppendSeq(got, q.After(after).All()) })
	expectAll(c, "After of disorder goes back", where(got, func(v E) bool { return v <= after }), nil)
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
