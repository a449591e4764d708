// Package api reads what a package exports, for tests. It is apart from testkit because it links the Go parser and
// type checker, which would slow the fuzzer.
package api

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"
)

// Operations returns what the package in dir exports: a type's methods by their names,
// and its functions with () after theirs.
func Operations(t testing.TB, dir, typeName string) (names []string) {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(dir, "*.go"))
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			switch f, ok := declaration.(*ast.FuncDecl); {
			case !ok || !f.Name.IsExported() || strings.HasSuffix(name, "_test.go"):
			case f.Recv == nil:
				names = append(names, f.Name.Name+"()")
			case strings.TrimPrefix(types.ExprString(f.Recv.List[0].Type), "*") == typeName:
				names = append(names, f.Name.Name)
			}
		}
	}
	if len(names) == 0 {
		t.Fatalf("%s exports nothing", dir)
	}
	return names
}
