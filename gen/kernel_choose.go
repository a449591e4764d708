package main

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/asm"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

const chooses = "runs the best kernel that the CPU and the operands' lengths allow."

func activeAtLeast(t tier.Tier) code { return binary(id("active"), ">=", tierPkg.id(asm.TierName(t))) }

// byLength tries each tier whose kernel needs no more members than both a and b have.
func byLength(w width.Width, needs func(width.Width, tier.Tier) int, run func(tier.Tier) code) code {
	return jen.Switch(define(n, builtin("min", length(a), length(b))), jen.Empty()).BlockFunc(func(g *jen.Group) {
		for _, t := range asm.Tiers {
			g.Case(binary(activeAtLeast(t), "&&", binary(n, ">=", num(needs(w, t))))).Block(run(t))
		}
		g.Default().Block(run(tier.Go))
	})
}

// vectorChoices emits the functions that choose an algebra kernel on amd64.
func vectorChoices() []code {
	written, read := id("written"), id("read")
	var declarations []code
	for _, w := range width.All {
		declarations = append(declarations,
			function(w.Name("match"), chooses, matchParams(w), nil,
				byLength(w, asm.Group, func(t tier.Tier) code { return builtin(asm.Name("match", w, t), marks, a, b) })),
			function(w.Name("merge"), chooses, mergeParams(w), group(jen.Int()),
				byLength(w, asm.Lanes, func(t tier.Tier) code { return ret(builtin(asm.Name("merge", w, t), dst, a, b)) })),
			function(w.Name("pick"), "runs the active tier's kernel, and does in Go what that leaves.", pickParams(w), nil,
				jen.Var().Add(list(written, read)).Int(),
				jen.Switch().BlockFunc(func(g *jen.Group) {
					for _, t := range asm.Tiers {
						g.Case(activeAtLeast(t)).Block(assign(list(written, read), builtin(asm.Name("pick", w, t), dst, src, marks)))
					}
				}),
				builtin(portable("pick", w), from(dst, written), src, marks, read)),
		)
	}
	return declarations
}

// portableChoices emits the same entry points for builds with no assembly.
func portableChoices() []code {
	const onlyGo = "has only the Go kernel to run."
	declarations := group(function("Contains", "reports whether v is a member of b, whatever its width.", containsParams, group(jen.Bool()),
		switchIfFits(b, func(w width.Width) code { return ret(builtin(portable("contains", w), b, v)) }),
		ret(no)))
	for _, w := range width.All {
		declarations = append(declarations,
			function(w.Name("Contains"), "reports whether v is a member of b. Both must be of "+w.Type()+"s.", containsParams, group(jen.Bool()),
				ret(builtin(portable("contains", w), b, v))),
			function(w.Name("Search"), "is slices.BinarySearch for distinct members.", searchParams(w), searchResults,
				ret(builtin(portable("search", w), members, v))),
			function(w.Name("match"), onlyGo, matchParams(w), nil, builtin(portable("match", w), marks, a, b)),
			function(w.Name("merge"), onlyGo, mergeParams(w), group(jen.Int()), ret(builtin(portable("merge", w), dst, a, b))),
			function(w.Name("pick"), onlyGo, pickParams(w), nil, builtin(portable("pick", w), dst, src, marks, num(0))),
		)
	}
	return declarations
}
