package sets

import (
	"slices"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
)

// A Type is a type that has the set API: a width's, dispatch's or a user's.
type Type struct {
	Name    string
	Element Code
	Omit    []string // methods that the user has declared
	inlined []string // those of notInlined that this type does without generic code
}

// A Signature is all of a method but its body.
type Signature struct {
	Doc             string // continues after the method's name
	Mutates         bool
	Params, Results []Code
}

// Method declares the named method of the API. The API is written down once, so
// that every set type has the same signatures and the same promises.
func (st Type) Method(name string, body ...Code) Code {
	sig, ok := st.API()[name]
	if !ok {
		panic("no method " + name + " in the API")
	}
	return st.Declare(name, sig, body...)
}

// Declare declares a method with any signature.
func (st Type) Declare(name string, sig Signature, body ...Code) Code {
	s := ID("s")
	if slices.Contains(st.Omit, name) {
		return nil
	}
	receiver := ID(st.Name)
	if sig.Mutates {
		receiver = Unary("*", receiver)
	}
	head := Documented(name + " " + sig.Doc)
	if slices.Contains(notInlined, name) && !slices.Contains(st.inlined, name) {
		noInline(head)
	}
	return Signed(head.Func().Params(Typed(s, receiver)).Id(name), sig.Params, sig.Results).Block(body...)
}

// notInlined are the methods that pass a slice or a function to generic code.
// Where such a call is inlined into another package, the compiler lacks the
// callee's escape analysis, and moves the argument to the heap.
var notInlined = []string{"AppendTo", "AppendText", "AppendPresent", "AppendAbsent", "AppendIntersection", "ContainsMany",
	"InsertMany", "RemoveMany", "RemoveFunc", "MostCommon"}

func noInline(doc *jen.Statement) *jen.Statement {
	return doc.Comment("//").Line().Comment("//go:noinline // keeps the arguments on the caller's stack").Line()
}

// Constructor declares the function that makes a set of its arguments.
func (st Type) Constructor(name string, body ...Code) Code {
	members := ID("members")
	head := noInline(Documented(name + " returns a set of the given members, which may be repeated and in any order. " +
		"It takes O(n log n) time at worst, and O(n) on sorted input and most large input."))
	return Signed(head.Func().Id(name), Group(Typed(members, Unary("...", st.Element))), Group(ID(st.Name))).Block(body...)
}

// Collector declares the function that makes a set of a sequence.
func (st Type) Collector(name string, body ...Code) Code {
	return Function(name, "returns a set of the values in seq.", Group(Typed(ID("seq"), st.sequence())), Group(ID(st.Name)), body...)
}

// Param returns the name of a parameter, changed if it would hide the element's type.
func (st Type) Param(name string) Code {
	if st.Name == name+"Set" {
		name += "Arg"
	}
	return ID(name)
}

func (st Type) sequence() Code { return Index(IterPkg.ID("Seq"), st.Element) }

// API returns the methods that every set type has, by name.
func (st Type) API() map[string]Signature {
	i, n, t, v, dst, found := ID("i"), ID("n"), ID("t"), ID("v"), ID("dst"), ID("found")
	var (
		element   = st.Element
		bytes     = SliceOf(jen.Byte())
		value     = Group(Typed(v, element))
		values    = Group(Typed(ID("vs"), Unary("...", element)))
		batch     = Group(Typed(List(dst, ID("vs")), SliceOf(element)))
		bounds    = Group(Typed(List(ID("lo"), ID("hi")), element))
		other     = Group(Typed(t, ID(st.Name)))
		data      = Group(Typed(ID("data"), bytes))
		buffer    = Group(Typed(dst, bytes))
		set       = Group(ID(st.Name))
		boolean   = Group(jen.Bool())
		integer   = Group(jen.Int())
		optional  = Group(element, jen.Bool())
		sequence  = Group(st.sequence())
		encoded   = Group(bytes, jen.Error())
		decoded   = Group(jen.Error())
		unchanged = " On an error, which wraps ErrInvalid, s is unchanged."
	)
	reads := func(params, results []Code, doc string) Signature { return Signature{doc, false, params, results} }
	writes := func(params, results []Code, doc string) Signature { return Signature{doc, true, params, results} }

	return map[string]Signature{
		"Len":    reads(nil, integer, "returns the number of members."),
		"Width":  reads(nil, integer, "returns the size of a stored member in bytes: 2, 4 or 8."),
		"IsZero": reads(nil, boolean, "reports whether s is empty. Encoders ask it for omitempty and omitzero."),
		"Clone":  reads(nil, set, "returns a copy of s that shares no memory with it."),
		"Equal":  reads(other, boolean, "reports whether s and t have the same members."),
		"Clear":  writes(nil, nil, "makes s the zero set, and lets go of its memory."),
		"Grow": writes(Group(Typed(n, jen.Int())), nil, "makes room for n more members of the present width; "+
			"a removal may give that room back. It panics if n is negative or would take s past MaxLen."),
		"MemoryUsage": reads(nil, integer, "returns the bytes of heap that s owns, spare room included. A view owns none."),
		"Compact":     writes(nil, nil, "gives back spare room, so that s takes as little memory as it can."),

		"Contains": reads(value, boolean, "reports whether v is a member, in O(log n) time."),
		"ContainsMany": reads(Group(Typed(ID("found"), SliceOf(jen.Bool())), Typed(ID("vs"), SliceOf(element))), integer,
			"sets found[i] to whether vs[i] is a member, and returns how many are. It has no call and no branch for each "+
				"value, so it is several times as fast as a loop. It panics, before it writes, if found is shorter than vs."),
		"AppendPresent": reads(batch, Group(SliceOf(element)), "appends those of vs that are members to dst, in the order of vs and "+
			"with its repeats. dst may be vs[:0]. It is as fast as ContainsMany, and does not allocate if dst has room."),
		"AppendAbsent": reads(batch, Group(SliceOf(element)), "is like AppendPresent, for those of vs that are not members."),
		"RangeLen":     reads(bounds, integer, "returns the number of members from lo to hi inclusive, in O(log n) time."),
		"Search": reads(value, Group(Typed(i, jen.Int()), Typed(found, jen.Bool())),
			"returns the index at which v is or would be, and whether it is a member, in O(log n) time."),
		"At":     reads(Group(Typed(i, jen.Int())), Group(element), "returns the member that has i members below it. It panics if i is out of range."),
		"Min":    reads(nil, optional, "returns the least member, or false if s is empty."),
		"Max":    reads(nil, optional, "returns the greatest member, or false if s is empty."),
		"Random": reads(nil, optional, "returns a member chosen uniformly, or false if s is empty."),

		"All": reads(nil, sequence, "yields the members in ascending order.\n\nThe loop may change the set. A member "+
			"present throughout is yielded exactly once; one added or removed meanwhile may or may not be."),
		"Backward": reads(nil, sequence, "is like All, in descending order."),
		"Range":    reads(bounds, sequence, "is like All, for the members from lo to hi inclusive."),
		"AppendTo": reads(Group(Typed(dst, SliceOf(element))), Group(SliceOf(element)), "appends the members to dst in ascending order."),

		"Insert": writes(value, boolean, "adds v and reports whether it was new. It moves the members above v, so it "+
			"takes O(n) time, or amortized O(1) for a new greatest member: use InsertMany to add many. It panics if s has MaxLen members."),
		"InsertMany":  writes(values, integer, "adds vs, with one sort and one merge, and returns how many were new."),
		"Remove":      writes(value, boolean, "deletes v and reports whether it was a member, in O(n) time."),
		"RemoveMany":  writes(values, integer, "deletes vs, with one sort and one pass, and returns how many were members."),
		"RemoveRange": writes(bounds, integer, "deletes the members from lo to hi inclusive, in O(n) time, and returns how many went."),
		"RemoveFunc": writes(Group(Typed(ID("f"), jen.Func().Params(element).Bool())), integer,
			"deletes the members for which f returns true, and returns how many it deleted. It deletes nothing until f has seen them all."),

		"Union":                   reads(other, set, "returns a new set of the members in s or t."),
		"Intersection":            reads(other, set, "returns a new set of the members in both s and t."),
		"Difference":              reads(other, set, "returns a new set of the members in s but not in t."),
		"SymmetricDifference":     reads(other, set, "returns a new set of the members in exactly one of s and t."),
		"UnionWith":               writes(other, nil, "adds the members of t to s."),
		"IntersectionWith":        writes(other, nil, "deletes the members of s that are not in t."),
		"DifferenceWith":          writes(other, nil, "deletes the members of t from s."),
		"SymmetricDifferenceWith": writes(other, nil, "deletes the members of t that are in s, and adds those that are not."),
		"IntersectionLen":         reads(other, integer, "returns the number of members in both s and t, without allocating."),
		"AppendIntersection": reads(Group(Typed(dst, SliceOf(element)), other[0]), Group(SliceOf(element)),
			"appends the members in both s and t to dst in ascending order. It does not allocate if dst has room."),
		"Intersects": reads(other, boolean, "reports whether s and t have a member in common."),
		"SubsetOf":   reads(other, boolean, "reports whether every member of s is in t."),

		"String":          reads(nil, Group(jen.String()), "returns the members in the form {5 13}."),
		"MarshalBinary":   reads(nil, encoded, "returns the blob: s in Redis's intset format."),
		"AppendBinary":    reads(buffer, encoded, "appends what MarshalBinary returns to dst."),
		"UnmarshalBinary": writes(data, decoded, "replaces s with a copy of the set in a blob."+unchanged),
		"MarshalJSON":     reads(nil, encoded, "returns the members in the form [5,13]."),
		"UnmarshalJSON": writes(data, decoded, "replaces s with the integers in a JSON array, which may be quoted, "+
			"repeated and in any order. A null does nothing."+unchanged),
		"MarshalText": reads(nil, encoded, "returns the members in the form 5,13."),
		"AppendText":  reads(buffer, encoded, "appends what MarshalText returns to dst."),
		"UnmarshalText": writes(data, decoded, "replaces s with a list of decimal integers, separated by commas, "+
			"semicolons or white space. The values may be quoted, and the list may be in brackets or braces. It also "+
			"takes a blob, since some clients write with MarshalBinary and read with this."+unchanged),

		"Value": reads(nil, Group(DriverPkg.ID("Value"), jen.Error()), "gives database/sql the string {5,13}, which is a Postgres array. "+
			"pgx gets what its column needs: an array, text or JSON."),
		"Scan": writes(Group(Typed(st.Param("src"), jen.Any())), decoded, "replaces s with a column's value: an array of "+
			"integers, a driver's slice of them, any text form, a JSON array or a blob. NULL is the empty set."+unchanged),
		"MarshalYAML": reads(nil, Group(jen.Any(), jen.Error()), "returns the members as a list."),
		"UnmarshalYAML": writes(Group(Typed(st.Param("unmarshal"), jen.Func().Params(jen.Any()).Error())), decoded,
			"replaces s with a list of integers, or with a scalar that holds the text form."+unchanged),
		"MarshalBSONValue": reads(nil, Group(jen.Byte(), bytes, jen.Error()), "returns the members as an array of int64, for mongo-driver v2."),
		"UnmarshalBSONValue": writes(Group(Typed(st.Param("typ"), jen.Byte()), data[0]), decoded,
			"replaces s with an array of int32, int64 or whole doubles. A null is the empty set."+unchanged),
		"ProxyBSON":     reads(nil, Group(jen.Any(), jen.Error()), "returns the members as an []int64, for mongo-driver v1."),
		"UnmarshalBSON": writes(data, decoded, "is UnmarshalBSONValue for mongo-driver v1."),
		"Hash": reads(nil, Group(jen.Uint64(), jen.Error()), "returns a hash of the members, for mitchellh/hashstructure. "+
			"Equal sets have the same one in every process. It never fails."),
	}
}

// HandleDoc is what every set type's doc comment says after its first sentence.
const HandleDoc = "The zero value is empty and ready to use. Methods that only read are safe for " +
	"concurrent use.\n\nAssigning a set copies a handle, as with a slice: after changing one copy, " +
	"do not use the other. Clone makes an independent one."

// Operations are the binary operations, each of which also has a With form.
var Operations = []string{"Union", "Intersection", "Difference", "SymmetricDifference"}

// Predicates are the methods that ask about two sets and change neither.
var Predicates = []string{"IntersectionLen", "Intersects", "SubsetOf"}
