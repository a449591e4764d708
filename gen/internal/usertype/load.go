package usertype

import (
	"errors"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/packages"

	. "github.com/intset/intset/gen/internal/syntax"
)

// loadPackage type-checks the package in dir as far as it can. The package need
// not compile: it may already use the sets that are about to be generated.
func loadPackage(dir string, earlier []string) (*packages.Package, error) {
	if _, err := os.Stat(dir); err != nil {
		return nil, err
	}
	config := &packages.Config{
		Mode:    packages.NeedName | packages.NeedFiles | packages.NeedTypes | packages.NeedSyntax | packages.NeedImports,
		Dir:     dir,
		Overlay: map[string][]byte{},
	}
	// Earlier output may be stale in any way, down to its package clause.
	for _, name := range earlier {
		config.Overlay[filepath.Join(dir, name)] = []byte(IgnoredFile)
	}
	loaded, err := packages.Load(config, ".")
	if err != nil {
		return nil, errors.New(strings.Join(strings.Fields(err.Error()), " "))
	}
	if len(loaded) != 1 || loaded[0].Name == "" || loaded[0].Types == nil {
		return nil, fmt.Errorf("no Go package in %s", dir)
	}
	return loaded[0], nil
}

// integerKind returns the kind of the named integer type of p.
func integerKind(p *packages.Package, name string) (types.BasicKind, error) {
	object, ok := p.Types.Scope().Lookup(name).(*types.TypeName)
	if !ok {
		return 0, fmt.Errorf("package %s has no type %q", p.Name, name)
	}
	if generic, ok := object.Type().(interface{ TypeParams() *types.TypeParamList }); ok && generic.TypeParams().Len() > 0 {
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
