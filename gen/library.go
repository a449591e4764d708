package main

import (
	"fmt"
	"path"

	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/asm"
	"github.com/intset/intset/gen/internal/width"
)

const (
	libraryCommand = `"go run ./gen"`
	kernelDir      = "internal/kernel"
)

// A target is one of the library's set packages.
type target struct {
	setType
	dir     string
	width   width.Width // for dispatch, the width that a set starts with
	dynamic bool        // dispatch
}

func targets() []target {
	var all []target
	for _, w := range width.All {
		all = append(all, target{setType: setType{"Set", id(w.Type())}, dir: w.Package(), width: w})
	}
	return append(all, target{setType{"Set", jen.Int64()}, "dispatch", width.All[0], true})
}

// libraryDirs returns the directories that hold generated files.
func libraryDirs() []string {
	dirs := []string{kernelDir}
	for _, tg := range targets() {
		dirs = append(dirs, tg.dir)
	}
	return dirs
}

// setFiles are the files of each set package. One with no declarations is left out.
var setFiles = map[string]func(target) []code{
	"set.go":      target.set,
	"search.go":   target.search,
	"iterate.go":  target.iterate,
	"insert.go":   target.insert,
	"remove.go":   target.remove,
	"upgrade.go":  target.upgrade,
	"algebra.go":  target.algebra,
	"encoding.go": target.encoding,
}

// kernelFiles are the Go files of package kernel.
var kernelFiles = []struct {
	name, constraint string
	declarations     func() []code
}{
	{"search.go", "", searchKernels},
	{"shift.go", "", shiftKernels},
	{"match.go", "", matchKernels},
	{"pick.go", "", pickKernels},
	{"merge.go", "", mergeKernels},
	{"entry_amd64.go", "!purego", vectorTiers(asm.Tiers).entries},
	{"entry_portable.go", "!amd64 || purego", portableEntries},
}

// library returns every generated file of this module, by path from its root.
func library() (files, error) {
	out := files{}
	for _, tg := range targets() {
		for name, declarations := range setFiles {
			code := declarations(tg)
			if len(code) == 0 {
				continue
			}
			file := newFile(path.Join(modulePath, tg.dir), tg.dir, libraryCommand)
			if name == "set.go" && !tg.dynamic {
				for _, line := range commentLines(tg.overview()) {
					file.PackageComment(line)
				}
			}
			if err := out.render(path.Join(tg.dir, name), file, code); err != nil {
				return nil, err
			}
		}
	}
	for _, k := range kernelFiles {
		file := newFile(string(kernelPkg), "kernel", libraryCommand)
		if k.constraint != "" {
			file.HeaderComment("//go:build " + k.constraint)
		}
		if err := out.render(path.Join(kernelDir, k.name), file, k.declarations()); err != nil {
			return nil, err
		}
	}
	assembly, err := asm.Files(libraryCommand)
	for name, content := range assembly {
		out[path.Join(kernelDir, name)] = content
	}
	return out, err
}

// generateLibrary brings the generated files under root up to date.
func generateLibrary(root string) error {
	out, err := library()
	if err != nil {
		return err
	}
	obsolete, err := out.obsolete(root, libraryDirs(), generatedHeader)
	if err != nil {
		return err
	}
	if err := typeCheck(root, libraryDirs(), out, obsolete); err != nil {
		return fmt.Errorf("the output does not compile: %w", err)
	}
	if err := out.write(root); err != nil {
		return err
	}
	return removeAll(root, obsolete)
}
