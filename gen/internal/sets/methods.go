package sets

import (
	"maps"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
)

// API returns the methods that every set type has, by name.
func (st Type) API() map[string]Signature {
	all := st.memoryMethods()
	for _, family := range []methods{st.queries(), st.changes(), st.setAlgebra(), encodings(), st.adapters()} {
		maps.Copy(all, family)
	}
	return all
}

type methods = map[string]Signature

func reads(params, results []Code, doc string) Signature {
	return Signature{doc, false, params, results}
}

func writes(params, results []Code, doc string) Signature {
	return Signature{doc, true, params, results}
}

// param returns a list of one parameter, or of several that share a type.
func param(names string, typ Code) []Code { return Group(Typed(ID(names), typ)) }

var (
	boolean   = Group(jen.Bool())
	integer   = Group(jen.Int())
	byteSlice = SliceOf(jen.Byte())
	dataParam = param("data", byteSlice)
	decoded   = Group(jen.Error())
)

const unchanged = " On an error, which wraps ErrInvalid, s is unchanged."

func (st Type) memoryMethods() methods {
	return methods{
		"Len":    reads(nil, integer, "returns the number of members."),
		"Width":  reads(nil, integer, "returns the size of a stored member in bytes: 2, 4 or 8."),
		"IsZero": reads(nil, boolean, "reports whether s is empty. Encoders ask it for omitempty and omitzero."),
		"Clone":  reads(nil, Group(ID(st.Name)), "returns a copy of s that shares no memory with it."),
		"Equal":  reads(param("t", ID(st.Name)), boolean, "reports whether s and t have the same members."),
		"MemoryUsage": reads(nil, integer,
			"returns the bytes of heap that s owns, spare room included. A view owns none."),
		"Clear":   writes(nil, nil, "makes s the zero set, and lets go of its memory."),
		"Compact": writes(nil, nil, "gives back spare room, so that s takes as little memory as it can."),
		"Grow": writes(param("n", jen.Int()), nil,
			`makes room for n more members of the present width; a removal may give that room back.
			It panics if n is negative or would take s past MaxLen.`),
	}
}

func (st Type) queries() methods {
	var (
		slice    = SliceOf(st.Element)
		value    = param("v", st.Element)
		bounds   = param("lo, hi", st.Element)
		batch    = param("dst, vs", slice)
		answers  = append(param("found", SliceOf(jen.Bool())), param("vs", slice)...)
		position = append(param("i", jen.Int()), param("found", jen.Bool())...)
		optional = Group(st.Element, jen.Bool())
		sequence = Group(st.sequence())
	)
	return methods{
		"Contains": reads(value, boolean, "reports whether v is a member, in O(log n) time."),
		"ContainsMany": reads(answers, integer,
			`sets found[i] to whether vs[i] is a member, and returns how many are.
			It has no call and no branch for each value, so it is several times as fast as a loop.
			It panics, before it writes, if found is shorter than vs.`),
		"AppendPresent": reads(batch, Group(slice),
			`appends those of vs that are members to dst, in the order of vs and with its repeats.
			dst may be vs[:0].
			It is as fast as ContainsMany, and does not allocate if dst has room.`),
		"AppendAbsent": reads(batch, Group(slice), "is like AppendPresent, for those of vs that are not members."),
		"RangeLen": reads(bounds, integer,
			"returns the number of members from lo to hi inclusive, in O(log n) time."),
		"Search": reads(value, position,
			"returns the index at which v is or would be, and whether it is a member, in O(log n) time."),
		"At": reads(param("i", jen.Int()), Group(st.Element),
			"returns the member that has i members below it. It panics if i is out of range."),
		"Min":    reads(nil, optional, "returns the least member, or false if s is empty."),
		"Max":    reads(nil, optional, "returns the greatest member, or false if s is empty."),
		"Ceil":   reads(value, optional, "returns the least member that is at least v, or false if there is none."),
		"Floor":  reads(value, optional, "returns the greatest member that is at most v, or false if there is none."),
		"Random": reads(nil, optional, "returns a member chosen uniformly, or false if s is empty."),

		"All": reads(nil, sequence,
			`yields the members in ascending order.

			The loop may change the set.
			A member present throughout is yielded exactly once; one added or removed meanwhile may or may not be.`),
		"Backward": reads(nil, sequence, "is like All, in descending order."),
		"Range":    reads(bounds, sequence, "is like All, for the members from lo to hi inclusive."),
		"AppendTo": reads(param("dst", slice), Group(slice), "appends the members to dst in ascending order."),
	}
}

func (st Type) changes() methods {
	var (
		value  = param("v", st.Element)
		values = param("vs", Unary("...", st.Element))
		bounds = param("lo, hi", st.Element)
		test   = param("f", jen.Func().Params(st.Element).Bool())
	)
	return methods{
		"Insert": writes(value, boolean,
			`adds v and reports whether it was new.
			It moves the members above v, so it takes O(n) time, or amortized O(1) for a new greatest member:
			use InsertMany to add many.
			It panics if s has MaxLen members.`),
		"InsertMany": writes(values, integer, "adds vs, with one sort and one merge, and returns how many were new."),
		"InsertRange": writes(bounds, integer,
			`adds the values from lo to hi inclusive, and returns how many were new.
			If they would take s past MaxLen, it panics before it allocates or changes anything.`),
		"Remove": writes(value, boolean, "deletes v and reports whether it was a member, in O(n) time."),
		"RemoveMany": writes(values, integer,
			"deletes vs, with one sort and one pass, and returns how many were members."),
		"RemoveRange": writes(bounds, integer,
			"deletes the members from lo to hi inclusive, in O(n) time, and returns how many went."),
		"RemoveFunc": writes(test, integer,
			`deletes the members for which f returns true, and returns how many it deleted.
			It deletes nothing until f has seen them all.`),
	}
}

func (st Type) setAlgebra() methods {
	other := param("t", ID(st.Name))
	set := Group(ID(st.Name))
	slice := SliceOf(st.Element)
	return methods{
		"Union":               reads(other, set, "returns a new set of the members in s or t."),
		"Intersection":        reads(other, set, "returns a new set of the members in both s and t."),
		"Difference":          reads(other, set, "returns a new set of the members in s but not in t."),
		"SymmetricDifference": reads(other, set, "returns a new set of the members in exactly one of s and t."),

		"UnionWith":        writes(other, nil, "adds the members of t to s."),
		"IntersectionWith": writes(other, nil, "deletes the members of s that are not in t."),
		"DifferenceWith":   writes(other, nil, "deletes the members of t from s."),
		"SymmetricDifferenceWith": writes(other, nil,
			"deletes the members of t that are in s, and adds those that are not."),

		"IntersectionLen": reads(other, integer, "returns the number of members in both s and t, without allocating."),
		"Intersects":      reads(other, boolean, "reports whether s and t have a member in common."),
		"SubsetOf":        reads(other, boolean, "reports whether every member of s is in t."),
		"AppendIntersection": reads(append(param("dst", slice), other...), Group(slice),
			"appends the members in both s and t to dst in ascending order. It does not allocate if dst has room."),
	}
}

func encodings() methods {
	buffer := param("dst", byteSlice)
	encoded := Group(byteSlice, jen.Error())
	return methods{
		"String":          reads(nil, Group(jen.String()), "returns the members in the form {5 13}."),
		"MarshalBinary":   reads(nil, encoded, "returns the blob: s in Redis's intset format."),
		"AppendBinary":    reads(buffer, encoded, "appends what MarshalBinary returns to dst."),
		"UnmarshalBinary": writes(dataParam, decoded, "replaces s with a copy of the set in a blob."+unchanged),
		"MarshalJSON":     reads(nil, encoded, "returns the members in the form [5,13]."),
		"UnmarshalJSON": writes(dataParam, decoded,
			`replaces s with the integers in a JSON array, which may be quoted, repeated and in any order.
			A null does nothing.`+unchanged),
		"MarshalText": reads(nil, encoded, "returns the members in the form 5,13."),
		"AppendText":  reads(buffer, encoded, "appends what MarshalText returns to dst."),
		"UnmarshalText": writes(dataParam, decoded,
			`replaces s with a list of decimal integers, separated by commas, semicolons or white space.
			The values may be quoted, and the list may be in brackets or braces.
			It also takes a blob, since some clients write with MarshalBinary and read with this.`+unchanged),
	}
}

// adapters are the methods that drivers and other people's encoders look for.
func (st Type) adapters() methods {
	var (
		source    = Group(Typed(st.Param("src"), jen.Any()))
		unmarshal = Group(Typed(st.Param("unmarshal"), jen.Func().Params(jen.Any()).Error()))
		bsonValue = append(Group(Typed(st.Param("typ"), jen.Byte())), dataParam...)
		proxy     = Group(jen.Any(), jen.Error())
	)
	return methods{
		"Value": reads(nil, Group(DriverPkg.ID("Value"), jen.Error()),
			`gives database/sql the string {5,13}, which is a Postgres array.
			pgx gets what its column needs: an array, text or JSON.`),
		"Scan": writes(source, decoded,
			`replaces s with a column's value:
			an array of integers, a driver's slice of them, any text form, a JSON array or a blob.
			NULL is the empty set.`+unchanged),
		"MarshalYAML": reads(nil, proxy, "returns the members as a list."),
		"UnmarshalYAML": writes(unmarshal, decoded,
			"replaces s with a list of integers, or with a scalar that holds the text form."+unchanged),
		"MarshalBSONValue": reads(nil, Group(jen.Byte(), byteSlice, jen.Error()),
			"returns the members as an array of int64, for mongo-driver v2."),
		"UnmarshalBSONValue": writes(bsonValue, decoded,
			"replaces s with an array of int32, int64 or whole doubles. A null is the empty set."+unchanged),
		"ProxyBSON":     reads(nil, proxy, "returns the members as an []int64, for mongo-driver v1."),
		"UnmarshalBSON": writes(dataParam, decoded, "is UnmarshalBSONValue for mongo-driver v1."),
		"Hash": reads(nil, Group(jen.Uint64(), jen.Error()),
			`returns a hash of the members, for mitchellh/hashstructure.
			Equal sets have the same one in every process. It never fails.`),
	}
}
