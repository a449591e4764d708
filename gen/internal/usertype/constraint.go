package usertype

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"io"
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

func or(x, y constraint.Expr) constraint.Expr {
	if x == nil || y == nil {
		return nil
	}
	return &constraint.OrExpr{X: x, Y: y}
}

// constraintOf returns the builds in which t exists. Files that this build leaves
// out count too: each may give the type another size, and one set serves them all.
func constraintOf(files []source, t idType) constraint.Expr {
	either := anyOf(sourcesWhere(files, func(file source) bool {
		return isTestFile(file.name) == t.inTest && file.Name.Name == t.pkg.Name && declaresType(file.File, t.name)
	}), source.constraint)
	if either != nil && alwaysHolds(either, map[string]bool{}) {
		return nil
	}
	return either
}

// anyOf returns the builds that have one of the files.
func anyOf(files []source, builds func(source) constraint.Expr) (either constraint.Expr) {
	for i, file := range files {
		if i == 0 {
			either = builds(file)
		} else {
			either = or(either, builds(file))
		}
	}
	return either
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
	context := build.Context{OpenFile: opening("package p")}
	for _, word := range slices.Backward(words) {
		if matches, _ := context.MatchFile(".", name); matches {
			break
		}
		context.BuildTags = append(context.BuildTags, word)
		expr = and(&constraint.TagExpr{Tag: word}, expr)
	}
	return expr
}

func opening(content string) func(string) (io.ReadCloser, error) {
	return func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }
}

// canHold reports whether some real build meets expr: one has a single system, and no tag "ignore".
func canHold(expr constraint.Expr) bool {
	if expr == nil {
		return true
	}
	systems, architectures := []string{"aix", "plan9"}, []string{"other"} // a Unix and another, that few name
	expr.Eval(func(tag string) bool {
		switch needs := nameConstraint("a_" + tag + "_386.go").String(); {
		case needs != "386":
			systems = append(systems, tag)
		case nameConstraint("a_"+tag+".go") != nil:
			architectures = append(architectures, tag)
		}
		return true
	})
	context := build.Default
	context.CgoEnabled = false
	context.OpenFile = opening("//go:build " + expr.String() + "\n\npackage p")
	for _, context.GOOS = range append(systems, build.Default.GOOS) {
		for _, context.GOARCH = range architectures {
			for _, context.BuildTags = range subsets(append(userTags(expr), "cgo")) {
				if matches, _ := context.MatchFile(".", "a.go"); matches {
					return true
				}
			}
		}
	}
	return false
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
