package sets

import . "github.com/intset/intset/gen/internal/syntax"

// algebra emits the operations on two or more sets.
func (tg target) algebra() []Code {
	var declarations []Code
	for _, name := range Operations {
		fresh := CombinePkg.Call(name, ownBlock, otherBlock, tg.minWidth())
		changed := CombinePkg.Call(name+"With", ownBlock, otherSpan, tg.minWidth())
		declarations = append(declarations,
			tg.Method(name, Return(newSet(fresh))),
			tg.Method(name+"With", Assign(ownBlock, changed)))
	}
	for _, name := range Predicates {
		declarations = append(declarations, tg.Method(name, Return(CombinePkg.Call(name, ownBlock, otherBlock))))
	}
	appended := CombinePkg.Call("AppendIntersection", ID("dst"), ownSpan, otherSpan)
	declarations = append(declarations, tg.Method("AppendIntersection", Return(appended)))

	n := ID("n")
	handles := BlockPkg.Call("Handles", ID("sets"))
	for _, name := range ManySetOperations {
		result := CombinePkg.Call("Of", AlgebraPkg.ID(name), handles, tg.minWidth())
		declarations = append(declarations, tg.Function(name, name, "", Return(newSet(result))))
	}
	atLeast := TallyPkg.Call("AtLeast", n, handles, tg.minWidth())
	mostCommon := TallyPkg.Generic("MostCommon", tg.Element, n, Dot(ID("except"), "b"), handles)
	return append(declarations,
		tg.Function("AtLeast", "AtLeast", "", Return(newSet(atLeast))),
		tg.Function("MostCommon", "MostCommon", "", Return(mostCommon)),
	)
}
