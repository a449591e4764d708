package kernels

import (
	"slices"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

var spanType = BlockPkg.ID("Span")

// elements views a span as a slice of w's type.
func elements(w width.Width, span Code) Code { return BlockPkg.Generic("Elements", ID(w.Type()), span) }

func sliceOfWidth(w width.Width) Code { return SliceOf(ID(w.Type())) }

// bit is 1 if x and y are in the relation and otherwise 0, without a branch.
func bit(x Code, relation string, y Code) Code { return Builtin("Bit", Binary(x, relation, y)) }

var (
	searchResults  = Group(Typed(ID("i"), jen.Int()), Typed(ID("found"), jen.Bool()))
	containsParams = Group(Typed(ID("b"), ID("Block")), Typed(ID("v"), jen.Int64()))
)

func searchParams(w width.Width) []Code {
	v, members := ID("v"), ID("members")
	return Group(Typed(members, sliceOfWidth(w)), Typed(v, ID(w.Type())))
}

// searchKernels emits the lookups in Go.
func searchKernels() []Code {
	b, i, s, v, x, p, members := ID("b"), ID("i"), ID("s"), ID("v"), ID("x"), ID("p"), ID("members")
	levels := ID("levels")
	declarations := Group(Documented("levels[n-1] is the exponent of the greatest power of two below n." +
		" bits.Len would " +
		"compile to BSR, which is slow on AMD's Zen 3.").Var().Add(Assign(levels,
		jen.Func().Params().Params(Typed(levels, jen.Index(Num(2<<unrolledLevels)).Uint8())).Block(
			jen.For(Define(i, Num(2)), Binary(i, "<", Len(levels)), jen.Add(i).Op("++")).Block(
				Assign(Index(levels, i), Binary(Index(levels, Binary(i, "/", Num(2))), "+", Num(1))),
			),
			Return(levels),
		).Call())))
	declarations = append(declarations, Function("Search", "is slices.BinarySearch for a span and any v.",
		Group(Typed(s, spanType), Typed(v, jen.Int64())), searchResults,
		append(Group(SwitchIfFits(s, v, func(w width.Width) Code {
			return Return(Builtin(w.Name("Search"), elements(w, s), Narrowed(w, v)))
		})), OutsideRange(s, v)...)...))

	for _, w := range width.All {
		first := Unary("&", Index(members, Num(0)))
		isEmpty := Binary(Len(members), "==", Num(0))
		contains := slices.Concat(
			Group(
				Define(members, BlockPkg.Generic("Members", ID(w.Type()), b)),
				When(isEmpty, Return(False)),
				Define(List(p, x), List(first, Narrowed(w, v))),
			),
			floorSearch(x),
			Group(Return(Binary(Builtin("peek", p, Num(0)), "==", x))),
		)
		search := slices.Concat(
			Group(When(isEmpty, Return(Num(0), False)), Define(p, first)),
			floorSearch(v),
			Group(
				Define(x, Builtin("peek", p, Num(0))),
				Return(Binary(Builtin("indexIn", members, p), "+", bit(x, "<", v)), Binary(x, "==", v)),
			),
		)
		implements := func(k Job) string { return "implements " + w.Name(k.Entry) + "." }
		declarations = append(declarations,
			Function(Contains.Kernel(w, tier.Go), implements(Contains), containsParams, Group(jen.Bool()), contains...),
			Function(Search.Kernel(w, tier.Go), implements(Search), searchParams(w), searchResults, search...),
		)
	}
	return declarations
}

// unrolledLevels is the highest level that floorSearch handles with no loop.
const unrolledLevels = 8

// floorSearch moves p from the first of members to the last that is at most
// needle, if there is one. internal/kernel/cursor.go has the operations on p.
func floorSearch(needle Code) []Code {
	n, members := ID("n"), ID("members")
	p, level, half := ID("p"), ID("level"), ID("half")
	atMost := func(offset Code) Code { return bit(Builtin("peek", p, offset), "<=", needle) }
	advance := func(by Code) Code { return Assign(p, Builtin("advance", p, by)) }
	step := func(level int) Code {
		if level == 1 {
			return advance(atMost(Num(1)))
		}
		quarter := 1 << (level - 2)
		passed := Binary(Binary(atMost(Num(quarter)), "+", atMost(Num(2*quarter))), "+", atMost(Num(3*quarter)))
		if quarter == 1 {
			return advance(passed)
		}
		return advance(Binary(Num(quarter), "*", jen.Parens(passed)))
	}
	halve := Group(
		Assign(half, Binary(n, ">>", Num(1))),
		advance(Binary(half, "&", Unary("-", atMost(half)))),
		Binary(n, "-=", half),
	)
	quarters := jen.Switch(level).BlockFunc(func(g *jen.Group) {
		for _, top := range []int{unrolledLevels, unrolledLevels - 1} {
			for level := top; level > 0; level -= 2 {
				body := Group(step(level))
				if level > 2 {
					body = append(body, jen.Fallthrough())
				}
				g.Case(Num(level)).Block(body...)
			}
		}
	})
	ofTiny := Group(
		jen.Comment("Tiny sets are uneven, and a spare step costs less than a mispredicted branch."),
		When(Binary(n, ">", ID("Few")), slices.Repeat(halve, 2)...),
	)
	ofTiny = slices.Concat(ofTiny, halve, halve, halve[:2])
	ofMore := Group(
		jen.For(Binary(n, ">", Len(ID("levels")))).Block(halve...),
		jen.Comment("Keep the leading or the trailing 1<<level members, which overlap."),
		Define(level, Index(ID("levels"), Binary(n, "-", Num(1)))),
		Assign(half, Binary(Num(1), "<<", jen.Parens(Binary(level, "&", Num(15))))),
		advance(Binary(jen.Parens(Binary(n, "-", half)), "&", Unary("-", atMost(half)))),
		jen.Comment("Each step keeps a quarter. Its three loads do not wait for each other."),
		quarters,
	)
	return Group(
		jen.Var().Add(half).Int(),
		jen.If(Define(n, Len(members)), Binary(n, "<=", ID("MaxTiny"))).Block(ofTiny...).Else().Block(ofMore...),
	)
}
