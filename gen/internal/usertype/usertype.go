// Package usertype emits a set for a user's ID type: it loads the type's package,
// and then emits methods that wrap a dispatch.Set.
package usertype

import (
	"cmp"
	"fmt"
	"go/build/constraint"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
)

// An output is a file in the making.
type output struct {
	types        []declared
	constraint   constraint.Expr
	declarations []Code
}

// Options are the command's flags.
type Options struct {
	Types, Tags string // with commas between
	Output      string
	JSON        string // "numbers", "type", or "" for the type's own form if it has one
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

// jsonByType reports whether a set's JSON has its members as their type writes them.
func (o Options) jsonByType(t idType) bool {
	if o.JSON == "" {
		return t.hasMethod("MarshalJSON") || t.hasMethod("MarshalText")
	}
	return o.JSON == "type"
}

func (o Options) typeNames() (names []string) {
	for name := range strings.SplitSeq(o.Types, ",") {
		name = strings.TrimSpace(name)
		if !slices.Contains(names, name) {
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

// Emit returns the files of a set for each of the types of the package in dir. The files at the paths
// in earlier are its own, and are not read.
func Emit(dir string, options Options, earlier []string) (Files, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	files, err := parseDir(dir)
	if err != nil {
		return nil, err
	}
	generated := sourcesWhere(files, func(f source) bool { return slices.Contains(earlier, f.name) })
	files = sourcesWhere(files, func(f source) bool { return !slices.Contains(earlier, f.name) })
	tags := buildTags(dir, files, options.tags(), options.typeNames(), options.Running)
	idTypes, err := loader{dir, earlier, tags}.loadTypes(options.typeNames())
	if err != nil {
		return nil, err
	}
	out, err := render(files, options, idTypes)
	if err != nil {
		return nil, err
	}
	if err := checkNoSetIsLost(out, generated, files, options); err != nil {
		return nil, err
	}
	return out, nil
}

// checkNoSetIsLost fails if a file that the user did not name holds the set of another type of hers.
func checkNoSetIsLost(out Files, generated, files []source, options Options) error {
	for _, file := range generated {
		for _, spec := range typesOf(file.File) {
			other := strings.TrimSuffix(spec.Name.Name, "Set")
			exists := slices.ContainsFunc(files, func(f source) bool { return declaresType(f.File, other) })
			if out[file.name] != nil && options.Output == "" && exists && !slices.Contains(options.typeNames(), other) {
				return fmt.Errorf("two types would be written to %s, which has %s; use -output", file.name, spec.Name)
			}
		}
	}
	return nil
}

func render(files []source, options Options, idTypes []idType) (Files, error) {
	outputs := map[string]*output{}
	for _, t := range idTypes {
		name := cmp.Or(options.Output, defaultName(t))
		switch o := outputs[name]; {
		case t.inTest && !isTestFile(name):
			return nil, fmt.Errorf("-output %s: type %s is in a test, so the name must end in _test.go", name, t.name)
		case o == nil:
			outputs[name] = new(output)
		case options.Output == "":
			return nil, fmt.Errorf("two types would be written to %s; use -output", name)
		case o.types[0].pkg.Name != t.pkg.Name:
			return nil, fmt.Errorf("types %s and %s are in different packages, and cannot share %s",
				o.types[0].name, t.name, name)
		}
		if err := outputs[name].add(declaredBeside(t, files), options.jsonByType(t)); err != nil {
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

func (o *output) add(t declared, jsonByType bool) error {
	if slices.Contains(shadowedNames, t.name) {
		return fmt.Errorf("type %s has the name of a parameter of its set's methods; rename it", t.name)
	}
	set := newTypedSet(t, jsonByType)
	o.types = append(o.types, t)
	o.constraint = and(o.constraint, t.where)
	o.declarations = append(o.declarations, set.declarations()...)
	return set.check()
}

func (o *output) newFile(command string) *jen.File {
	p := o.types[0].pkg
	file := NewFile(p.PkgPath, p.Name, `"`+command+`"`)
	if o.constraint != nil {
		file.HeaderComment("//go:build " + o.constraint.String())
	}
	for _, imported := range []Pkg{DispatchPkg, TypedPkg, IterPkg, DriverPkg} {
		// An import may not share its name with anything the package declares.
		if name := path.Base(string(imported)); freeName(name, o.types...) != name {
			file.ImportAlias(string(imported), freeName(name+"pkg", o.types...))
		}
	}
	return file
}
