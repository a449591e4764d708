package fuzz

import (
	"fmt"
	"slices"
	"strings"
)

func (m *machine[S, E, P]) build(r *register[S, E], _ P) {
	values := m.elements()
	argument := slices.Clone(values)
	if m.byte()%4 == 0 {
		r.set = m.collect(slices.Values(argument))
	} else {
		r.set = m.of(argument...)
	}
	expect(m, "the argument", argument, values)
	clear(argument) // the set must not have kept it
	r.model = newModel(m.narrowest, values...)
}

func (m *machine[S, E, P]) changeOne(r *register[S, E], set P) {
	for range 1 + m.byte()%4 {
		if v := m.element(); m.byte()%2 == 0 {
			expect(m, fmt.Sprint("Insert ", v), set.Insert(v), r.model.insert(v))
		} else {
			expect(m, fmt.Sprint("Remove ", v), set.Remove(v), r.model.remove(v))
		}
	}
}

func count[E integer](values []E, f func(E) bool) (n int) {
	for _, v := range values {
		if f(v) {
			n++
		}
	}
	return n
}

func (m *machine[S, E, P]) changeMany(r *register[S, E], set P) {
	switch values := m.elements(); m.byte() % 6 {
	case 0, 1:
		expect(m, "InsertMany", set.InsertMany(values...), count(values, r.model.insert))
	case 2:
		expect(m, "RemoveMany", set.RemoveMany(values...), count(values, r.model.remove))
	case 3:
		expect(m, "Insert each", count(values, set.Insert), count(values, r.model.insert))
	case 4:
		expect(m, "Remove each", count(values, set.Remove), count(values, r.model.remove))
	default:
		modulus := E(1 + m.byte()%7)
		doomed := func(v E) bool { return v%modulus != 0 }
		expect(m, "RemoveFunc", set.RemoveFunc(doomed), count(where(doomed, r.model), r.model.remove))
	}
}

func (m *machine[S, E, P]) manageMemory(r *register[S, E], set P) {
	switch m.byte() % 6 {
	case 0:
		set.Clear()
		r.model = newModel[E](m.narrowest)
	case 1:
		set.Compact()
		r.model = newModel(m.narrowest, r.model.members()...)
	case 2:
		other := m.register()
		r.set, r.model = P(&other.set).Clone(), newModel(other.model.width, other.model.members()...)
	default:
		set.Grow(m.size())
	}
}

type optional[E integer] struct {
	Value E
	OK    bool
}

func maybe[E integer](v E, ok bool) optional[E] { return optional[E]{v, ok} }

func (m *machine[S, E, P]) query(r *register[S, E], set P) {
	members, lo, hi := r.model.members(), m.element(), m.element()
	for _, v := range append([]E{lo, hi}, members...) {
		at, found := set.Search(v)
		wantAt, want := slices.BinarySearch(members, v)
		if at != wantAt || found != want || set.Contains(v) != want || found && set.At(at) != v {
			m.Fatalf("%v\n%d: Search = %d, %t and Contains = %t; want %d, %t", m.trace, v, at, found, set.Contains(v), wantAt, want)
		}
	}
	var least, greatest optional[E]
	if len(members) > 0 {
		least, greatest = maybe(members[0], true), maybe(members[len(members)-1], true)
	}
	expect(m, "Min", maybe(set.Min()), least)
	expect(m, "Max", maybe(set.Max()), greatest)
	v, ok := set.Random()
	expect(m, "Random", [2]bool{ok, r.model.has[v]}, [2]bool{least.OK, least.OK})
	expect(m, "Range", slices.Collect(set.Range(lo, hi)), where(func(v E) bool { return lo <= v && v <= hi }, r.model))
	expect(m, "All", slices.Collect(set.All()), members)
	expect(m, "AppendTo", set.AppendTo([]E{lo}), append([]E{lo}, members...))
	slices.Reverse(members)
	expect(m, "Backward", slices.Collect(set.Backward()), members)
}

// changeInLoop checks that members present throughout are yielded once, in order.
func (m *machine[S, E, P]) changeInLoop(r *register[S, E], set P) {
	throughout := newModel(0, r.model.members()...)
	changes, period, backward := m.elements(), 1+m.byte()%4, m.byte()%2 == 0
	loop := set.All()
	if backward {
		loop = set.Backward()
	}
	var seen []E
	for v := range loop {
		seen = append(seen, v)
		// Two changes in a turn can shift the members and keep their number.
		for range min(1+len(seen)%2, len(changes)) {
			change := changes[0]
			if changes = changes[1:]; len(changes)%period == 0 {
				change = v
			}
			if r.model.remove(change) {
				set.Remove(change)
				throughout.remove(change)
			} else {
				r.model.insert(change)
				set.Insert(change)
			}
		}
	}
	if backward {
		slices.Reverse(seen)
	}
	expect(m, "the order of the loop", seen, newModel(0, seen...).members())
	expect(m, "the loop", slices.DeleteFunc(seen, func(v E) bool { return !throughout.has[v] }), throughout.members())
}

func (m *machine[S, E, P]) must(err error) {
	m.Helper()
	if err != nil {
		m.Fatal(m.trace, err)
	}
}

func (m *machine[S, E, P]) roundTrip(r *register[S, E], set P) {
	members := r.model.members()
	words := make([]string, len(members))
	for i, v := range members {
		words[i] = fmt.Sprint(v)
	}
	list := strings.Join(words, ",")
	expect(m, "String", set.String(), "{"+strings.Join(words, " ")+"}")

	switch form := m.byte() % 5; {
	case form == 0:
		data, err := set.MarshalJSON()
		m.must(err)
		expect(m, "JSON", string(data), "["+list+"]")
		m.must(set.UnmarshalJSON(data))
		r.model = newModel(m.narrowest, members...)
	case form == 1 || r.model.blob() == nil:
		data, err := set.AppendText([]byte("["))
		m.must(err)
		expect(m, "text", string(data), "["+list)
		m.must(set.UnmarshalText(append(data, ']')))
		r.model = newModel(m.narrowest, members...)
	case form == 2 || m.view == nil:
		data := r.model.blob()
		m.must(set.UnmarshalBinary(data))
		clear(data)
		if slices.ContainsFunc(members, func(v E) bool { return stored(v) != int64(v) }) {
			r.model = newModel(m.narrowest, members...)
		}
	default:
		misalignment := m.byte() % 8
		data, err := set.AppendBinary(make([]byte, misalignment))
		m.must(err)
		m.viewed = append(m.viewed, [2][]byte{data, slices.Clone(data)})
		r.set, err = m.view(data[misalignment:])
		m.must(err)
	}
}

func (m *machine[S, E, P]) algebra(r *register[S, E], set P) {
	other := m.register()
	a, b := r.model, other.model
	common := len(where(func(v E) bool { return b.has[v] }, a))
	expect(m, "IntersectionLen", set.IntersectionLen(other.set), common)
	expect(m, "Intersects", set.Intersects(other.set), common > 0)
	expect(m, "SubsetOf", set.SubsetOf(other.set), common == len(a.has))
	expect(m, "Equal", set.Equal(other.set), common == len(a.has) && common == len(b.has))

	type operation struct {
		name    string
		fresh   func(S) S
		inPlace func(S)
		keeps   func(E) bool
	}
	op := pick(&m.program,
		operation{"Union", set.Union, set.UnionWith, func(v E) bool { return a.has[v] || b.has[v] }},
		operation{"Intersection", set.Intersection, set.IntersectionWith, func(v E) bool { return a.has[v] && b.has[v] }},
		operation{"Difference", set.Difference, set.DifferenceWith, func(v E) bool { return a.has[v] && !b.has[v] }},
		operation{"SymmetricDifference", set.SymmetricDifference, set.SymmetricDifferenceWith, func(v E) bool { return a.has[v] != b.has[v] }},
	)
	m.trace[len(m.trace)-1] = op.name
	members := where(op.keeps, a, b)
	if m.byte()%2 == 0 {
		*m.register() = register[S, E]{op.fresh(other.set), newModel(m.narrowest, members...)}
	} else {
		op.inPlace(other.set)
		r.model = newModel(a.width, members...)
	}
}

func (m *machine[S, E, P]) algebraOfMany(r *register[S, E], _ P) {
	if m.union == nil {
		return
	}
	var sets []S
	var models []*model[E]
	for range m.byte() % 7 {
		operand := m.register()
		sets, models = append(sets, operand.set), append(models, operand.model)
	}
	in := func(models []*model[E], v E) (n int) {
		for _, each := range models {
			if each.has[v] {
				n++
			}
		}
		return n
	}
	var keeps func(E) bool
	switch m.byte() % 3 {
	case 0:
		r.set, keeps = m.union(sets...), func(E) bool { return true }
	case 1:
		r.set, keeps = m.intersection(sets...), func(v E) bool { return in(models, v) == len(models) }
	default:
		r.set, keeps = m.difference(sets...), func(v E) bool { return in(models[1:], v) == 0 }
	}
	r.model = newModel(m.narrowest, where(keeps, models...)...)
}
