package usertype

import (
	"go/types"
	"strings"

	"github.com/intset/intset/gen/internal/sets"
	. "github.com/intset/intset/gen/internal/syntax"
)

// functions emits the operations on many sets, and the views.
func (ts typedSet) functions() (declarations []Code) {
	declare := func(function, name, note string, body ...Code) {
		if !ts.isTaken(name) {
			declarations = append(declarations, ts.Function(function, name, note, body...))
		}
	}
	n, all := ts.Param("n"), TypedPkg.Call("Keys", ts.Param("sets"))
	for _, name := range sets.ManySetOperations {
		declare(name, ts.Name+name, "", Return(ts.wrap(DispatchPkg.Call(name, Spread(all)))))
	}
	declare("AtLeast", ts.Name+"AtLeast", "", Return(ts.wrap(DispatchPkg.Call("AtLeast", n, Spread(all)))))
	declare("MostCommon", ts.Name+"MostCommon", "",
		Return(TypedPkg.Generic("MostCommon", ts.Element, n, Dot(ts.Param("except"), "keys"), all)))

	keys, rest, err := ts.Param("keys"), ts.Param("rest"), ts.Param("err")
	declare("View", ts.afterVerb("View"),
		"It also copies one that is wider than "+ts.elementName+", or whose values are not "+
			"stored as they are. A member outside the range of "+ts.elementName+" is an error.",
		Define(List(keys, err), TypedPkg.Generic("View", ts.Element, ts.Param("blob"))),
		Return(ts.wrap(keys), err))
	declare("ViewFirst", ts.afterVerb("ViewFirst"), "",
		Assign(List(ownKeys, rest, err), TypedPkg.Generic("ViewFirst", ts.Element, ID("data"))),
		Return(ID("s"), rest, err))
	return declarations
}

// isTaken reports whether the user has declared a name, or an integer type whose set
// would: beside User, ViewUser has ViewUserSet, and FirstUser has ViewFirstUserSet.
func (ts typedSet) isTaken(name string) bool {
	isInteger := func(name string) bool {
		object, ok := ts.scope.Lookup(name).(*types.TypeName)
		if !ok || name == ts.elementName {
			return false
		}
		basic, ok := object.Type().Underlying().(*types.Basic)
		return ok && basic.Info()&types.IsInteger != 0
	}
	stem := strings.TrimSuffix(name, "Set")
	return ts.scope.Lookup(name) != nil || isInteger(stem) || isInteger(strings.TrimPrefix(stem, "View")) ||
		strings.HasPrefix(stem, "viewFirst") && isInteger("f"+strings.TrimPrefix(stem, "viewF"))
}
