// Package amd64 emits the amd64 kernels with avo, one file for each job.
//
// Go code checks arguments and trivial cases, so a kernel assumes only what its
// doc comment says. None touches a byte outside its operands.
package amd64

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"

	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
	"github.com/intset/intset/internal/tier"
)

// Architecture is amd64's part of package kernel.
var Architecture = kernels.Architecture{GOARCH: "amd64", Choices: choices, HasEntry: hasEntry, Assembly: assembly}

// An implementation is amd64's part of one job.
type implementation struct {
	job     kernels.Job
	tiers   []tier.Tier // fastest first
	widths  []width.Width
	kernel  func(*emitter)
	entries func(*emitter)     // if they are assembly
	needs   func(*emitter) int // otherwise, the fewest members that the kernel takes
}

var (
	both, avx2          = []tier.Tier{tier.AVX512, tier.AVX2}, []tier.Tier{tier.AVX2}
	every               = append([]tier.Tier{tier.VP2INTERSECT}, both...)
	all, narrow, noType = width.All, width.All[:2], []width.Width{width.Widest}
)

var implementations = []implementation{
	{kernels.Contains, both, all, (*emitter).contains, (*emitter).containsEntries, nil},
	{kernels.Search, both, all, (*emitter).search, (*emitter).searchEntries, nil},
	{kernels.ShiftIn, avx2, all, (*emitter).shiftIn, (*emitter).shiftEntries, nil},
	{kernels.ShiftOut, avx2, all, (*emitter).shiftOut, (*emitter).shiftEntries, nil},
	{kernels.Find, both, all, (*emitter).find, (*emitter).findEntry, nil},
	{kernels.FindFew, both, all, (*emitter).findFew, (*emitter).findFewEntry, nil},
	{kernels.InsertFew, both, all, (*emitter).insertFew, (*emitter).insertFewEntry, nil},
	{kernels.Intersection, every, all, (*emitter).filter, (*emitter).pairEntry, nil},
	{kernels.Difference, every, all, (*emitter).filter, (*emitter).pairEntry, nil},
	{kernels.IntersectionLen, every, all, (*emitter).filter, (*emitter).pairEntry, nil},
	{kernels.Union, both, all, (*emitter).union, (*emitter).pairEntry, nil},
	{kernels.Widen, both, all, (*emitter).widen, (*emitter).widenEntry, nil},
	{kernels.WidenHalf, both, narrow, (*emitter).widen, (*emitter).widenEntry, nil},
	{kernels.PickWide, both, all, (*emitter).pickWide, (*emitter).pickWideEntry, nil},
	{kernels.Prefetch, nil, nil, nil, (*emitter).prefetchEntry, nil},

	{kernels.Match, both, all, (*emitter).match, nil, (*emitter).fewestMatched},
	{kernels.Pick, both, all, (*emitter).pick, nil, one},
	{kernels.Splice, both, all, (*emitter).splice, nil, one},
	{kernels.Rank, both, all, (*emitter).rank, nil, (*emitter).fewestRanked},
	{kernels.Descents, avx2, all, (*emitter).descents, nil, moreThanAVector},
	{kernels.Histogram, avx2, all, (*emitter).histogram, nil, one},
	{kernels.MarkCounts, both, noType, (*emitter).markCounts, nil, one},
	{kernels.MaxCounts, both, noType, (*emitter).maxCounts, nil, one},
	{kernels.Expand, both, all, (*emitter).expand, nil, one},
	{kernels.And, both, noType, (*emitter).bitwise, nil, one},
	{kernels.Or, both, noType, (*emitter).bitwise, nil, one},
	{kernels.AndNot, both, noType, (*emitter).bitwise, nil, one},
	{kernels.AndLen, both, noType, (*emitter).andLen, nil, one},
}

func one(*emitter) int { return 1 }

func implementationOf(k kernels.Job) implementation {
	if i := slices.IndexFunc(implementations, func(impl implementation) bool { return impl.job == k }); i >= 0 {
		return implementations[i]
	}
	return implementation{}
}

// hasKernel reports whether a tier has its own for this job and width.
func (e *emitter) hasKernel(t tier.Tier) bool {
	if t == tier.AVX2 && e.job == kernels.Match {
		return e.width != 4
	}
	return slices.Contains(e.tiers, t)
}

func hasEntry(k kernels.Job) bool { return implementationOf(k).entries != nil }

func choices(k kernels.Job, w width.Width) (all []kernels.Choice) {
	impl := implementationOf(k)
	for _, t := range impl.tiers {
		if e := (&emitter{job: k, width: w, tier: t, tiers: impl.tiers}); e.hasKernel(t) {
			all = append(all, kernels.Choice{Kernel: k.Kernel(w, t), Tier: t, Needs: impl.needs(e)})
		}
	}
	return all
}

// asTyped drops the plus signs that avo prints and a person would not.
var asTyped = strings.NewReplacer("$+", "$", "+0(SB)", "(SB)")

func assembly() (syntax.Files, error) {
	config := printer.Config{Name: syntax.LibraryCommand, Pkg: "kernel"}
	files := syntax.Files{}
	stubs := ir.NewFile()
	for _, impl := range implementations {
		c := build.NewContext()
		c.ConstraintExpr(strings.ReplaceAll(kernels.WithAssembly, " && ", ","))
		if impl.entries != nil {
			impl.entries(&emitter{asm: c, job: impl.job, width: width.Widest, tiers: impl.tiers})
		}
		for _, w := range impl.widths {
			for _, t := range impl.tiers {
				if e := (&emitter{c, impl.job, w, t, impl.tiers}); e.hasKernel(t) {
					impl.kernel(e)
				}
			}
		}
		file, err := c.Result()
		if err == nil {
			err = pass.Compile.Execute(file)
		}
		var text []byte
		if err == nil {
			text, err = printer.NewGoAsm(config).Print(file)
		}
		if err != nil {
			return nil, fmt.Errorf("%s kernels: %w", impl.job.Entry, err)
		}
		files[impl.job.File("amd64")] = []byte(asTyped.Replace(string(text)))
		stubs.Constraints = file.Constraints
		stubs.Sections = append(stubs.Sections, file.Sections...)
	}
	var err error
	files["stubs_amd64.go"], err = printer.NewStubs(config).Print(stubs)
	return files, err
}

// declare starts a function with the job's signature. Its doc comment follows its name.
func (e *emitter) declare(name, doc string) {
	e.asm.Function(name)
	e.asm.Attributes(attr.NOSPLIT)
	e.asm.Pragma("noescape")
	e.asm.Signature(e.job.Signature(e.width))
	lines := syntax.CommentLines(name + " " + doc)
	for i, line := range lines {
		lines[i] = strings.TrimPrefix(line, "// ")
	}
	e.asm.Doc(lines...)
}

func (e *emitter) entryName() string {
	if e.job.IsPerWidth() {
		return e.width.Name(e.job.Entry)
	}
	return e.job.Entry
}

func (e *emitter) declareEntry() { e.declare(e.entryName(), e.job.Doc) }

// declareKernel takes the end of the sentence that says what it implements.
func (e *emitter) declareKernel(conditions string) {
	doc := strings.TrimSpace("implements " + e.entryName() + " " + conditions)
	e.declare(e.job.Kernel(e.width, e.tier), doc+".")
}
