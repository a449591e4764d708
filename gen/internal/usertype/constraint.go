package usertype

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A nil constraint.Expr here is one that every build meets.

func and(x, y constraint.Expr) constraint.Expr {
	switch {
	case x == nil:
		return y
	case y == nil || x.String() == y.String():
		return x
	}
	return &constraint.AndExpr{X: x, Y: y}
}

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

// constraintOf returns the builds in which t exists. Files that this build leaves
// out count too: each may give the type another size, and one set serves them all.
func constraintOf(dir string, t idType) (constraint.Expr, error) {
	files, err := parseDir(dir)
	if err != nil {
		return nil, err
	}
	var either constraint.Expr
	for _, file := range files {
		if isTestFile(file.name) != t.inTest || file.Name.Name != t.pkg.Name || !declaresType(file.File, t.name) {
			continue
		}
		switch own := and(nameConstraint(file.name), sourceConstraint(file.File)); {
		case own == nil:
			return nil, nil
		case either == nil:
			either = own
		default:
			either = &constraint.OrExpr{X: either, Y: own}
		}
	}
	if either != nil && alwaysHolds(either, map[string]bool{}) {
		return nil, nil
	}
	return either, nil
}

func declaresType(file *ast.File, name string) bool {
	return slices.ContainsFunc(file.Decls, func(d ast.Decl) bool {
		group, ok := d.(*ast.GenDecl)
		return ok && slices.ContainsFunc(group.Specs, func(s ast.Spec) bool {
			spec, ok := s.(*ast.TypeSpec)
			return ok && spec.Name.Name == name
		})
	})
}

// sourceConstraint returns the file's //go:build line, and cgo if it imports "C".
func sourceConstraint(file *ast.File) (expr constraint.Expr) {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if comment.Pos() < file.Package && constraint.IsGoBuild(comment.Text) {
				expr, _ = constraint.Parse(comment.Text) // the go command reports a bad one
			}
		}
	}
	if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` }) {
		expr = and(expr, &constraint.TagExpr{Tag: "cgo"})
	}
	return expr
}

// nameConstraint returns what a name like a_linux_arm64.go implies. Package build
// does not export its lists of systems, so this asks it which tags the name needs.
func nameConstraint(name string) (expr constraint.Expr) {
	stem, _, _ := strings.Cut(name, ".")
	words := strings.Split(strings.TrimSuffix(stem, "_test"), "_")
	context := build.Context{OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	for _, word := range slices.Backward(words) {
		if matches, _ := context.MatchFile(".", name); matches {
			break
		}
		context.BuildTags, expr = append(context.BuildTags, word), and(&constraint.TagExpr{Tag: word}, expr)
	}
	return expr
}

// alwaysHolds tries every value of the tags that are not yet decided.
func alwaysHolds(expr constraint.Expr, decided map[string]bool) bool {
	open := ""
	holds := expr.Eval(func(tag string) bool {
		value, ok := decided[tag]
		if !ok {
			open = tag
		}
		return value
	})
	if !holds || open == "" {
		return holds
	}
	defer delete(decided, open)
	for _, decided[open] = range []bool{false, true} {
		if !alwaysHolds(expr, decided) {
			return false
		}
	}
	return true
}
