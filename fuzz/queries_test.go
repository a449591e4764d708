package fuzz

import (
	"slices"
	"strconv"

	"github.com/intset/intset/internal/kernel"
)

type optional[T any] struct {
	Value T
	OK    bool
}

func maybe[T any](v T, ok bool) optional[T] { return optional[T]{v, ok} }

func at[E integer](members []E, i int) optional[E] {
	if i < 0 || i >= len(members) {
		return optional[E]{}
	}
	return maybe(members[i], true)
}

func (m *machine[S, E, P]) query(r *register[S, E]) {
	lo, hi := m.element(), m.element()
	probes := append(m.some(r.members), lo, hi)
	positions := make([]optional[int], len(probes))
	for i, v := range probes {
		positions[i] = maybe(slices.BinarySearch(r.members, v))
	}
	within := len(between(r.members, lo, hi))
	least, greatest := at(r.members, 0), at(r.members, len(r.members)-1)
	set := P(&r.set)
	for i, v := range probes {
		expect(m, "Search", maybe(set.Search(v)), positions[i])
		expect(m, "Ceil", maybe(set.Ceil(v)), at(r.members, positions[i].Value))
		expect(m, "Floor", maybe(set.Floor(v)), at(r.members, positions[i].Value-kernel.Bit(!positions[i].OK)))
		expect(m, "Contains", set.Contains(v), positions[i].OK)
		if positions[i].OK {
			expect(m, "At", set.At(positions[i].Value), v)
		}
	}
	if fixed, ok := any(set).(interface{ Members() []E }); ok {
		expectAll(m, "Members", fixed.Members(), r.members)
		expect(m, "the capacity of Members", cap(fixed.Members()), len(r.members))
	}
	expect(m, "RangeLen", set.RangeLen(lo, hi), within)
	expect(m, "IsZero", set.IsZero(), !least.OK)
	if size := set.MemoryUsage(); size != 0 && size < 8+len(r.members)*r.width {
		m.fail("MemoryUsage is too low:", strconv.Itoa(size))
	}
	expect(m, "Min", maybe(set.Min()), least)
	expect(m, "Max", maybe(set.Max()), greatest)
	v, ok := set.Random()
	expect(m, "Random", [2]bool{ok, has(r.members, v)}, [2]bool{least.OK, least.OK})
	m.iterate(r, lo, hi)
}

// batch asks about new values, mixed with some register's members.
func (m *machine[S, E, P]) batch(r *register[S, E]) {
	values := append(m.elements(), m.some(m.register().members)...)
	answers, present, absent := make([]bool, len(values)+1), make([]E, 0, len(values)), []E{0}
	for i, v := range values {
		answers[i] = has(r.members, v)
		if answers[i] {
			present = append(present, v)
		} else {
			absent = append(absent, v)
		}
	}
	set := P(&r.set)
	found, inPlace := make([]bool, len(answers)), slices.Clone(values)
	expect(m, "ContainsMany", set.ContainsMany(found, values), len(present))
	expectAll(m, "ContainsMany", found, answers)
	expectAll(m, "AppendAbsent", set.AppendAbsent([]E{0}, values), absent)
	expectAll(m, "AppendPresent", set.AppendPresent(inPlace[:0], inPlace), present)
}

func between[E integer](members []E, lo, hi E) []E {
	return where(members, func(v E) bool { return lo <= v && v <= hi })
}

func (m *machine[S, E, P]) iterate(r *register[S, E], lo, hi E) {
	var list func(P) []E
	name, want := "All", r.members
	buffer := make([]E, 0, len(want)+1)
	switch m.byte() % 4 {
	case 0:
		list = func(set P) []E { return slices.AppendSeq(buffer, set.All()) }
	case 1:
		name, want = "Range", between(want, lo, hi)
		list = func(set P) []E { return slices.AppendSeq(buffer, set.Range(lo, hi)) }
	case 2:
		name, want = "AppendTo", append([]E{lo}, want...)
		list = func(set P) []E { return set.AppendTo([]E{lo}) }
	default:
		name, want = "Backward", slices.Clone(want)
		slices.Reverse(want)
		list = func(set P) []E { return slices.AppendSeq(buffer, set.Backward()) }
	}
	expectAll(m, name, list(P(&r.set)), want)
}

// changeInLoop checks that members present throughout are yielded once, in order.
func (m *machine[S, E, P]) changeInLoop(r *register[S, E]) {
	toggles, period, method := m.some(m.elements()), 1+m.byte()%4, pick(&m.program, "Backward", "All", "Range")
	want, ends := r.members, [2]E{}
	if method == "Range" {
		ends = [2]E{m.element(), m.element()}
		want = between(want, ends[0], ends[1])
	}
	quiet := m.byte() * len(want) / 256 // turns before the first change
	var changed []E
	set := P(&r.set)
	loop := set.All()
	switch method {
	case "Backward":
		loop = set.Backward()
	case "Range":
		loop = set.Range(ends[0], ends[1])
	}
	seen, turn := make([]E, 0, len(want)), 0
	for v := range loop {
		// Whether a changed value is yielded depends on spare room.
		seen = append(seen, v)
		if slices.Contains(changed, v) {
			continue
		}
		turn++
		if turn <= quiet {
			continue
		}
		// Two changes in a turn can shift the members and keep their number.
		for range min(1+turn%2, len(toggles)-len(changed)) {
			change := toggles[len(changed)]
			if len(changed)%period == 0 {
				change = v
			}
			changed = append(changed, change)
			if !set.Remove(change) {
				set.Insert(change)
			}
		}
	}
	switch method {
	case "Backward":
		slices.Reverse(seen)
	case "Range":
		expectAll(m, "the range of the loop", seen, between(seen, ends[0], ends[1]))
	}
	touched := ascending(changed)
	expectAll(m, "the order of the loop", seen, ascending(seen))
	expectAll(m, "the loop", combine(difference, seen, touched), combine(difference, want, touched))
	// A value that came and went has still widened the set.
	r.width = newModel(r.width, touched).width
	r.model = r.changed(symmetricDifference, where(touched, func(v E) bool {
		return len(where(changed, func(c E) bool { return c == v }))%2 == 1
	}))
}
