package sets

import . "github.com/intset/intset/gen/internal/syntax"

// algebra emits the operations on two or more sets.
func (tg target) algebra() []Code {
	var declarations []Code
	for _, name := range Operations {
		args := Group(ownBlock, otherBlock)
		if mayWiden := name == "Union" || name == "SymmetricDifference"; mayWiden {
			args = append(args, tg.floor())
		}
		declarations = append(declarations,
			tg.Method(name, Return(newSet(AlgebraPkg.Call(name, ownBlock, otherBlock, tg.floor())))),
			tg.Method(name+"With", Assign(ownBlock, AlgebraPkg.Call(name+"With", args...))),
		)
	}
	for _, name := range Predicates {
		declarations = append(declarations, tg.Method(name, Return(AlgebraPkg.Call(name, ownBlock, otherBlock))))
	}
	declarations = append(declarations, tg.appendIntersection())
	sets := ID("sets")
	ofMany := func(name, doc string) Code {
		return Function(name, "returns a new set of the members "+doc, Group(Typed(sets, Unary("...", ID("Set")))), Group(ID("Set")),
			Return(newSet(AlgebraPkg.Call(name+"Of", BlockPkg.Call("Blocks", sets), tg.floor()))))
	}
	return append(declarations,
		ofMany("Union", "in any of the sets. For k sets with N members in all, it takes O(N log k) time, "+
			"and memory in proportion to the result."),
		ofMany("Intersection", "in all of the sets. With no sets, it is empty."),
		ofMany("Difference", "in the first set and in none of the others. With no sets, it is empty."),
	)
}
