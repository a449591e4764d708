package fuzz

import (
	"math"
	"slices"
)

// mostSingles bounds the calls of a method for one value in a step.
const mostSingles = 24

// some returns up to mostSingles of the values, evenly spaced from a chosen start.
func (m *machine[S, E, P]) some(values []E) []E {
	stride := len(values)/mostSingles + 1
	var chosen []E
	for i := m.byte() % stride; i < len(values); i += stride {
		chosen = append(chosen, values[i])
	}
	return chosen
}

func (m *machine[S, E, P]) build(r *register[S, E]) {
	values, collect := m.elements(), m.byte()%4 == 0
	set := P(&r.set)
	argument := slices.Clone(values)
	if collect {
		*set = m.collect(slices.Values(argument))
	} else {
		*set = m.of(argument...)
	}
	expectAll(m, "the argument", argument, values)
	clear(argument) // the set must not have kept it
	r.model = newModel(m.narrowest, ascending(values))
}

func (m *machine[S, E, P]) changeOne(r *register[S, E]) {
	for range 1 + m.byte()%4 {
		m.changeEach(r, pick(&m.program, union, difference), []E{m.element()})
	}
}

// changeEach inserts, for a union, or removes the values one at a time.
func (m *machine[S, E, P]) changeEach(r *register[S, E], keep venn, values []E) {
	want := make([]bool, len(values))
	for i, v := range values {
		want[i] = has(r.members, v) != (keep == union) && !slices.Contains(values[:i], v)
	}
	set := P(&r.set)
	for i, v := range values {
		if keep == union {
			expect(m, "Insert", set.Insert(v), want[i])
		} else {
			expect(m, "Remove", set.Remove(v), want[i])
		}
	}
	r.model = r.changed(keep, ascending(values))
}

func (m *machine[S, E, P]) changeMany(r *register[S, E]) {
	before := len(r.members)
	switch m.byte() % 6 {
	case 0, 1:
		values := m.elements()
		r.model = r.changed(union, ascending(values))
		expect(m, "InsertMany", P(&r.set).InsertMany(values...), len(r.members)-before)
	case 2:
		values := m.elements()
		r.model = r.changed(difference, ascending(values))
		expect(m, "RemoveMany", P(&r.set).RemoveMany(values...), before-len(r.members))
	case 3:
		m.changeEach(r, union, m.some(m.elements()))
	case 4:
		m.changeEach(r, difference, m.some(m.register().members))
	default:
		modulus := E(1 + m.byte()%7)
		doomed := func(v E) bool { return v%modulus != 0 }
		r.model = r.changed(difference, where(r.members, doomed))
		expect(m, "RemoveFunc", P(&r.set).RemoveFunc(doomed), before-len(r.members))
	}
}

func (m *machine[S, E, P]) manageMemory(r *register[S, E]) {
	var change func(P)
	switch m.byte() % 6 {
	case 0:
		change, r.model = P.Clear, newModel[E](m.narrowest, nil)
	case 1:
		change, r.model = P.Compact, newModel(m.narrowest, r.members)
	case 2:
		other := m.register()
		change, r.model = func(set P) { *set = P(&other.set).Clone() }, other.model
	default:
		n := m.size()
		change = func(set P) { set.Grow(n) }
	}
	change(P(&r.set))
}

func (m *machine[S, E, P]) removeRange(r *register[S, E]) {
	lo, hi := m.element(), m.element()
	doomed := between(r.members, lo, hi)
	expect(m, "RemoveRange", P(&r.set).RemoveRange(lo, hi), len(doomed))
	r.model = r.changed(difference, doomed)
}

// insertRange may wrap round the type's end, and then has nothing to add.
func (m *machine[S, E, P]) insertRange(r *register[S, E]) {
	lo := m.element()
	hi := lo + E(m.size()-1)
	if hi > lo && uint64(hi)-uint64(lo) > math.MaxUint16 {
		lo, hi = hi, lo
	}
	var values []E
	for v := lo; lo <= hi; v++ {
		values = append(values, v)
		if v == hi {
			break
		}
	}
	before := len(r.members)
	r.model = r.changed(union, values)
	expect(m, "InsertRange", P(&r.set).InsertRange(lo, hi), len(r.members)-before)
}
