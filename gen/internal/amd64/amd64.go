// Package amd64 emits the amd64 kernels with avo, one file for each kind.
//
// Go code checks arguments and trivial cases, so a kernel assumes only what its
// doc comment says. None touches a byte outside its operands.
package amd64

import (
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"

	"github.com/intset/intset/gen/internal/kernels"
	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// Architecture is amd64's part of package kernel.
var Architecture = kernels.Architecture{GOARCH: "amd64", Choices: choices, TakesAnySize: true, Assembly: assembly}

// tiers lists the tiers that have assembly, fastest first.
var tiers = []tier.Tier{tier.AVX512, tier.AVX2}

func choices(kind string, w width.Width) []kernels.Choice {
	var all []kernels.Choice
	for _, t := range tiers {
		needs := lanesOf(w, t)
		switch {
		case kind == "count" && t != tier.AVX2:
			continue
		case kind == "expand", kind == "count", kind == "reach", kind == "peaks", t == tier.AVX512 && (kind == "match" || kind == "rank"):
			needs = 1
		case kind == "match":
			needs = groupOf(w, t)
		}
		all = append(all, kernels.Choice{Kernel: kernels.Name(kind, w, t), Tier: t, Needs: needs})
	}
	if kind == "match" && groupOf(w, tier.AVX2) > minGroup {
		all = append(all, kernels.Choice{Kernel: shortestMatch(w), Tier: tier.AVX2, Needs: minGroup})
	}
	return all
}

var kinds = []struct {
	name    string
	tiers   []tier.Tier
	entries func(*build.Context) // the functions that choose a kernel, if they are assembly
	kernel  func(*emitter)
}{
	{"contains", tiers, containsEntries, (*emitter).contains},
	{"search", tiers, searchEntries, (*emitter).search},
	{"find", tiers, findEntry, (*emitter).find},
	{"meet", tiers, meetEntry, (*emitter).meet},
	{"widen", tiers, widenEntries, (*emitter).widenings},
	{"weave", tiers, weaveEntry, (*emitter).weave},
	{"count", []tier.Tier{tier.AVX2}, nil, (*emitter).countMembers},
	{"reach", tiers, nil, func(e *emitter) { e.reach(); e.peaks() }},
	{"expand", tiers, nil, (*emitter).expand},
	{"prefetch", nil, prefetchEntry, nil},
	{"rank", tiers, nil, (*emitter).rank},
	{"match", tiers, nil, (*emitter).match},
	{"common", []tier.Tier{tier.AVX512}, commonEntry, (*emitter).common},
	{"pick", tiers, nil, (*emitter).pick},
	{"merge", tiers, nil, (*emitter).merge},
	{"splice", tiers, nil, (*emitter).splice},
	{"shift", []tier.Tier{tier.AVX2}, shiftEntries, func(e *emitter) { e.shiftIn(); e.shiftOut() }},
}

// asTyped drops the plus signs that avo prints and a person would not.
var asTyped = strings.NewReplacer("$+", "$", "+0(SB)", "(SB)")

func assembly() (syntax.Files, error) {
	config := printer.Config{Name: syntax.LibraryCommand, Pkg: "kernel"}
	files := syntax.Files{}
	stubs := ir.NewFile()
	for _, kind := range kinds {
		c := build.NewContext()
		c.ConstraintExpr(strings.ReplaceAll(kernels.WithAssembly, " && ", ","))
		if kind.entries != nil {
			kind.entries(c)
		}
		for _, w := range width.All {
			for _, t := range kind.tiers {
				kind.kernel(&emitter{Context: c, width: w, tier: t})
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
			return nil, fmt.Errorf("%s kernels: %w", kind.name, err)
		}
		files[kind.name+"_amd64.s"] = []byte(asTyped.Replace(string(text)))
		stubs.Constraints = file.Constraints
		stubs.Sections = append(stubs.Sections, file.Sections...)
	}
	var err error
	files["stubs_amd64.go"], err = printer.NewStubs(config).Print(stubs)
	return files, err
}

// declare starts a function.
func declare(c *build.Context, name string, signature *gotypes.Signature, doc ...string) {
	c.Function(name)
	c.Attributes(attr.NOSPLIT)
	c.Pragma("noescape")
	c.Signature(signature)
	c.Doc(doc...)
}

// declare starts a kernel of a kind.
func (e *emitter) declare(name, kind string, doc ...string) {
	declare(e.Context, name, kernels.Signature(kind, e.width), doc...)
}
