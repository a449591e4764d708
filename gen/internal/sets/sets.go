// Package sets emits the packages of each width, and dispatch. methods.go and functions.go have the
// signatures, and api.go declares them. Each other file emits the file of its name in every package.
package sets

import (
	"path"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// A target is one of the library's set packages.
type target struct {
	Type
	dir     string
	width   width.Width // for dispatch, the width that a set starts with
	dynamic bool        // dispatch
}

func targets() []target {
	set := func(element Code) Type { return Type{Name: "Set", Element: element, inlined: []string{"AppendTo"}} }
	var all []target
	for _, w := range width.All {
		all = append(all, target{Type: set(ID(w.Type())), dir: w.Package(), width: w})
	}
	return append(all, target{set(jen.Int64()), "dispatch", width.All[0], true})
}

// Dirs returns the directories of the packages.
func Dirs() []string {
	var dirs []string
	for _, tg := range targets() {
		dirs = append(dirs, tg.dir)
	}
	return dirs
}

// setFiles are the files of each set package. One with no declarations is left out.
var setFiles = map[string]func(target) []Code{
	"set.go":      target.set,
	"search.go":   target.search,
	"iterate.go":  target.iterate,
	"insert.go":   target.insert,
	"remove.go":   target.remove,
	"upgrade.go":  target.upgrade,
	"algebra.go":  target.algebra,
	"encoding.go": target.encoding,
	"interop.go":  target.interop,
}

// Emit adds the packages' files to out.
func Emit(out Files) error {
	for _, tg := range targets() {
		for name, declarations := range setFiles {
			code := declarations(tg)
			if len(code) == 0 {
				continue
			}
			file := NewFile(path.Join(ModulePath, tg.dir), tg.dir, LibraryCommand)
			if name == "set.go" && !tg.dynamic {
				for _, line := range CommentLines(tg.overview()) {
					file.PackageComment(line)
				}
			}
			if err := out.Render(path.Join(tg.dir, name), file, code); err != nil {
				return err
			}
		}
	}
	return nil
}
