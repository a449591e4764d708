package kernels

import (
	"go/token"
	"go/types"
	"strings"

	"github.com/mmcloughlin/avo/gotypes"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// A Job is something for which each tier and width may have a kernel. The job Match has the
// entry Match, the kernels match16AVX2 and so on, and the generic matchGo.
type Job struct {
	Entry     string
	signature string // of the kernels in assembly; E is the member's type
	Doc       string // of the entry, after its name
}

// The jobs whose entries may be assembly, and so have the kernels' signature.
var (
	Contains = Job{"Contains", "func(b Block, v int64) (found bool)",
		"reports whether v is a member of b, whatever its width."}
	Search = Job{"Search", "func(members []E, v E) (i int, found bool)",
		"is slices.BinarySearch for distinct members."}
	ShiftIn = Job{"ShiftIn", "func(members []E, v E)",
		"adds a new v to members: at least one, then a spare slot."}
	ShiftOut = Job{"ShiftOut", "func(members []E, v E)",
		"closes up members over v, which is one of them."}
	Find = Job{"Find", "func(values, members Span) (marks uint64)",
		"returns the marks of those values that are among the members. " +
			"There may be up to MaxFound values, in any order, and of any width."}
	FindFew = Job{"FindFew", "func(values, members Span) (marks uint64)",
		"is Find, and is quickest for tiny operands of one width."}
	InsertFew = Job{"InsertFew", "func(dst, members, values Span, marks uint64)",
		"fills dst with the members and the marked values, which ascend and are not among them. " +
			"All have one width, and none is empty. dst has the result's length, up to MaxTiny, " +
			"and may start where the members do."}
	Intersection = Job{"Intersection", "func(dst, a, b Span, order Order) (n int)",
		"writes the members of both a and b, and nothing else, and returns their number. " +
			"The operands have one width. dst has that or the widest, and room for the shorter. " +
			"With their width, it may start where either does, or before."}
	Difference = Job{"Difference", Intersection.signature,
		"is Intersection for the members of a that b lacks. dst needs room for a, and may not overlap b."}
	IntersectionLen = Job{"IntersectionLen", "func(a, b Span, order Order) (n int)",
		"counts the members that Intersection writes."}
	Union = Job{"Union", Intersection.signature,
		"writes the members of a or b, and nothing else, and returns their number. " +
			"All have one width. dst needs room for both operands, and may overlap neither."}
	Widen = Job{"Widen", "func(dst *[]int64, b Block)",
		"appends b's members to *dst. " +
			"It takes a pointer because assembly cannot tell the compiler that a result shares an argument's memory."}
	WidenHalf = Job{"WidenHalf", "func(dst *[]int32, b Block)",
		"is Widen for members of up to 32 bits."}
	PickWide = Job{"PickWide", "func(dst, src Span, marks uint64)",
		"is Pick for one word of marks, into a dst of width 8. src must not be empty."}
	Prefetch = Job{"Prefetch", "func(start *byte, offset int)",
		"hints that a header, and 128 bytes from an offset after its start, will soon be read."}
)

// The jobs whose entries are Go, which checks the lengths and passes slices.
var (
	Match = Job{"Match", "func(marks []uint64, a, b []E)",
		"adds the marks of the members of a that are in b. The spans must have the same width."}
	Pick = Job{"Pick", "func(dst, src []E, marks []uint64) (written, read int)",
		"copies the marked members of src to the front of dst, which must have room for them, " +
			"and may overwrite the rest of dst. The spans must have the same width. " +
			"They may overlap if dst does not start after src."}
	Merge = Job{"Merge", "func(dst, a, b []E) (n int)",
		"is Union for signed members, but may write past the result: dst needs MergeSlack more room."}
	Splice = Job{"Splice", "func(dst, few, many []E, shared int) (written, fewRead, manyRead int)",
		"starts a merge of few and many into dst, which keeps the members of both if shared. " +
			"It returns how far it got in each, which may be nowhere. " +
			"It writes nothing past a union, but may past a symmetric difference. " +
			"The spans must have the same width, and not overlap."}
	Rank = Job{"Rank", "func(ranks, values []E)",
		"sets each of the ranks to the number of values that are below the one at its index, in O(n²) time. " +
			"The spans must have the same width. There may be MaxRanked values, and ranks needs RankRoom."}
	Descents = Job{"Descents", "func(members []E, order Order) (n int)",
		"returns how many of the members are not above the one before."}
	Histogram = Job{"Histogram", "func(counts []byte, base int64, members []E)",
		"adds one to counts[v-base] for each of the members v, all of which must have such a count."}
	MarkCounts = Job{"MarkCounts", "func(marks []uint64, counts []byte, least byte) (n int)",
		"marks the counts that are no lower than least, and returns their number. " +
			"There are 64 counts for each word of marks."}
	MaxCounts = Job{"MaxCounts", "func(greatest, counts []byte)",
		"sees the counts as whole rows of 64, and sets each of 64 bytes to the greatest in its column."}
	Expand = Job{"Expand", "func(dst []E, marks []uint64, base int64)",
		"fills dst with base plus the index of each mark. It must be as long as they are many."}
	And = Job{"And", "func(dst, a, b []uint64)",
		"sets each word of dst to the bits that a and b both have there. dst may be a or b, and otherwise overlaps neither."}
	Or     = Job{"Or", And.signature, "is And for the bits that either has."}
	AndNot = Job{"AndNot", And.signature, "is And for the bits of a that b lacks."}
	AndLen = Job{"AndLen", "func(a, b []uint64) (n int)", "returns the number of bits of a that b has too."}

	// Where Find's entry is Go, these serve it for values of the members' width, and of the widest.
	FindOwn  = Job{Entry: "FindOwn", signature: "func(values, members []E) (marks uint64)"}
	FindWide = Job{Entry: "FindWide", signature: "func(values []int64, members []E) (marks uint64)"}
)

// FixedContainsDoc is that of Contains16 and its like.
const FixedContainsDoc = "is Contains for a block and a v of this width."

// These are package kernel's constants, which the assembly is shaped by.
const (
	Few     = 8 // also a byte of marks
	MaxTiny = 32
	Ones    = 256 // the bytes that are set, at the front of onesThenZeros
)

func (j Job) stem() string { return strings.ToLower(j.Entry[:1]) + j.Entry[1:] }

// File returns the name of the assembly for an architecture.
func (j Job) File(goarch string) string { return strings.ToLower(j.Entry) + "_" + goarch + ".s" }

// IsPerWidth reports whether each width has its own entry, and its own kernel in Go.
func (j Job) IsPerWidth() bool { return j == Contains || j == Search || j == ShiftIn || j == ShiftOut }

// Kernel returns the name of one.
func (j Job) Kernel(w width.Width, t tier.Tier) string {
	switch {
	case t != tier.Go || j.IsPerWidth():
		return w.Name(j.stem()) + TierName(t)
	case j == Find || j == FindFew:
		return "FindGo"
	case j == PickWide:
		return "PickWideGo"
	}
	return j.stem() + "Go"
}

// ForApart returns the name of the function in Go for operands whose ranges do not meet.
func (j Job) ForApart() string { return j.stem() + "Apart" }

// Signature returns a kernel's signature, which knows where its arguments are on
// the stack of any 64-bit architecture.
func (j Job) Signature(w width.Width) *gotypes.Signature {
	scope := types.NewPackage("kernel", "")
	declare := func(name string, fields ...*types.Var) {
		typeName := types.NewTypeName(token.NoPos, scope, name, nil)
		types.NewNamed(typeName, types.NewStruct(fields, nil), nil)
		scope.Scope().Insert(typeName)
	}
	field := func(name string, kind types.BasicKind) *types.Var {
		return types.NewField(token.NoPos, scope, name, types.Typ[kind], false)
	}
	declare("Block", field("p", types.Uintptr))
	declare("Span", field("p", types.Uintptr), field("n", types.Int), field("width", types.Int))
	order := types.NewTypeName(token.NoPos, scope, "Order", nil)
	types.NewNamed(order, types.Typ[types.Int64], nil)
	scope.Scope().Insert(order)

	parsed, err := gotypes.ParseSignatureInPackage(scope, j.source(w))
	if err != nil {
		panic(err) // the signatures are constants
	}
	return parsed
}

func (j Job) source(w width.Width) string { return strings.ReplaceAll(j.signature, "E", w.Type()) }
