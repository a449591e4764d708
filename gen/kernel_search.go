package main

import (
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
	declarations := group(function("Search", "is slices.BinarySearch for a span and any v.",
		group(typed(s, spanType), typed(v, jen.Int64())), searchResults,
		append(group(switchIfFits(s, func(w width.Width) code {
			return ret(builtin(w.Name("Search"), elements(w, s), narrowed(w)))
		})), outsideRange(s)...)...))

	for _, w := range width.All {
		floor := w.Name("floor")
		declarations = append(declarations,
			function(portable("contains", w), "implements "+w.Name("Contains")+".", containsParams, group(jen.Bool()),
				define(members, blockPkg.generic("Members", id(w.Type()), b)),
				when(binary(length(members), "==", num(0)), ret(no)),
				ret(binary(index(members, builtin(floor, members, narrowed(w))), "==", narrowed(w)))),
			function(portable("search", w), "implements "+w.Name("Search")+".", searchParams(w), searchResults,
				when(binary(length(members), "==", num(0)), ret(num(0), no)),
				assign(i, builtin(floor, members, v)),
				ret(binary(i, "+", bit(index(members, i), "<", v)), binary(index(members, i), "==", v))),
			floorSearch(floor, w),
		)
	}
	return declarations
}

func floorSearch(name string, w width.Width) code {
	half := id("half")
	return function(name, "returns the index of the last member that is at most v, or 0 if there is none. It "+
		"steps by arithmetic, because a branch on a member would be mispredicted half of the time.",
		searchParams(w), group(jen.Int()),
		define(i, num(0)),
		jen.For(define(n, length(members)), binary(n, ">", num(1)), jen.Empty()).Block(
			define(half, binary(n, ">>", num(1))),
			binary(i, "+=", binary(half, "&", unary("-", bit(index(members, binary(i, "+", half)), "<=", v)))),
			binary(n, "-=", half),
		),
		ret(i),
	)
}
