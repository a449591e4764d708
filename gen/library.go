package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"

	"github.com/intset/intset/gen/internal/sets"
	"github.com/intset/intset/gen/internal/syntax"
)

// kernelModule is the nested module that emits package kernel.
const kernelModule = "gen/kernel"

// libraryDirs returns the directories that hold generated files.
func libraryDirs() []string { return append(sets.Dirs(), syntax.KernelDir) }

// library returns every generated file of the module at root, by path from there.
func library(root string) (out syntax.Files, err error) {
	var stderr strings.Builder
	emit := exec.Command("go", "run", ".")
	emit.Dir = resolve(root, kernelModule)
	emit.Stderr = &stderr
	printed, err := emit.Output()
	if err == nil {
		err = json.Unmarshal(printed, &out)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", kernelModule, err, &stderr)
	}
	return out, sets.Emit(out)
}

// generateLibrary brings the generated files under root up to date.
func generateLibrary(root string) error {
	out, err := library(root)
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
