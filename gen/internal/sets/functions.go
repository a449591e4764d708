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
	set, bytes := ID(st.Name), SliceOf(jen.Byte())
	sets, n := Typed(st.Param("sets"), Unary("...", set)), Typed(st.Param("n"), jen.Int())
	ofMany := func(doc string) Signature {
		return Signature{Doc: "returns a new set of the members " + doc, Params: Group(sets), Results: Group(set)}
	}
	return map[string]Signature{
		"Union": ofMany("in any of the sets. For k sets with N members in all, it takes O(N log k) time, " +
			"and memory in proportion to the result."),
		"Intersection": ofMany("in all of the sets. With no sets, it is empty."),
		"Difference":   ofMany("in the first set and in none of the others. With no sets, it is empty."),
		"AtLeast": {
			Doc: "returns a new set of the members that at least n of the sets have. A set that is given twice counts twice. " +
				"For n up to 1 it is their union, and past len(sets) it is empty. Its working memory is in proportion to the members given.",
			Params: Group(n, sets), Results: Group(set),
		},
		"MostCommon": {
			Doc: "returns up to n members of the sets that are not in except, with the number of sets that have each: the highest " +
				"count first, and equal counts in ascending order of member. It returns nothing if n is not positive. " +
				"A set that is given twice counts twice.",
			Params:  Group(n, Typed(st.Param("except"), set), sets),
			Results: Group(Typed(st.Param("members"), SliceOf(st.Element)), Typed(st.Param("counts"), SliceOf(jen.Int()))),
		},
		"View": {
			Doc: "validates a blob and returns a set that reads it in place, without allocating. It reads every member once, to " +
				"check their order. The blob must not change while the set is in use. The set never writes to it: the first change " +
				"moves the set to memory of its own.\n\nIt copies a blob that the CPU cannot read in place, because of byte order or alignment.",
			Params: Group(Typed(st.Param("blob"), bytes)), Results: Group(set, jen.Error()),
		},
		"ViewFirst": {
			Doc: "views the first of some blobs that are laid end to end, as AppendBinary writes them, and returns what follows it. " +
				"A blob that is cut short or damaged is an error that wraps ErrInvalid, and so is no data at all; rest is then nil.",
			Params:  Group(Typed(ID("data"), bytes)),
			Results: Group(Typed(ID("s"), set), Typed(st.Param("rest"), bytes), Typed(st.Param("err"), jen.Error())),
		},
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
