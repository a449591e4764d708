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

// library has its packages from the bottom up, as the picture in docs/architecture.md has them
// from the top down. Each may import only from the rows before its own.
var library = [][]string{
	{"internal/fault", "internal/tier"},
	{"internal/block"},
	{"internal/scratch"},
	{"internal/kernel"},
	{"internal/bitmap", "internal/walk", "internal/page"},
	{"internal/algebra", "internal/order"},
	{"internal/piece"},
	{"internal/query", "internal/longlist"},
	{"internal/combine", "internal/text"},
	{"internal/bulk", "internal/tally", "internal/pgarray"},
	{"sorted", "internal/codec"},
	{"intset64"},
	{"intset32"},
	{"intset16"},
	{"dispatch"},
	{"typed", "set/internal/tree", "set/internal/table", "set/internal/rdb", "set/internal/glob"},
	{"set", "multimap"},
}

func rowOf(dir string) int {
	return slices.IndexFunc(library, func(row []string) bool { return slices.Contains(row, dir) })
}

func hasPrefix(name string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name+"/", prefix) })
}

// mayImport takes a path that is not the standard library's.
func mayImport(dir, imported string) bool {
	switch {
	case hasPrefix(dir, "gen/"): // it must run with all of its output deleted
		return hasPrefix(imported, "gen/", "internal/tier/", "internal/text/", "github.com/dave/", "golang.org/x/") ||
			hasPrefix(dir, "gen/kernel/") && hasPrefix(imported, "github.com/mmcloughlin/avo/")
	case imported == "golang.org/x/sys/cpu", dir == "internal/text" && hasPrefix(imported, "golang.org/x/text/"):
		return true
	case hasPrefix(dir, "internal/testkit/"):
		return rowOf(imported) >= 0
	}
	return rowOf(imported) >= 0 && rowOf(imported) < rowOf(dir) && (imported != "sorted" || dir == "multimap")
}

func TestImportsRunDownward(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, _ fs.DirEntry, err error) error {
		dir := path.Dir(name)
		isBeside := dir == "." || hasPrefix(dir, "bench/", "examples/", "fuzz/", "interop/") || strings.Contains(name, "testdata/")
		if err != nil || isBeside || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		if rowOf(dir) < 0 && !hasPrefix(dir, "gen/", "internal/testkit/") {
			t.Errorf("%s is in no row", dir)
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			full, _ := strconv.Unquote(spec.Path.Value)
			if strings.Contains(full, ".") && !mayImport(dir, strings.TrimPrefix(full, modulePrefix)) {
				t.Errorf("%s may not import %s", name, full)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestThePictureHasTheseRows(t *testing.T) {
	page, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, picture, _ := strings.Cut(string(page), "## Layout")
	lines := strings.Split(strings.TrimSpace(strings.Split(picture, "```")[1]), "\n")
	if len(lines) != len(library) {
		t.Fatalf("the picture has %d rows, not %d", len(lines), len(library))
	}
	for i, line := range lines {
		names, _, _ := strings.Cut(strings.ReplaceAll(line, "*", ""), "|")
		isNamed := func(dir, name string) bool { return path.Base(dir) == name }
		if row := library[len(library)-1-i]; !slices.EqualFunc(row, strings.Fields(names), isNamed) {
			t.Errorf("the picture has %q for %v", line, row)
		}
	}
}
