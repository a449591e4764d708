package main

import (
	"go/token"
	"go/types"
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"
)

// A typedSet is a set of a user's type: a dispatch.Set of keys, as package typed
// describes, behind methods that convert.
type typedSet struct {
	setType
	elementName string
	kind        types.BasicKind
}

func newTypedSet(name string, kind types.BasicKind) typedSet {
	return typedSet{setType{name + "Set", id(name)}, name, kind}
}

func (ts typedSet) ofName() string { return ts.name + "Of" }

func (ts typedSet) collectName() string {
	if token.IsExported(ts.name) {
		return "Collect" + ts.name
	}
	_, size := utf8.DecodeRuneInString(ts.name)
	return "collect" + strings.ToUpper(ts.name[:size]) + ts.name[size:]
}

// shadowedNames are the parameters in scope where a body names the element type.
var shadowedNames = []string{"s", "i", "dst", "data"}

var ownKeys, otherKeys = dot(s, "keys"), dot(t, "keys")

func (ts typedSet) wrap(keys code) code {
	return jen.Id(ts.name).Values(jen.Id("keys").Op(":").Add(keys))
}

// key spells out the key function of package typed, which keeps Contains small enough to inline.
func (ts typedSet) key() code {
	signed, reinterpreted := map[types.BasicKind]string{
		types.Uint16: "int16", types.Uint32: "int32", types.Uint: "int", types.Uintptr: "int",
	}[ts.kind]
	if reinterpreted {
		return builtin("int64", builtin(signed, v))
	}
	return builtin("int64", v)
}

func (ts typedSet) declarations() []code {
	data, vs := id("data"), id("vs")
	direct := func(name string, args ...code) code { return invoke(ownKeys, name, args...) }
	// viaTyped calls the function of package typed that has the method's name.
	viaTyped := func(name string, keys code, args ...code) code {
		return ts.method(name, ret(typedPkg.generic(name, ts.element, append(group(keys), args...)...)))
	}
	// inferred is viaTyped where an argument has the element's type.
	inferred := func(name string, args ...code) code { return ts.method(name, ret(typedPkg.call(name, args...))) }
	mutableKeys := unary("&", ownKeys)

	declarations := group(
		documented(ts.name+" is a sorted set of "+ts.elementName+". "+handleDoc).Type().Id(ts.name).Struct(
			jen.Id("_").Index(num(0)).Add(ts.element).Comment("rules out conversion to a set of another type"),
			typed(id("keys"), dispatchPkg.id("Set")),
		),
		ts.constructor(ts.ofName(), ret(ts.wrap(typedPkg.call("Of", members)))),
		ts.collector(ts.collectName(), ret(ts.wrap(typedPkg.call("Collect", id("seq"))))),

		ts.method("Len", ret(direct("Len"))),
		ts.method("Width", ret(direct("Width"))),
		ts.method("Clone", ret(ts.wrap(direct("Clone")))),
		ts.method("Equal", ret(direct("Equal", otherKeys))),
		ts.method("Clear", direct("Clear")),
		ts.method("Grow", direct("Grow", n)),
		ts.method("Compact", direct("Compact")),

		ts.method("Contains", ret(direct("Contains", ts.key()))),
		inferred("Search", ownKeys, v),
		viaTyped("At", ownKeys, i),
		viaTyped("Min", ownKeys),
		viaTyped("Max", ownKeys),
		viaTyped("Random", ownKeys),
		viaTyped("All", ownKeys),
		viaTyped("Backward", ownKeys),
		inferred("Range", ownKeys, id("lo"), id("hi")),
		inferred("AppendTo", ownKeys, dst),

		ts.method("Insert", ret(direct("Insert", ts.key()))),
		inferred("InsertMany", mutableKeys, vs),
		ts.method("Remove", ret(direct("Remove", ts.key()))),
		inferred("RemoveMany", mutableKeys, vs),
		inferred("RemoveFunc", mutableKeys, id("f")),
	)
	for _, name := range operations {
		declarations = append(declarations,
			ts.method(name, ret(ts.wrap(direct(name, otherKeys)))),
			ts.method(name+"With", direct(name+"With", otherKeys)))
	}
	for _, name := range predicates {
		declarations = append(declarations, ts.method(name, ret(direct(name, otherKeys))))
	}

	marshalBinary := ts.api()["MarshalBinary"]
	mayExceedInt64 := ts.kind == types.Uint || ts.kind == types.Uint64 || ts.kind == types.Uintptr
	if mayExceedInt64 {
		marshalBinary.doc += " A member above math.MaxInt64 is an error, since a blob cannot hold it."
	}
	declarations = append(declarations,
		ts.declare("MarshalBinary", marshalBinary, ret(invoke(s, "AppendBinary", null))),
		viaTyped("AppendBinary", ownKeys, dst),
		viaTyped("UnmarshalBinary", mutableKeys, data),
		viaTyped("MarshalJSON", ownKeys),
		viaTyped("UnmarshalJSON", mutableKeys, data),
		ts.method("MarshalText", ret(invoke(s, "AppendText", null))),
		viaTyped("AppendText", ownKeys, dst),
		viaTyped("UnmarshalText", mutableKeys, data),
		viaTyped("String", ownKeys),
	)
	if mayExceedInt64 {
		encode, decode := ts.api()["MarshalText"], ts.api()["UnmarshalText"]
		encode.doc = "gives encoding/gob the text form, which unlike a blob holds every " + ts.elementName + "."
		decode.doc = "reads what GobEncode returns."
		declarations = append(declarations,
			ts.declare("GobEncode", encode, ret(invoke(s, "MarshalText"))),
			ts.declare("GobDecode", decode, ret(invoke(s, "UnmarshalText", data))))
	}
	return declarations
}
