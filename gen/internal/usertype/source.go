package usertype

import (
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
)

// A source is a file of any build.
type source struct {
	*ast.File
	name string
}

// parseDir returns what parses of each file: the package need not compile.
func parseDir(dir string) (files []source, err error) {
	const mode = parser.ParseComments | parser.SkipObjectResolution
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if filepath.Ext(name) != ".go" || name[0] == '_' || name[0] == '.' {
			continue
		}
		if file, _ := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, mode); file != nil {
			files = append(files, source{file, name})
		}
	}
	return files, err
}

func sourcesWhere(files []source, wanted func(source) bool) []source {
	return slices.DeleteFunc(slices.Clone(files), func(f source) bool { return !wanted(f) })
}

func (s source) constraint() constraint.Expr {
	return and(nameConstraint(s.name), sourceConstraint(s.File))
}

// builds is the constraint, with a tag that stands for a build of tests.
func (s source) builds() constraint.Expr {
	if isTestFile(s.name) {
		return and(s.constraint(), &constraint.TagExpr{Tag: "_test"})
	}
	return s.constraint()
}

func specsOf(file *ast.File) (specs []ast.Spec) {
	for _, declaration := range file.Decls {
		if group, ok := declaration.(*ast.GenDecl); ok {
			specs = append(specs, group.Specs...)
		}
	}
	return specs
}

func typesOf(file *ast.File) (types []*ast.TypeSpec) {
	for _, spec := range specsOf(file) {
		if spec, ok := spec.(*ast.TypeSpec); ok {
			types = append(types, spec)
		}
	}
	return types
}

func declaresType(file *ast.File, name string) bool {
	return slices.ContainsFunc(typesOf(file), func(spec *ast.TypeSpec) bool { return spec.Name.Name == name })
}

// baseName returns the name in a receiver's type, or in an alias's.
func baseName(typ ast.Expr) string {
	for {
		switch t := ast.Unparen(typ).(type) {
		case *ast.StarExpr:
			typ = t.X
		case *ast.Ident:
			return t.Name
		default:
			return ""
		}
	}
}
