// Package usertype emits a set for a user's ID type: it loads the type's package,
// and then emits methods that wrap a dispatch.Set.
package usertype

import (
	"cmp"
	"fmt"
	"go/build/constraint"
	"go/types"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
)

// An output is a file in the making.
type output struct {
	first        idType
	constraint   constraint.Expr
	declarations []Code
}

// Options are the command's flags.
type Options struct {
	Types, Tags string // with commas between
	Output      string
	JSON        string // "numbers", which "" stands for, or "type"
	Running     string // the file that go generate is running, if any
}

func (o Options) check() error {
	switch {
	case o.Output != "" && filepath.Ext(o.Output) != ".go":
		return fmt.Errorf("-output %s: the name must end in .go", o.Output)
	case o.JSON != "" && o.JSON != "numbers" && o.JSON != "type":
		return fmt.Errorf("-json %s: want numbers or type", o.JSON)
	}
	return nil
}

func (o Options) typeNames() (names []string) {
	for name := range strings.SplitSeq(o.Types, ",") {
		if name = strings.TrimSpace(name); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (o Options) tags() []string { return strings.Fields(strings.ReplaceAll(o.Tags, ",", " ")) }

// command returns what the output's header names.
func (o Options) command() string {
	command := "go tool gen -type " + strings.Join(o.typeNames(), ",")
	if o.JSON != "" {
		command += " -json " + o.JSON
	}
	if o.Tags != "" {
		command += " -tags " + strings.Join(o.tags(), ",")
	}
	if o.Output != "" {
		command += " -output " + filepath.Base(o.Output)
	}
	return command
}

// Emit returns the files of a set for each of the types of the package in dir, and names those
// types that write JSON their own way. The files at the paths in earlier are its own, and are not read.
func Emit(dir string, options Options, earlier []string) (out Files, withOwnJSON string, err error) {
	if err := options.check(); err != nil {
		return nil, "", err
	}
	tags, err := buildTags(dir, options.tags(), options.typeNames(), options.Running)
	if err != nil {
		return nil, "", err
	}
	idTypes, err := loader{dir, earlier, tags}.loadTypes(options.typeNames())
	if err != nil {
		return nil, "", err
	}
	if out, err = render(dir, options, idTypes); err != nil {
		return nil, "", err
	}
	var names []string
	for _, t := range idTypes {
		if t.hasMethod("MarshalJSON") || t.hasMethod("MarshalText") {
			names = append(names, t.name)
		}
	}
	return out, strings.Join(names, ", "), nil
}

func render(dir string, options Options, idTypes []idType) (Files, error) {
	outputs := map[string]*output{}
	for _, t := range idTypes {
		name := cmp.Or(options.Output, defaultName(t))
		switch o := outputs[name]; {
		case t.inTest && !isTestFile(name):
			return nil, fmt.Errorf("-output %s: type %s is in a test, so the name must end in _test.go", name, t.name)
		case o == nil:
			outputs[name] = &output{first: t}
		case options.Output == "":
			return nil, fmt.Errorf("two types would be written to %s; use -output", name)
		case o.first.pkg.Name != t.pkg.Name:
			return nil, fmt.Errorf("types %s and %s are in different packages, and cannot share %s",
				o.first.name, t.name, name)
		}
		if err := outputs[name].add(dir, t, options.JSON == "type"); err != nil {
			return nil, err
		}
	}
	out := Files{}
	for name, o := range outputs {
		if err := out.Render(name, o.newFile(options.command()), o.declarations); err != nil {
			return nil, err
		}
	}
	return out, nil
}

func defaultName(t idType) string {
	stem := strings.TrimLeft(strings.ToLower(t.name), "_") // go ignores _x.go
	if t.inTest {
		return stem + "_set_test.go"
	}
	return stem + "_set.go"
}

func (o *output) add(dir string, t idType, jsonByType bool) error {
	if slices.Contains(shadowedNames, t.name) {
		return fmt.Errorf("type %s has the name of a parameter of its set's methods; rename it", t.name)
	}
	set := newTypedSet(t, jsonByType)
	if err := checkFree(t.pkg, set.Name, set.ofName(), set.collectName()); err != nil {
		return err
	}
	builds, err := constraintOf(dir, t)
	o.constraint, o.declarations = and(o.constraint, builds), append(o.declarations, set.declarations()...)
	return err
}

func (o *output) newFile(command string) *jen.File {
	p := o.first.pkg
	file := NewFile(p.PkgPath, p.Name, `"`+command+`"`)
	if o.constraint != nil {
		file.HeaderComment("//go:build " + o.constraint.String())
	}
	for _, imported := range []Pkg{DispatchPkg, TypedPkg, IterPkg, DriverPkg} {
		// An import may not share its name with anything the package declares.
		if alias := path.Base(string(imported)); p.Types.Scope().Lookup(alias) != nil {
			file.ImportAlias(string(imported), freeName(p.Types.Scope(), alias+"pkg"))
		}
	}
	return file
}

func checkFree(p *packages.Package, names ...string) error {
	for _, name := range names {
		if taken := p.Types.Scope().Lookup(name); taken != nil {
			file := filepath.Base(p.Fset.Position(taken.Pos()).Filename)
			return fmt.Errorf("%s is already declared in %s, which was not generated by this tool", name, file)
		}
	}
	return nil
}

func freeName(scope *types.Scope, name string) string {
	for scope.Lookup(name) != nil {
		name += "x"
	}
	return name
}
