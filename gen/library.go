package main

import (
	"errors"
	"fmt"

	"github.com/intset/intset/gen/internal/amd64"
	"github.com/intset/intset/gen/internal/arm64"
	"github.com/intset/intset/gen/internal/kernels"
	"github.com/intset/intset/gen/internal/sets"
	"github.com/intset/intset/gen/internal/syntax"
)

// libraryDirs returns the directories that hold generated files.
func libraryDirs() []string { return append(sets.Dirs(), kernels.Dir) }

// library returns every generated file of this module, by path from its root.
func library() (syntax.Files, error) {
	out := syntax.Files{}
	return out, errors.Join(sets.Emit(out), kernels.Emit(out, amd64.Architecture, arm64.Architecture))
}

// generateLibrary brings the generated files under root up to date.
func generateLibrary(root string) error {
	out, err := library()
	if err != nil {
		return err
	}
	obsolete, err := obsoleteFiles(out, root, libraryDirs(), generatedHeader)
	if err != nil {
		return err
	}
	if err := typeCheck(root, libraryDirs(), out, obsolete); err != nil {
		return fmt.Errorf("the output does not compile: %w", err)
	}
	if err := write(out, root); err != nil {
		return err
	}
	return removeAll(root, obsolete)
}
