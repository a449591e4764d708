package fuzz

func (m *machine[S, E, P]) algebra(r *register[S, E]) {
	type operation struct {
		name    string
		fresh   func(P, S) S
		inPlace func(P, S)
		keep    venn
	}
	other, op := m.register(), pick(&m.program,
		operation{"Union", P.Union, P.UnionWith, union},
		operation{"Intersection", P.Intersection, P.IntersectionWith, intersection},
		operation{"Difference", P.Difference, P.DifferenceWith, difference},
		operation{"SymmetricDifference", P.SymmetricDifference, P.SymmetricDifferenceWith, symmetricDifference},
	)
	m.trace[len(m.trace)-1] = op.name
	a, b := r.members, other.members
	common, inPlace, dst := combine(intersection, a, b), m.byte()%2 == 0, m.register()
	set := P(&r.set)
	operand := other.set
	expect(m, "IntersectionLen", set.IntersectionLen(operand), len(common))
	m.members = set.AppendIntersection(append(m.members[:0], 0), operand)
	expectAll(m, "AppendIntersection", m.members[1:], common)
	expect(m, "Intersects", set.Intersects(operand), len(common) > 0)
	expect(m, "SubsetOf", set.SubsetOf(operand), len(common) == len(a))
	expect(m, "Equal", set.Equal(operand), len(common) == len(a) && len(common) == len(b))
	own, _ := set.Hash()
	others, _ := P(&operand).Hash()
	expect(m, "Hash is the same", own == others, set.Equal(operand))
	if inPlace {
		op.inPlace(set, operand)
	} else {
		dst.set = op.fresh(set, operand)
	}
	if inPlace {
		r.model = r.changed(op.keep, b)
	} else {
		dst.model = newModel(m.narrowest, combine(op.keep, a, b))
	}
}

func (m *machine[S, E, P]) algebraOfMany(r *register[S, E]) {
	type operation struct {
		run  func(...S) S
		keep venn
	}
	op := pick(&m.program, operation{m.union, union}, operation{m.intersection, intersection}, operation{m.difference, difference})
	operands := make([]*register[S, E], m.byte()%7)
	var want []E
	for i := range operands {
		operands[i] = m.register()
		if i == 0 {
			want = operands[i].members
		} else {
			want = combine(op.keep, want, operands[i].members)
		}
	}
	sets := make([]S, len(operands))
	set := P(&r.set)
	for i, operand := range operands {
		sets[i] = operand.set
	}
	*set = op.run(sets...)
	r.model = newModel(m.narrowest, want)
}
