package main

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/asm"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

var spanType = blockPkg.id("Span")

// elements views a span as a slice of w's type.
func elements(w width.Width, span code) code { return blockPkg.generic("Elements", id(w.Type()), span) }

func sliceOfWidth(w width.Width) code { return sliceOf(id(w.Type())) }

// bit is 1 if x and y are in the relation and otherwise 0, without a branch.
func bit(x code, relation string, y code) code { return builtin("Bit", binary(x, relation, y)) }

func portable(kind string, w width.Width) string { return asm.Name(kind, w, tier.Go) }

var (
	searchResults  = group(typed(i, jen.Int()), typed(found, jen.Bool()))
	containsParams = group(typed(b, id("Block")), typed(v, jen.Int64()))
)

func searchParams(w width.Width) []code {
	return group(typed(members, sliceOfWidth(w)), typed(v, id(w.Type())))
}

// searchKernels emits the lookups in Go.
func searchKernels() []code {
	levels := id("levels")
	declarations := group(documented("levels[n-1] is the exponent of the greatest power of two below n. bits.Len would " +
		"compile to BSR, which is slow on AMD's Zen 3.").Var().Add(assign(levels,
		jen.Func().Params().Params(typed(levels, jen.Index(num(2<<unrolledLevels)).Uint8())).Block(
			jen.For(define(i, num(2)), binary(i, "<", length(levels)), jen.Add(i).Op("++")).Block(
				assign(index(levels, i), binary(index(levels, binary(i, "/", num(2))), "+", num(1))),
			),
			ret(levels),
		).Call())))
	declarations = append(declarations, function("Search", "is slices.BinarySearch for a span and any v.",
		group(typed(s, spanType), typed(v, jen.Int64())), searchResults,
		append(group(switchIfFits(s, func(w width.Width) code {
			return ret(builtin(w.Name("Search"), elements(w, s), narrowed(w)))
		})), outsideRange(s)...)...))

	for _, w := range width.All {
		first := unary("&", index(members, num(0)))
		declarations = append(declarations,
			function(portable("contains", w), "implements "+w.Name("Contains")+".", containsParams, group(jen.Bool()), slices.Concat(
				group(
					define(members, blockPkg.generic("Members", id(w.Type()), b)),
					when(binary(length(members), "==", num(0)), ret(no)),
					define(list(p, x), list(first, narrowed(w))),
				),
				floorSearch(x),
				group(ret(binary(builtin("peek", p, num(0)), "==", x))),
			)...),
			function(portable("search", w), "implements "+w.Name("Search")+".", searchParams(w), searchResults, slices.Concat(
				group(
					when(binary(length(members), "==", num(0)), ret(num(0), no)),
					define(p, first),
				),
				floorSearch(v),
				group(
					define(x, builtin("peek", p, num(0))),
					ret(binary(builtin("indexIn", members, p), "+", bit(x, "<", v)), binary(x, "==", v)),
				),
			)...),
		)
	}
	return declarations
}

// p is the cursor of floorSearch; internal/kernel/cursor.go has its operations.
var p = id("p")

// unrolledLevels is the highest level that floorSearch handles with no loop.
const unrolledLevels = 8

// floorSearch moves p from the first of members to the last that is at most
// needle, if there is one.
func floorSearch(needle code) []code {
	level, half := id("level"), id("half")
	atMost := func(offset code) code { return bit(builtin("peek", p, offset), "<=", needle) }
	advance := func(by code) code { return assign(p, builtin("advance", p, by)) }
	step := func(level int) code {
		if level == 1 {
			return advance(atMost(num(1)))
		}
		quarter := 1 << (level - 2)
		passed := binary(binary(atMost(num(quarter)), "+", atMost(num(2*quarter))), "+", atMost(num(3*quarter)))
		if quarter == 1 {
			return advance(passed)
		}
		return advance(binary(num(quarter), "*", jen.Parens(passed)))
	}
	return group(when(binary(length(members), ">", num(1)),
		define(n, length(members)),
		jen.For(binary(n, ">", length(id("levels")))).Block(
			define(half, binary(n, ">>", num(1))),
			advance(binary(half, "&", unary("-", atMost(half)))),
			binary(n, "-=", half),
		),
		jen.Comment("Keep the leading or the trailing 1<<level members, which overlap."),
		define(level, index(id("levels"), binary(n, "-", num(1)))),
		define(half, binary(num(1), "<<", jen.Parens(binary(level, "&", num(15))))),
		advance(binary(jen.Parens(binary(n, "-", half)), "&", unary("-", atMost(half)))),
		jen.Comment("Each step keeps a quarter. Its three loads do not wait for each other."),
		jen.Switch(level).BlockFunc(func(g *jen.Group) {
			for _, top := range []int{unrolledLevels, unrolledLevels - 1} {
				for level := top; level > 0; level -= 2 {
					body := group(step(level))
					if level > 2 {
						body = append(body, jen.Fallthrough())
					}
					g.Case(num(level)).Block(body...)
				}
			}
		}),
	))
}
