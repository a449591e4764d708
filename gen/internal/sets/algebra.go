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
	n, blocks := ID("n"), BlockPkg.Call("Handles", ID("sets"))
	for _, name := range ManySetOperations {
		declarations = append(declarations, tg.Function(name, name, "", Return(newSet(AlgebraPkg.Call(name+"Of", blocks, tg.floor())))))
	}
	return append(declarations,
		tg.Function("AtLeast", "AtLeast", "", Return(newSet(TallyPkg.Call("AtLeast", n, blocks, tg.floor())))),
		tg.Function("MostCommon", "MostCommon", "", Return(TallyPkg.Generic("MostCommon", tg.Element, n, Dot(ID("except"), "b"), blocks))),
	)
}
