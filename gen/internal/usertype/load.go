package usertype

import (
	"errors"
	"fmt"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/intset/intset/gen/internal/syntax"
)

// An idType is a user's integer type.
type idType struct {
	name   string
	kind   types.BasicKind
	pkg    *packages.Package
	inTest bool // it is declared in a _test.go file
}

func (t idType) hasMethod(name string) bool {
	declared := t.pkg.Types.Scope().Lookup(t.name).Type()
	return types.NewMethodSet(types.NewPointer(declared)).Lookup(t.pkg.Types, name) != nil
}

// A loader reads the package in dir, less the files that are in earlier.
type loader struct {
	dir           string
	earlier, tags []string
}

// loadTypes finds the named types of the package, or of its tests.
func (l loader) loadTypes(names []string) ([]idType, error) {
	loaded, err := l.loadPackages(false)
	declares := func(name string) func(*packages.Package) bool {
		return func(p *packages.Package) bool { return p.Types.Scope().Lookup(name) != nil }
	}
	if err != nil || slices.ContainsFunc(names, func(name string) bool { return !declares(name)(loaded[0]) }) {
		if loaded, err = l.loadPackages(true); err != nil {
			return nil, err
		}
	}
	var found []idType
	for _, name := range names {
		p := loaded[max(slices.IndexFunc(loaded, declares(name)), 0)]
		kind, err := integerKind(p, name)
		if err != nil {
			return nil, err
		}
		file := p.Fset.PositionFor(p.Types.Scope().Lookup(name).Pos(), false).Filename
		found = append(found, idType{name, kind, p, isTestFile(file)})
	}
	return found, nil
}

func isTestFile(name string) bool { return strings.HasSuffix(name, "_test.go") }

// loadPackages type-checks the package as far as it can, and then its
// variants with tests. It need not compile: it may already use the sets that are
// about to be generated.
func (l loader) loadPackages(tests bool) ([]*packages.Package, error) {
	config := &packages.Config{
		Mode: packages.NeedName | packages.NeedFiles |
			packages.NeedTypes | packages.NeedTypesInfo | packages.NeedSyntax | packages.NeedImports,
		Dir:     l.dir,
		Tests:   tests,
		Overlay: map[string][]byte{},
	}
	if len(l.tags) > 0 {
		config.BuildFlags = []string{"-tags=" + strings.Join(l.tags, ",")}
	}
	// Earlier output may be stale in any way, down to its package clause.
	for _, name := range l.earlier {
		config.Overlay[filepath.Join(l.dir, name)] = []byte(syntax.IgnoredFile)
	}
	loaded, err := packages.Load(config, ".")
	if err != nil {
		return nil, errors.New(strings.Join(strings.Fields(err.Error()), " "))
	}
	loaded = slices.DeleteFunc(loaded, func(p *packages.Package) bool {
		return p.Name == "" || p.Types == nil || tests && p.Name == "main" && strings.HasSuffix(p.ID, ".test")
	})
	if len(loaded) == 0 {
		return nil, fmt.Errorf("no Go package in %s", l.dir)
	}
	slices.SortFunc(loaded, func(p, q *packages.Package) int { return strings.Compare(p.ID, q.ID) })
	return loaded, nil
}

// integerKind returns the kind of the named integer type of p.
func integerKind(p *packages.Package, name string) (types.BasicKind, error) {
	object, ok := p.Types.Scope().Lookup(name).(*types.TypeName)
	if !ok {
		return 0, fmt.Errorf("package %s has no type %q", p.Name, name)
	}
	type mayBeGeneric interface{ TypeParams() *types.TypeParamList }
	if generic, ok := object.Type().(mayBeGeneric); ok && generic.TypeParams().Len() > 0 {
		return 0, fmt.Errorf("type %s has type parameters; a set needs a plain integer type", name)
	}
	basic, ok := object.Type().Underlying().(*types.Basic)
	switch {
	case ok && basic.Kind() == types.Invalid:
		return 0, fmt.Errorf("type %s is declared in terms of a type that cannot be found", name)
	case !ok || basic.Info()&types.IsInteger == 0:
		underlying := types.TypeString(object.Type().Underlying(), (*types.Package).Name)
		return 0, fmt.Errorf("type %s is not an integer type: it is %s", name, underlying)
	}
	return basic.Kind(), nil
}
