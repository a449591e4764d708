package sets

import . "github.com/intset/intset/gen/internal/syntax"

// regions has the constant of package algebra for each operation on many sets.
var regions = map[string]string{"Union": "InEither", "Intersection": "InBoth", "Difference": "OnlyInA"}

// algebra emits the operations on two or more sets.
func (tg target) algebra() []Code {
	var declarations []Code
	for _, name := range Operations {
		fresh := CombinePkg.Call(name, ownBlock, otherBlock, tg.floor())
		changed := CombinePkg.Call(name+"With", ownBlock, otherSpan, tg.floor())
		declarations = append(declarations,
			tg.Method(name, Return(newSet(fresh))),
			tg.Method(name+"With", Assign(ownBlock, changed)))
	}
	for _, name := range Predicates {
		declarations = append(declarations, tg.Method(name, Return(CombinePkg.Call(name, ownBlock, otherBlock))))
	}
	declarations = append(declarations, tg.appending("AppendIntersection", "InBoth", "Filter", ownSpan, otherSpan))

	n, handles := ID("n"), BlockPkg.Call("Handles", ID("sets"))
	for _, name := range ManySetOperations {
		result := CombinePkg.Call("Of", AlgebraPkg.ID(regions[name]), handles, tg.floor())
		declarations = append(declarations, tg.Function(name, name, "", Return(newSet(result))))
	}
	atLeast := TallyPkg.Call("AtLeast", n, handles, tg.floor())
	mostCommon := TallyPkg.Generic("MostCommon", tg.Element, n, Dot(ID("except"), "b"), handles)
	return append(declarations,
		tg.Function("AtLeast", "AtLeast", "", Return(newSet(atLeast))),
		tg.Function("MostCommon", "MostCommon", "", Return(mostCommon)),
	)
}

// appending emits a method that has package algebra append to dst.
func (tg target) appending(name, keep, operation string, a, b Code) Code {
	d := ID("d")
	return tg.Method(name,
		Define(d, BlockPkg.Call("ToSlice", ID("dst"))),
		Invoke(AlgebraPkg.ID(keep), operation, Unary("&", d), a, b),
		Return(BlockPkg.Generic("SliceOf", tg.Element, Unary("&", d))))
}
