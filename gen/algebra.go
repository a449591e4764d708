package main

// algebra emits the operations on two or more sets.
func (tg target) algebra() []code {
	var declarations []code
	for _, name := range operations {
		args := group(ownBlock, otherBlock)
		if mayWiden := name == "Union" || name == "SymmetricDifference"; mayWiden {
			args = append(args, tg.floor())
		}
		declarations = append(declarations,
			tg.method(name, ret(newSet(algebraPkg.call(name, ownBlock, otherBlock, tg.floor())))),
			tg.method(name+"With", assign(ownBlock, algebraPkg.call(name+"With", args...))),
		)
	}
	for _, name := range predicates {
		declarations = append(declarations, tg.method(name, ret(algebraPkg.call(name, ownBlock, otherBlock))))
	}
	sets := id("sets")
	ofMany := func(name, doc string) code {
		return function(name, "returns a new set of the members "+doc, group(typed(sets, unary("...", id("Set")))), group(id("Set")),
			ret(newSet(algebraPkg.call(name+"Of", blockPkg.call("Blocks", sets), tg.floor()))))
	}
	return append(declarations,
		ofMany("Union", "in any of the sets. For k sets with N members in all, it takes O(N log k) time."),
		ofMany("Intersection", "in all of the sets. With no sets, it is empty."),
		ofMany("Difference", "in the first set and in none of the others. With no sets, it is empty."),
	)
}
