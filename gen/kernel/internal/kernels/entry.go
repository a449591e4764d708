package kernels

import (
	"strings"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// entries emits the functions in Go that choose a kernel.
func (arch Architecture) entries() (declarations []Code) {
	mayBeAssembly := []Job{
		Contains, Search, ShiftIn, ShiftOut, Find, FindFew, InsertFew,
		Intersection, Difference, IntersectionLen, Union, Widen, WidenHalf, PickWide, Prefetch,
	}
	for _, k := range mayBeAssembly {
		if !arch.HasEntry(k) {
			declarations = append(declarations, arch.standIns(k)...)
		}
	}
	return append(declarations,
		arch.match(), arch.pick(), arch.merge(), arch.splice(), arch.rank(), arch.descents(),
		arch.histogram(), arch.markCounts(), arch.maxCounts(), arch.expand(),
		arch.bitwise(And), arch.bitwise(Or), arch.bitwise(AndNot), arch.andLen())
}

// standIns emits the entries that are assembly elsewhere.
func (arch Architecture) standIns(k Job) (declarations []Code) {
	b, v := ID("b"), ID("v")
	switch {
	case k == Prefetch:
		return Group(k.declare(k.Entry, "does nothing in this build.", width.Widest))
	case k == Find && len(arch.Choices(FindOwn, width.Widest)) > 0:
		return Group(arch.find())
	case !k.IsPerWidth():
		return Group(k.declare(k.Entry, k.Doc, width.Widest, k.forward(width.Widest)))
	}
	doc := k.Doc
	if k == Contains {
		doc = FixedContainsDoc
		declarations = Group(k.declare(k.Entry, k.Doc, width.Widest, SwitchIfFits(b, v, k.forward), Return(False)))
	}
	for _, w := range width.All {
		declarations = append(declarations, k.declare(w.Name(k.Entry), doc, w, k.forward(w)))
	}
	return declarations
}

// declare emits a function with the kernels' own signature.
func (k Job) declare(name, doc string, w width.Width, body ...Code) Code {
	return Documented(name + " " + doc).Func().Id(name).Op(strings.TrimPrefix(k.source(w), "func")).Block(body...)
}

// forward passes the parameters on to the kernel in Go.
func (k Job) forward(w width.Width) Code {
	params, results, _ := strings.Cut(strings.TrimPrefix(k.signature, "func("), ")")
	var args []Code
	for param := range strings.SplitSeq(params, ",") {
		args = append(args, ID(strings.Fields(param)[0]))
	}
	call := Builtin(k.Kernel(w, tier.Go), args...)
	if results == "" {
		return call
	}
	return Return(call)
}

func activeAtLeast(t tier.Tier) Code { return Binary(ID("active"), ">=", TierPkg.ID(TierName(t))) }

// byLength runs the first kernel that the CPU and a length allow, or else the one in Go.
func (arch Architecture) byLength(k Job, w width.Width, n Code, run func(kernel string) Code) Code {
	choices := arch.Choices(k, w)
	fallback := run(k.Kernel(w, tier.Go))
	if len(choices) == 0 {
		return fallback
	}
	return jen.Switch().BlockFunc(func(g *jen.Group) {
		for _, c := range choices {
			g.Case(All(activeAtLeast(c.Tier), Binary(n, ">=", Num(c.Needs)))).Block(run(c.Kernel))
		}
		g.Default().Block(fallback)
	})
}

// byTier runs the first kernel that the CPU allows, if any.
func (arch Architecture) byTier(k Job, w width.Width, run func(kernel string) Code) Code {
	return jen.Switch().BlockFunc(func(g *jen.Group) {
		for _, c := range arch.Choices(k, w) {
			g.Case(activeAtLeast(c.Tier)).Block(run(c.Kernel))
		}
	})
}

// asSlices has a case for each width, in which the spans are slices of the same names.
func asSlices(spans []Code, body func(width.Width) []Code) Code {
	return SwitchOnWidth(spans[0], func(w width.Width) []Code {
		var slices []Code
		for _, span := range spans {
			slices = append(slices, elements(w, span))
		}
		return append(Group(Define(List(spans...), List(slices...))), body(w)...)
	})
}
