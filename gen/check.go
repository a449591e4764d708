package main

import (
	"errors"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/intset/intset/gen/internal/syntax"
)

// typeCheck loads the packages in dirs as they will be once out is written and
// the obsolete files are gone. root must be absolute.
func typeCheck(root string, dirs []string, out syntax.Files, obsolete []string) error {
	overlay := map[string][]byte{}
	for name, content := range out {
		if strings.HasSuffix(name, ".go") {
			overlay[resolve(root, name)] = content
		}
	}
	for _, name := range obsolete {
		overlay[resolve(root, name)] = []byte(syntax.IgnoredFile)
	}
	var patterns []string
	for _, dir := range dirs {
		patterns = append(patterns, "./"+dir)
	}
	// Loading dependencies from source keeps the assembler out of it.
	const mode = packages.NeedName | packages.NeedTypes | packages.NeedSyntax | packages.NeedImports | packages.NeedDeps
	loaded, err := packages.Load(&packages.Config{Mode: mode, Dir: root, Overlay: overlay}, patterns...)
	if err != nil {
		return err
	}
	var problems []error
	for p := range packages.Postorder(loaded) {
		for _, problem := range p.Errors {
			problems = append(problems, problem)
		}
	}
	return errors.Join(problems...)
}
