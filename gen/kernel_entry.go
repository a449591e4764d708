package main

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/asm"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// spanEntry declares a function that runs a kernel for the width of its spans.
// The kernel sees them under the same names, as slices.
func spanEntry(name, doc string, params, results, spans []code, check code, kernel func(width.Width) []code) code {
	return function(name, doc, params, results, check, switchOnWidth(spans[0], func(w width.Width) []code {
		var slices []code
		for _, span := range spans {
			slices = append(slices, elements(w, span))
		}
		return append(group(define(list(spans...), list(slices...))), kernel(w)...)
	}))
}

// checkMarks panics unless marks covers span, since the assembly does not check.
func checkMarks(span code) code {
	return assign(marks, before(marks, builtin("MarkWords", invoke(span, "Len"))))
}

func mergeEntry(name, doc string, kernel func(width.Width) code) code {
	room := binary(binary(invoke(a, "Len"), "+", invoke(b, "Len")), "+", builtin("MergeSlack", invoke(dst, "Width")))
	return spanEntry(name, doc, group(typed(list(dst, a, b), spanType)), group(jen.Int()), group(dst, a, b),
		assign(dst, invoke(dst, "Head", room)), func(w width.Width) []code { return group(kernel(w)) })
}

func activeAtLeast(t tier.Tier) code { return binary(id("active"), ">=", tierPkg.id(asm.TierName(t))) }

// vectorTiers are the tiers above Go that a build has, fastest first.
type vectorTiers []tier.Tier

// A choice is a vector kernel, and how many members it needs in each operand.
type choice struct {
	kernel string
	tier   tier.Tier
	needs  int
}

func (tiers vectorTiers) choices(kind string, w width.Width, needs func(width.Width, tier.Tier) int) []choice {
	var choices []choice
	for _, t := range tiers {
		choices = append(choices, choice{asm.Name(kind, w, t), t, needs(w, t)})
	}
	return choices
}

// byLength runs the first of the choices that the CPU, a and b allow, or else the fallback.
func byLength(choices []choice, fallback string, run func(kernel string) code) code {
	if len(choices) == 0 {
		return run(fallback)
	}
	return jen.Switch(define(n, builtin("min", length(a), length(b))), jen.Empty()).BlockFunc(func(g *jen.Group) {
		for _, c := range choices {
			g.Case(binary(activeAtLeast(c.tier), "&&", binary(n, ">=", num(c.needs)))).Block(run(c.kernel))
		}
		g.Default().Block(run(fallback))
	})
}

func (tiers vectorTiers) match(w width.Width) []code {
	choices := tiers.choices("match", w, asm.Group)
	if len(choices) > 0 && asm.Group(w, tier.AVX2) > asm.MinGroup {
		choices = append(choices, choice{asm.Name("matchShort", w, tier.AVX2), tier.AVX2, asm.MinGroup})
	}
	return group(byLength(choices, portable("match", w), func(kernel string) code { return builtin(kernel, marks, a, b) }))
}

func (tiers vectorTiers) merge(w width.Width) code {
	return byLength(tiers.choices("merge", w, asm.Lanes), portable("merge", w), func(kernel string) code {
		return ret(builtin(kernel, dst, a, b))
	})
}

// pick runs the active tier's kernel, and does in Go what that leaves.
func (tiers vectorTiers) pick(w width.Width) []code {
	if len(tiers) == 0 {
		return group(builtin(portable("pick", w), dst, src, marks, num(0)))
	}
	written, read := id("written"), id("read")
	return group(
		jen.Var().Add(list(written, read)).Int(),
		jen.Switch().BlockFunc(func(g *jen.Group) {
			for _, t := range tiers {
				g.Case(activeAtLeast(t)).Block(assign(list(written, read), builtin(asm.Name("pick", w, t), dst, src, marks)))
			}
		}),
		builtin(portable("pick", w), from(dst, written), src, marks, read),
	)
}

// entries emits the functions in Go that choose a kernel.
func (tiers vectorTiers) entries() []code {
	return group(
		spanEntry("Match", "adds the marks of the members of a that are in b. The spans must have the same width.",
			group(marksParam, typed(list(a, b), spanType)), nil, group(a, b), checkMarks(a), tiers.match),
		spanEntry("Pick", "copies the marked members of src to the front of dst, which must have room for them, and may "+
			"overwrite the rest of dst. The spans must have the same width. They may overlap if dst does not start after src.",
			group(typed(list(dst, src), spanType), marksParam), nil, group(dst, src), checkMarks(src), tiers.pick),
		mergeEntry("Merge", "writes the union of a and b to dst and returns its length. The spans must have the same "+
			"width, and dst needs room for both operands and MergeSlack more.", tiers.merge),
	)
}

// portableEntries emits the entries for builds with no assembly, including those
// that are assembly elsewhere.
func portableEntries() []code {
	declarations := group(function("Contains", asm.ContainsDoc, containsParams, group(jen.Bool()),
		switchIfFits(b, func(w width.Width) code { return ret(builtin(portable("contains", w), b, v)) }),
		ret(no)))
	for _, w := range width.All {
		declarations = append(declarations,
			function(w.Name("Contains"), asm.FixedContainsDoc, containsParams, group(jen.Bool()), ret(builtin(portable("contains", w), b, v))),
			function(w.Name("Search"), asm.SearchDoc, searchParams(w), searchResults, ret(builtin(portable("search", w), members, v))),
			function(w.Name("ShiftIn"), asm.ShiftInDoc, searchParams(w), nil, builtin(portable("shiftIn", w), members, v)),
			function(w.Name("ShiftOut"), asm.ShiftOutDoc, searchParams(w), nil, builtin(portable("shiftOut", w), members, v)),
		)
	}
	return append(declarations, vectorTiers(nil).entries()...)
}
