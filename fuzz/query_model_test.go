package fuzz

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/sorted"
)

// stretched returns a long program that follows from a short one, since a query takes many choices.
func stretched(p program) program {
	var key [32]byte
	copy(key[:], p)
	long := make(program, 2000)
	_, _ = rand.NewChaCha8(key).Read(long)
	return long
}

// A modelQuery is a query, and its values by plain merges.
type modelQuery[E integer] struct {
	sorted.Query[E]
	want []E
}

// A queryMaker makes random queries, which share some of their subqueries.
type queryMaker[E integer] struct {
	*program
	operand     func() modelQuery[E]
	values      []E // of the operands
	hasNoRanges bool
	made        []modelQuery[E]
}

// value favours the ends of the type, both sides of the top bit, and the operands' own values.
func (m *queryMaker[E]) value() E {
	top := E(1) << (8*block.BytesIn[E]() - 1)
	v := pick(m.program, 0, ^E(0), top, top-1)
	if len(m.values) > 0 && m.byte()%4 != 0 {
		v = m.values[(m.byte()<<8|m.byte())%len(m.values)]
	}
	return v + pick(m.program, 0, 0, 1, ^E(0))
}

func (m *queryMaker[E]) query(depth int) (q modelQuery[E]) {
	switch choice := m.byte() % 32; {
	case choice < 5 && len(m.made) > 0:
		q = m.made[m.byte()%len(m.made)]
	case choice == 5 && !m.hasNoRanges:
		q = m.between()
	case choice == 6 && len(m.made) > 1:
		q = m.woven()
	case depth == 0 || choice < 11:
		q = m.operand()
	default:
		q = m.combined(m.query(depth-1), m.query(depth-1))
	}
	m.made = append(m.made, q)
	lo, hi := m.value(), m.value()
	switch m.byte() % 16 {
	case 1:
		return modelQuery[E]{q.Range(lo, hi), where(q.want, func(v E) bool { return lo <= v && v <= hi })}
	case 2:
		return modelQuery[E]{q.After(lo), where(q.want, func(v E) bool { return v > lo })}
	case 3:
		return modelQuery[E]{q.Before(hi), where(q.want, func(v E) bool { return v < hi })}
	case 4: // which negates it twice, over the whole type
		top := E(1) << (8*block.BytesIn[E]() - 1)
		all := sorted.Between(min(0, top), ^min(0, top))
		if !m.hasNoRanges {
			q.Query = all.Without(all.Without(q.Query))
		}
	}
	return q
}

func (m *queryMaker[E]) combined(a, b modelQuery[E]) modelQuery[E] {
	switch m.byte() % 3 {
	case 0:
		return modelQuery[E]{a.Or(b.Query), combine(union, a.want, b.want)}
	case 1:
		return modelQuery[E]{a.And(b.Query), combine(intersection, a.want, b.want)}
	}
	return modelQuery[E]{a.Without(b.Query), combine(difference, a.want, b.want)}
}

func (m *queryMaker[E]) between() (q modelQuery[E]) {
	lo := m.value()
	hi := lo + E(m.size()%128) // which may wrap around, and so be empty
	for v := lo; v <= hi; v++ {
		q.want = append(q.want, v)
		if v == hi {
			break
		}
	}
	q.Query = sorted.Between(lo, hi)
	return q
}

// woven returns a query in which each level uses both of those below it.
func (m *queryMaker[E]) woven() modelQuery[E] {
	a, b := m.made[m.byte()%len(m.made)], m.made[m.byte()%len(m.made)]
	for range pick(m.program, 4, 6, 12) {
		a, b = m.combined(m.combined(a, b), m.operand()), m.combined(b, a)
	}
	return modelQuery[E]{a.Or(b.Query), combine(union, a.want, b.want)}
}

func reversed[E integer](values []E) []E {
	values = slices.Clone(values)
	slices.Reverse(values)
	return values
}

// check asks a query everything.
func (m *queryMaker[E]) check(c failer, q modelQuery[E]) {
	expect(c, "Len", q.Len(), len(q.want))
	expectAll(c, "AppendTo", q.AppendTo(nil), q.want)
	expectAll(c, "All", slices.Collect(q.All()), q.want)

	n := max(pick(m.program, 1, 2, 7, 20, 100), len(q.want)/8)
	forth, back := q.AppendFirst(nil, n), q.AppendLast(nil, n)
	for range len(q.want) / n {
		forth = q.After(forth[len(forth)-1]).AppendFirst(forth, n)
		back = q.Before(back[len(back)-1]).AppendLast(back, n)
	}
	expectAll(c, "the pages", forth, q.want)
	expectAll(c, "the pages backward", back, reversed(q.want))

	targets := make([]E, 12)
	for i := range targets {
		targets[i] = m.value()
		expect(c, fmt.Sprint("Contains of ", targets[i]), q.Contains(targets[i]), has(q.want, targets[i]))
	}
	slices.Sort(targets[2:])
	cursor, at := q.Cursor(), -1
	wantAt := func(what string, got E, ok bool) {
		var want E
		if at < len(q.want) {
			want = q.want[at]
		}
		expect(c, what, maybe(got, ok), maybe(want, at < len(q.want)))
	}
	for _, v := range targets {
		for range pick(m.program, 0, 0, 1, 3, 40) {
			at++
			got, ok := cursor.Next()
			wantAt("Next", got, ok)
		}
		i, _ := slices.BinarySearch(q.want, v)
		at = max(at, i)
		got, ok := cursor.Seek(v)
		wantAt(fmt.Sprint("Seek to ", v), got, ok)
	}
}
