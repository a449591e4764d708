package usertype

import (
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/sets"
	. "github.com/intset/intset/gen/internal/syntax"
)

// Version names the type in package typed that ties the output to this release of the library.
const Version = "IfThisFailsRunGoGenerate1"

// A typedSet is a set of a user's type: a dispatch.Set of keys, as package typed
// describes, behind methods that convert.
type typedSet struct {
	sets.Type
	elementName string
	shiftName   string
	kind        types.BasicKind
	user        declared
	jsonByType  bool
}

func newTypedSet(d declared, jsonByType bool) typedSet {
	return typedSet{
		Type:        sets.Type{Name: d.name + "Set", Element: ID(d.name), Omit: slices.Sorted(maps.Keys(d.methods))},
		elementName: d.name,
		shiftName:   freeName("keyShiftOf"+d.name, d),
		kind:        d.kind,
		user:        d,
		jsonByType:  jsonByType,
	}
}

func (ts typedSet) ofName() string { return ts.Name + "Of" }

func (ts typedSet) collectName() string { return ts.afterVerb("Collect") }

// afterVerb returns a name that is exported only if the set is.
func (ts typedSet) afterVerb(verb string) string {
	if token.IsExported(ts.Name) {
		return verb + ts.Name
	}
	_, size := utf8.DecodeRuneInString(ts.Name)
	return strings.ToLower(verb[:1]) + verb[1:] + strings.ToUpper(ts.Name[:size]) + ts.Name[size:]
}

// shadowedNames are the parameters in scope where a body names the element type.
var shadowedNames = []string{"s", "i", "dst", "data"}

var ownKeys, otherKeys = Dot(ID("s"), "keys"), Dot(ID("t"), "keys")

func (ts typedSet) wrap(keys Code) Code {
	return jen.Id(ts.Name).Values(jen.Id("keys").Op(":").Add(keys))
}

// key spells out the key function of package typed, which keeps Contains small enough to inline.
func (ts typedSet) key() Code {
	return Binary(Binary(Builtin("int64", ID("v")), "<<", ID(ts.shiftName)), ">>", ID(ts.shiftName))
}

// shift declares the constant that key needs. It holds nothing that was known when
// the file was written, so the set stays right if the type changes.
func (ts typedSet) shift() Code {
	ifBitIsSet := func(bit, amount int) Code {
		greatest := Unary("^", Call(ts.Element, Num(0)))
		return Binary(Num(amount), "*", jen.Parens(Binary(Binary(greatest, ">>", Num(bit)), "&", Num(1))))
	}
	amount := Binary(Binary(ifBitIsSet(15, 48), "-", ifBitIsSet(31, 16)), "-", ifBitIsSet(63, 32))
	return Documented(ts.shiftName + " turns a member into the key that is stored for it: 48 if " + ts.elementName +
		" is a uint16, 32 if it is a uint32, and otherwise 0. " +
		"The compiler works it out, so it follows any change of the type.").
		Const().Add(Assign(ID(ts.shiftName), amount))
}

// withJSON declares a method that depends on the form of the members in JSON.
func (ts typedSet) withJSON(name string, args ...Code) Code {
	sig := ts.API()[name]
	function := name
	if ts.jsonByType {
		function += "ByType"
		switch name {
		case "MarshalJSON":
			sig.Doc = "returns the JSON of a slice of the members."
		case "UnmarshalJSON":
			sig.Doc += " An element may also be in the form that " + ts.elementName + " reads."
		}
	}
	return ts.Declare(name, sig, Return(TypedPkg.Generic(function, ts.Element, args...)))
}

func (ts typedSet) declarations() []Code {
	i, n, s, v, dst, members := ID("i"), ID("n"), ID("s"), ID("v"), ID("dst"), ID("members")
	data, vs := ID("data"), ID("vs")
	direct := func(name string, args ...Code) Code { return Invoke(ownKeys, name, args...) }
	// viaTyped calls the function of package typed that has the method's name.
	viaTyped := func(name string, keys Code, args ...Code) Code {
		return ts.Method(name, Return(TypedPkg.Generic(name, ts.Element, append(Group(keys), args...)...)))
	}
	// inferred is viaTyped where an argument has the element's type.
	inferred := func(name string, args ...Code) Code { return ts.Method(name, Return(TypedPkg.Call(name, args...))) }
	mutableKeys := Unary("&", ownKeys)
	version := jen.Add(TypedPkg.ID(Version)).Values()

	declarations := Group(
		Documented(ts.Name+" is a sorted set of "+ts.elementName+". "+sets.HandleDoc).Type().Id(ts.Name).Struct(
			jen.Id("_").Index(Num(0)).Add(ts.Element).Comment("rules out conversion to a set of another type"),
			Typed(ID("keys"), DispatchPkg.ID("Set")),
		),
		ts.shift(),
		ts.Constructor(ts.ofName(), Return(ts.wrap(TypedPkg.Call("Of", version, members)))),
		ts.Collector(ts.collectName(), Return(ts.wrap(TypedPkg.Call("Collect", ID("seq"))))),

		ts.Method("Len", Return(direct("Len"))),
		ts.Method("IsZero", Return(direct("IsZero"))),
		ts.Method("Width", Return(direct("Width"))),
		ts.Method("MemoryUsage", Return(direct("MemoryUsage"))),
		ts.Method("Clone", Return(ts.wrap(direct("Clone")))),
		ts.Method("Equal", Return(direct("Equal", otherKeys))),
		ts.Method("Clear", direct("Clear")),
		ts.Method("Grow", direct("Grow", n)),
		ts.Method("Compact", direct("Compact")),

		ts.Method("Contains", Return(direct("Contains", ts.key()))),
		inferred("ContainsMany", ownKeys, ID("found"), vs),
		inferred("AppendPresent", ownKeys, dst, vs),
		inferred("AppendAbsent", ownKeys, dst, vs),
		inferred("RangeLen", ownKeys, ID("lo"), ID("hi")),
		inferred("Search", ownKeys, v),
		viaTyped("At", ownKeys, i),
		viaTyped("Min", ownKeys),
		viaTyped("Max", ownKeys),
		inferred("Ceil", ownKeys, v),
		inferred("Floor", ownKeys, v),
		viaTyped("Random", ownKeys),
		viaTyped("All", ownKeys),
		viaTyped("Backward", ownKeys),
		inferred("Range", ownKeys, ID("lo"), ID("hi")),
		inferred("AppendTo", ownKeys, dst),

		ts.Method("Insert", Return(direct("Insert", ts.key()))),
		inferred("InsertMany", mutableKeys, vs),
		inferred("InsertRange", mutableKeys, ID("lo"), ID("hi")),
		ts.Method("Remove", Return(direct("Remove", ts.key()))),
		inferred("RemoveMany", mutableKeys, vs),
		inferred("RemoveRange", mutableKeys, ID("lo"), ID("hi")),
		inferred("RemoveFunc", mutableKeys, ID("f")),
	)
	for _, name := range sets.Operations {
		declarations = append(declarations,
			ts.Method(name, Return(ts.wrap(direct(name, otherKeys)))),
			ts.Method(name+"With", direct(name+"With", otherKeys)))
	}
	for _, name := range sets.Predicates {
		declarations = append(declarations, ts.Method(name, Return(direct(name, otherKeys))))
	}

	declarations = append(declarations, inferred("AppendIntersection", ownKeys, dst, otherKeys))

	marshalBinary := ts.API()["MarshalBinary"]
	mayExceedInt64 := ts.kind == types.Uint || ts.kind == types.Uint64 || ts.kind == types.Uintptr
	if mayExceedInt64 {
		marshalBinary.Doc += " A member above math.MaxInt64 is an error, since a blob cannot hold it."
	}
	declarations = append(declarations,
		ts.Declare("MarshalBinary", marshalBinary, Return(Invoke(s, "AppendBinary", Nil))),
		viaTyped("AppendBinary", ownKeys, dst),
		viaTyped("UnmarshalBinary", mutableKeys, data),
		ts.withJSON("MarshalJSON", ownKeys),
		ts.withJSON("UnmarshalJSON", mutableKeys, data),
		ts.Method("MarshalText", Return(Invoke(s, "AppendText", Nil))),
		viaTyped("AppendText", ownKeys, dst),
		viaTyped("UnmarshalText", mutableKeys, data),
		viaTyped("String", ownKeys),

		ts.withJSON("Value", ownKeys),
		ts.withJSON("Scan", mutableKeys, ts.Param("src")),
		viaTyped("MarshalYAML", ownKeys),
		viaTyped("UnmarshalYAML", mutableKeys, ts.Param("unmarshal")),
		viaTyped("MarshalBSONValue", ownKeys),
		viaTyped("UnmarshalBSONValue", mutableKeys, ts.Param("typ"), data),
		viaTyped("ProxyBSON", ownKeys),
		viaTyped("UnmarshalBSON", mutableKeys, data),
		viaTyped("Hash", ownKeys),
	)
	if mayExceedInt64 {
		encode, decode := ts.API()["MarshalText"], ts.API()["UnmarshalText"]
		encode.Doc = "gives encoding/gob the text form, which unlike a blob holds every " + ts.elementName + "."
		decode.Doc = "reads what GobEncode returns."
		declarations = append(declarations,
			ts.Declare("GobEncode", encode, Return(Invoke(s, "MarshalText"))),
			ts.Declare("GobDecode", decode, Return(Invoke(s, "UnmarshalText", data))))
	}
	return append(declarations, ts.functions()...)
}
