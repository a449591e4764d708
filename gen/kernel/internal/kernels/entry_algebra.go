package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

var (
	a, b, dst, marks = ID("a"), ID("b"), ID("dst"), ID("marks")

	marksParam = Typed(marks, SliceOf(jen.Uint64()))
	shorter    = Builtin("min", Len(a), Len(b))
)

func spans(names ...Code) Code { return Typed(List(names...), spanType) }

// checkMarks panics unless marks covers span, since the assembly does not check.
func checkMarks(span Code) Code {
	return Assign(marks, Before(marks, Builtin("MarkWords", Invoke(span, "Len"))))
}

// findJobs returns the jobs that serve Find for members of width w, by the values' width.
func findJobs(w width.Width) map[width.Width]Job {
	return map[width.Width]Job{width.Widest: FindWide, w: FindOwn}
}

func (arch Architecture) find() Code {
	values, members := ID("values"), ID("members")
	atLeast := func(span Code, n int) Code { return Binary(Invoke(span, "Len"), ">=", Num(n)) }
	vectors := SwitchOnWidth(members, func(w width.Width) (cases []Code) {
		for _, of := range width.All {
			for _, c := range arch.Choices(findJobs(w)[of], w) {
				hasWidth := Binary(Invoke(values, "Width"), "==", Num(of.Bytes()))
				suits := All(activeAtLeast(c.Tier), hasWidth, atLeast(values, Few), atLeast(members, c.Needs))
				call := Builtin(c.Kernel, elements(of, values), elements(w, members))
				cases = append(cases, When(suits, Return(call)))
			}
		}
		return cases
	})
	return Find.declare(Find.Entry, Find.Doc, width.Widest, vectors, Find.forward(width.Widest))
}

func (arch Architecture) match() Code {
	run := func(kernel string) Code { return Builtin(kernel, marks, a, b) }
	return Function(Match.Entry, Match.Doc, Group(marksParam, spans(a, b)), nil,
		checkMarks(a),
		asSlices(Group(a, b), func(w width.Width) []Code { return Group(arch.byLength(Match, w, shorter, run)) }))
}

// pick runs the active tier's kernel, and does in Go what that leaves.
func (arch Architecture) pick() Code {
	src, written, read := ID("src"), ID("written"), ID("read")
	run := func(kernel string) Code { return Assign(List(written, read), Builtin(kernel, dst, src, marks)) }
	return Function(Pick.Entry, Pick.Doc, Group(spans(dst, src), marksParam), nil,
		checkMarks(src),
		asSlices(Group(dst, src), func(w width.Width) []Code {
			inGo := Pick.Kernel(w, tier.Go)
			if len(arch.Choices(Pick, w)) == 0 {
				return Group(Builtin(inGo, dst, src, marks, Num(0)))
			}
			return Group(
				jen.Var().Add(List(written, read)).Int(),
				arch.byTier(Pick, w, run),
				Builtin(inGo, From(dst, written), src, marks, read))
		}))
}

func (arch Architecture) merge() Code {
	both := Binary(Invoke(a, "Len"), "+", Invoke(b, "Len"))
	room := Binary(both, "+", Builtin("MergeSlack", Invoke(dst, "Width")))
	run := func(kernel string) Code { return Return(Builtin(kernel, dst, a, b)) }
	return Function(Merge.Entry, Merge.Doc, Group(spans(dst, a, b)), Group(jen.Int()),
		Assign(dst, Invoke(dst, "Head", room)),
		asSlices(Group(dst, a, b), func(w width.Width) []Code { return Group(arch.byLength(Merge, w, shorter, run)) }))
}

// splice has no kernel in Go, where searching and copying in runs is faster.
func (arch Architecture) splice() Code {
	few, many, shared := ID("few"), ID("many"), ID("shared")
	run := func(kernel string) Code { return Return(Builtin(kernel, dst, few, many, Builtin("Bit", shared))) }
	var vectors Code
	if len(arch.Choices(Splice, width.Widest)) > 0 {
		byTier := func(w width.Width) []Code { return Group(arch.byTier(Splice, w, run)) }
		vectors = asSlices(Group(dst, few, many), byTier)
	}
	return Function(Splice.Entry, Splice.Doc,
		Group(spans(dst, few, many), Typed(shared, jen.Bool())),
		Group(Typed(List(ID("written"), ID("fewRead"), ID("manyRead")), jen.Int())),
		vectors,
		Return(Num(0), Num(0), Num(0)))
}

func (arch Architecture) rank() Code {
	ranks, values := ID("ranks"), ID("values")
	checked := Invoke(ranks, "Head", Builtin("RankRoom", values))
	run := func(kernel string) Code { return Builtin(kernel, ranks, values) }
	byLength := func(w width.Width) []Code { return Group(arch.byLength(Rank, w, Len(values), run)) }
	return Function(Rank.Entry, Rank.Doc, Group(spans(ranks, values)), nil,
		Assign(ranks, Invoke(checked, "Head", Invoke(values, "Len"))),
		asSlices(Group(ranks, values), byLength))
}
