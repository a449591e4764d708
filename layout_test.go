package intset_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const modulePrefix = "github.com/intset/intset/"

// layers says what the files under a directory may import besides the standard
// library. The first entry that matches applies. docs/architecture.md has the picture.
var layers = []struct {
	dir     string
	imports []string
}{
	{"internal/testkit/", []string{"internal/", "dispatch/", "typed/"}},
	{"internal/", []string{"internal/", "golang.org/x/sys/cpu/"}},
	{"intset16/", []string{"internal/", "intset32/", "intset64/"}},
	{"intset32/", []string{"internal/", "intset64/"}},
	{"intset64/", []string{"internal/"}},
	{"dispatch/", []string{"internal/", "intset16/", "intset32/", "intset64/"}},
	{"typed/", []string{"internal/", "dispatch/"}},
	{"set/internal/", []string{"internal/", "dispatch/"}},
	{"set/", []string{"internal/", "dispatch/", "set/internal/"}},
	// The generator must run with all of its output deleted.
	{"gen/", []string{"gen/internal/", "internal/tier/", "github.com/dave/", "github.com/mmcloughlin/", "golang.org/x/"}},
}

func TestImportsRunDownward(t *testing.T) {
	checked := map[string]bool{}
	for _, layer := range layers {
		err := fs.WalkDir(os.DirFS("."), path.Clean(layer.dir), func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "/testdata/") || checked[name] {
				return err
			}
			checked[name] = true
			file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			for _, spec := range file.Imports {
				full, _ := strconv.Unquote(spec.Path.Value)
				imported := strings.TrimPrefix(full, modulePrefix) + "/"
				allowed := !strings.Contains(full, ".") || slices.ContainsFunc(layer.imports, func(p string) bool { return strings.HasPrefix(imported, p) })
				if !allowed || strings.HasPrefix(imported, "internal/testkit/") && layer.dir != "internal/testkit/" {
					t.Errorf("%s may not import %s", name, full)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
