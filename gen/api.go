package main

import (
	"slices"

	"github.com/dave/jennifer/jen"
)

// A setType is a type that has the set API: a width's, dispatch's or a user's.
type setType struct {
	name    string
	element code
}

// A signature is all of a method but its body.
type signature struct {
	doc             string // continues after the method's name
	mutates         bool
	params, results []code
}

// method declares the named method of the API. The API is written down once, so
// that every set type has the same signatures and the same promises.
func (st setType) method(name string, body ...code) code {
	sig, ok := st.api()[name]
	if !ok {
		panic("no method " + name + " in the API")
	}
	return st.declare(name, sig, body...)
}

func (st setType) declare(name string, sig signature, body ...code) code {
	receiver := id(st.name)
	if sig.mutates {
		receiver = unary("*", receiver)
	}
	head := documented(name + " " + sig.doc)
	if slices.Contains(notInlined, name) {
		noInline(head)
	}
	return signed(head.Func().Params(typed(s, receiver)).Id(name), sig.params, sig.results).Block(body...)
}

// notInlined are the methods that pass a slice or a function to generic code.
// Where such a call is inlined into another package, the compiler lacks the
// callee's escape analysis, and moves the argument to the heap.
var notInlined = []string{"AppendTo", "AppendText", "InsertMany", "RemoveMany", "RemoveFunc"}

func noInline(doc *jen.Statement) *jen.Statement {
	return doc.Comment("//").Line().Comment("//go:noinline // keeps the arguments on the caller's stack").Line()
}

// constructor declares the function that makes a set of its arguments.
func (st setType) constructor(name string, body ...code) code {
	head := noInline(documented(name + " returns a set of the given members, which may be repeated and in any order. " +
		"It takes O(n log n) time, or O(n) if they are sorted."))
	return signed(head.Func().Id(name), group(typed(members, unary("...", st.element))), group(id(st.name))).Block(body...)
}

// collector declares the function that makes a set of a sequence.
func (st setType) collector(name string, body ...code) code {
	return function(name, "returns a set of the values in seq.", group(typed(id("seq"), st.sequence())), group(id(st.name)), body...)
}

func (st setType) sequence() code { return index(iterPkg.id("Seq"), st.element) }

func (st setType) api() map[string]signature {
	var (
		element   = st.element
		bytes     = sliceOf(jen.Byte())
		value     = group(typed(v, element))
		values    = group(typed(id("vs"), unary("...", element)))
		other     = group(typed(t, id(st.name)))
		data      = group(typed(id("data"), bytes))
		buffer    = group(typed(dst, bytes))
		set       = group(id(st.name))
		boolean   = group(jen.Bool())
		integer   = group(jen.Int())
		optional  = group(element, jen.Bool())
		sequence  = group(st.sequence())
		encoded   = group(bytes, jen.Error())
		decoded   = group(jen.Error())
		unchanged = " On an error, which wraps ErrInvalid, s is unchanged."
	)
	reads := func(params, results []code, doc string) signature { return signature{doc, false, params, results} }
	writes := func(params, results []code, doc string) signature { return signature{doc, true, params, results} }

	return map[string]signature{
		"Len":   reads(nil, integer, "returns the number of members."),
		"Width": reads(nil, integer, "returns the size of a stored member in bytes: 2, 4 or 8."),
		"Clone": reads(nil, set, "returns a copy of s that shares no memory with it."),
		"Equal": reads(other, boolean, "reports whether s and t have the same members."),
		"Clear": writes(nil, nil, "makes s the zero set, and lets go of its memory."),
		"Grow": writes(group(typed(n, jen.Int())), nil, "makes room for n more members of the present width; "+
			"a removal may give that room back. It panics if n is negative or would take s past MaxLen."),
		"Compact": writes(nil, nil, "gives back spare room, so that s takes as little memory as it can."),

		"Contains": reads(value, boolean, "reports whether v is a member, in O(log n) time."),
		"Search": reads(value, group(typed(i, jen.Int()), typed(found, jen.Bool())),
			"returns the index at which v is or would be, and whether it is a member, in O(log n) time."),
		"At":     reads(group(typed(i, jen.Int())), group(element), "returns the member that has i members below it. It panics if i is out of range."),
		"Min":    reads(nil, optional, "returns the least member, or false if s is empty."),
		"Max":    reads(nil, optional, "returns the greatest member, or false if s is empty."),
		"Random": reads(nil, optional, "returns a member chosen uniformly, or false if s is empty."),

		"All": reads(nil, sequence, "yields the members in ascending order.\n\nThe loop may change the set. A member "+
			"present throughout is yielded exactly once; one added or removed meanwhile may or may not be."),
		"Backward": reads(nil, sequence, "is like All, in descending order."),
		"Range":    reads(group(typed(list(id("lo"), id("hi")), element)), sequence, "is like All, for the members from lo to hi inclusive."),
		"AppendTo": reads(group(typed(dst, sliceOf(element))), group(sliceOf(element)), "appends the members to dst in ascending order."),

		"Insert": writes(value, boolean, "adds v and reports whether it was new. It moves the members above v, so it "+
			"takes O(n) time: use InsertMany to add many. It panics if s has MaxLen members."),
		"InsertMany": writes(values, integer, "adds vs, with one sort and one merge, and returns how many were new."),
		"Remove":     writes(value, boolean, "deletes v and reports whether it was a member, in O(n) time."),
		"RemoveMany": writes(values, integer, "deletes vs, with one sort and one pass, and returns how many were members."),
		"RemoveFunc": writes(group(typed(id("f"), jen.Func().Params(element).Bool())), integer,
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
		"Intersects":              reads(other, boolean, "reports whether s and t have a member in common."),
		"SubsetOf":                reads(other, boolean, "reports whether every member of s is in t."),

		"String":          reads(nil, group(jen.String()), "returns the members in the form {5 13}."),
		"MarshalBinary":   reads(nil, encoded, "returns the blob: s in Redis's intset format."),
		"AppendBinary":    reads(buffer, encoded, "appends what MarshalBinary returns to dst."),
		"UnmarshalBinary": writes(data, decoded, "replaces s with a copy of the set in a blob."+unchanged),
		"MarshalJSON":     reads(nil, encoded, "returns the members in the form [5,13]."),
		"UnmarshalJSON": writes(data, decoded, "replaces s with the integers in a JSON array, which may be quoted, "+
			"repeated and in any order. A null does nothing."+unchanged),
		"MarshalText": reads(nil, encoded, "returns the members in the form 5,13."),
		"AppendText":  reads(buffer, encoded, "appends what MarshalText returns to dst."),
		"UnmarshalText": writes(data, decoded, "replaces s with a list of decimal integers, separated by commas, "+
			"semicolons or white space. The values may be quoted, and the list may be in brackets or braces."+unchanged),
	}
}

// handleDoc is what every set type's doc comment says after its first sentence.
const handleDoc = "The zero value is empty and ready to use. Methods that only read are safe for " +
	"concurrent use.\n\nAssigning a set copies a handle, as with a slice: after changing one copy, " +
	"do not use the other. Clone makes an independent one."

// operations are the binary operations, each of which also has a With form.
var operations = []string{"Union", "Intersection", "Difference", "SymmetricDifference"}

// predicates are the methods that ask about two sets and change neither.
var predicates = []string{"IntersectionLen", "Intersects", "SubsetOf"}
