package sets

import (
	"slices"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
)

// ManySetOperations are the functions that take any number of sets, and nothing else.
var ManySetOperations = []string{"Union", "Intersection", "Difference"}

// Functions returns the functions that every set type has beside its constructors, by
// the names that they have in dispatch.
func (st Type) Functions() map[string]Signature {
	named := func(name string, typ Code) Code { return Typed(st.Param(name), typ) }
	set := ID(st.Name)
	sets, n := named("sets", Unary("...", set)), named("n", jen.Int())
	ofMany := func(doc string) Signature {
		return Signature{Doc: "returns a new set of the members " + doc, Params: Group(sets), Results: Group(set)}
	}
	return map[string]Signature{
		"Union": ofMany("in any of the sets. For k sets with N members in all, it takes O(N log k) time, " +
			"and memory in proportion to the result."),
		"Intersection": ofMany("in all of the sets. With no sets, it is empty."),
		"Difference":   ofMany("in the first set and in none of the others. With no sets, it is empty."),
		"AtLeast": reads(Group(n, sets), Group(set),
			`returns a new set of the members that at least n of the sets have.
			A set that is given twice counts twice.
			For n up to 1 it is their union, and past len(sets) it is empty.
			Its working memory is in proportion to the members given.`),
		"MostCommon": reads(
			Group(n, named("except", set), sets),
			Group(named("members", SliceOf(st.Element)), named("counts", SliceOf(jen.Int()))),
			`returns up to n members of the sets that are not in except, with the number of sets that have each:
			the highest count first, and equal counts in ascending order of member.
			It returns nothing if n is not positive.
			A set that is given twice counts twice.`),
		"View": reads(Group(named("blob", byteSlice)), Group(set, jen.Error()),
			`validates a blob and returns a set that reads it in place, without allocating.
			It reads every member once, to check their order.
			The blob must not change while the set is in use.
			The set never writes to it: the first change moves the set to memory of its own.

			It copies a blob that the CPU cannot read in place, because of byte order or alignment.`),
		"ViewFirst": reads(dataParam, Group(Typed(ID("s"), set), named("rest", byteSlice), named("err", jen.Error())),
			`views the first of some blobs that are laid end to end, as AppendBinary writes them,
			and returns what follows it.
			A blob that is cut short or damaged is an error that wraps ErrInvalid,
			and so is no data at all; rest is then nil.`),
	}
}

// Function declares one of the Functions under a name, with a note after its doc comment.
func (st Type) Function(function, name, note string, body ...Code) Code {
	sig := st.Functions()[function]
	head := Documented(name + " " + sig.Doc + " " + note)
	if slices.Contains(notInlined, function) {
		noInline(head)
	}
	return Signed(head.Func().Id(name), sig.Params, sig.Results).Block(body...)
}
