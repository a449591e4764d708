package usertype

import (
	"cmp"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/intset/intset/gen/internal/sets"
	. "github.com/intset/intset/gen/internal/syntax"
)

// functions emits the operations on many sets, and the views.
func (ts typedSet) functions() (declarations []Code) {
	declare := func(function, note string, body ...Code) {
		if name := ts.functionName(function); !ts.isTaken(name) {
			declarations = append(declarations, ts.Function(function, name, note, body...))
		}
	}
	n := ts.Param("n")
	all := TypedPkg.Call("Keys", ts.Param("sets"))
	for _, name := range sets.ManySetOperations {
		declare(name, "", Return(ts.wrap(DispatchPkg.Call(name, Spread(all)))))
	}
	declare("AtLeast", "", Return(ts.wrap(DispatchPkg.Call("AtLeast", n, Spread(all)))))
	declare("MostCommon", "",
		Return(TypedPkg.Generic("MostCommon", ts.Element, n, Dot(ts.Param("except"), "keys"), all)))

	keys, rest, err := ts.Param("keys"), ts.Param("rest"), ts.Param("err")
	declare("View",
		"It also copies one that is wider than "+ts.elementName+", or whose values are not "+
			"stored as they are. A member outside the range of "+ts.elementName+" is an error.",
		Define(List(keys, err), TypedPkg.Generic("View", ts.Element, ts.Param("blob"))),
		Return(ts.wrap(keys), err))
	declare("ViewFirst", "",
		Assign(List(ownKeys, rest, err), TypedPkg.Generic("ViewFirst", ts.Element, ID("data"))),
		Return(ID("s"), rest, err))
	return declarations
}

// check fails if the user's declarations leave no output that suits every build.
func (ts typedSet) check() error {
	problems := []error{ts.user.checkFree(ts.Name, ts.ofName(), ts.collectName())}
	for _, function := range slices.Sorted(maps.Keys(ts.Functions())) {
		name := ts.functionName(function)
		problems = append(problems, ts.user.checkLeftOut(name, ts.user.names[name]))
	}
	for _, name := range ts.Omit {
		if _, isOurs := ts.API()[name]; isOurs || strings.HasPrefix(name, "Gob") {
			problems = append(problems, ts.user.checkLeftOut(name, ts.user.methods[name]))
		}
	}
	return cmp.Or(problems...)
}

// functionName returns what one of dispatch's functions is called for this set.
func (ts typedSet) functionName(function string) string {
	if strings.HasPrefix(function, "View") {
		return ts.afterVerb(function)
	}
	return ts.Name + function
}

// isTaken reports whether the user has declared a name, or an integer type whose set
// would: beside User, ViewUser has ViewUserSet, and FirstUser has ViewFirstUserSet.
func (ts typedSet) isTaken(name string) bool {
	isInteger := func(name string) bool {
		object, ok := ts.user.pkg.Types.Scope().Lookup(name).(*types.TypeName)
		if !ok || name == ts.elementName {
			return false
		}
		basic, ok := object.Type().Underlying().(*types.Basic)
		return ok && basic.Info()&types.IsInteger != 0
	}
	stem := strings.TrimSuffix(name, "Set")
	return ts.user.names[name] != nil || isInteger(stem) || isInteger(strings.TrimPrefix(stem, "View")) ||
		strings.HasPrefix(stem, "viewFirst") && isInteger("f"+strings.TrimPrefix(stem, "viewF"))
}
