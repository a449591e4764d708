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
var notInlined = []string{
	"AppendTo", "AppendText", "AppendPresent", "AppendAbsent", "AppendIntersection",
	"ContainsMany", "InsertMany", "RemoveMany", "RemoveFunc", "MostCommon",
}

func noInline(doc *jen.Statement) *jen.Statement {
	return doc.Comment("//").Line().Comment("//go:noinline // keeps the arguments on the caller's stack").Line()
}

// Constructor declares the function that makes a set of its arguments.
func (st Type) Constructor(name string, body ...Code) Code {
	head := noInline(Documented(name + " returns a set of the given members, which may be repeated and in any order. " +
		"It takes O(n log n) time at worst, and O(n) on sorted input and most large input."))
	members := param("members", Unary("...", st.Element))
	return Signed(head.Func().Id(name), members, Group(ID(st.Name))).Block(body...)
}

// Collector declares the function that makes a set of a sequence.
func (st Type) Collector(name string, body ...Code) Code {
	seq := param("seq", st.sequence())
	return Function(name, "returns a set of the values in seq.", seq, Group(ID(st.Name)), body...)
}

// Param returns the name of a parameter, changed if it would hide the element's type.
func (st Type) Param(name string) Code {
	if st.Name == name+"Set" {
		name += "Arg"
	}
	return ID(name)
}

func (st Type) sequence() Code { return Index(IterPkg.ID("Seq"), st.Element) }

// HandleDoc is what every set type's doc comment says after its first sentence.
const HandleDoc = "The zero value is empty and ready to use. Methods that only read are safe for " +
	"concurrent use.\n\nAssigning a set copies a handle, as with a slice: after changing one copy, " +
	"do not use the other. Clone makes an independent one."

// Operations are the binary operations, each of which also has a With form.
var Operations = []string{"Union", "Intersection", "Difference", "SymmetricDifference"}

// Predicates are the methods that ask about two sets and change neither.
var Predicates = []string{"IntersectionLen", "Intersects", "SubsetOf"}
