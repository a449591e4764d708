package main

import (
	"maps"
	"runtime"
	"strings"
	"testing"
)

// These tests have declarations that the current build does not show plainly.

func TestDeclarationsOfOtherBuildsAreRespected(t *testing.T) {
	t.Parallel()
	dir := userModule(t, map[string]string{
		"id.go": `package ids
import "math"
type (ID int; Own = IDSet; Pointer = *Own; other struct{})
func (s Own) Floor() {}
func (s Pointer) Min() {}
func (s (*IDSet)) Max() {}
func (other) Ceil() { math.Ceil(1); other{}.Ceil() }
`,
		"id_test.go":  "package ids\nvar driver, keyShiftOfID = 1, 2\nfunc IDSetUnion() { IDSetUnion() }",
		"x_plan9.go":  "package ids\nfunc dispatch() {}",
		"tagged.go":   "//go:build extra\n\npackage ids\nvar typed int\nfunc (s IDSet) Ceil() { s.Ceil() }",
		"out_test.go": "package ids_test\nfunc IDSetIntersection() {}",
		"script.go":   "//go:build ignore\n\npackage ids\nfunc IDSetDifference() {}",
		"use.go":      "package ids\nvar _, _ = IDSetIntersection(), IDSetDifference()",

		// No build has both.
		"a_unix.go":    "//go:build unix\n\npackage ids\ntype A int",
		"a_windows.go": "//go:build windows\n\npackage ids\ntype ASet struct{}",
	})
	generate(t, dir, "-type", "ID")
	wantOutput(t, dir, "", "vet", ".")
	wantOutput(t, dir, "", "vet", "-tags", "extra", ".")
	if !strings.Contains(snapshot(dir)["id_set.go"], "dispatchpkg.Set") {
		t.Error("an import has the name of another system's function")
	}
	if runtime.GOOS != "windows" {
		generate(t, dir, "-type", "A")
	}
}

func TestNoOutputSuitsEveryBuild(t *testing.T) {
	t.Parallel()
	for mention, sources := range map[string]map[string]string{
		"IDSetOf is already declared in a_test.go": {"a_test.go": "func IDSetOf() {}"},
		"a_test.go declares MarshalJSON":           {"a_test.go": "func (IDSet) MarshalJSON() {}"},
		"a_test.go declares IDSetUnion":            {"a_test.go": "func IDSetUnion() {}", "b.go": "var _ = IDSetUnion()"},
		"a_plan9.go declares Ceil":                 {"a_plan9.go": "func (IDSet) Ceil() {}", "b_test.go": "var _ = IDSetOf().Ceil"},
	} {
		dir := userModule(t, map[string]string{"id.go": "package ids\ntype ID int"})
		for name, source := range sources {
			writeFiles(t, dir, map[string]string{name: "package ids\n" + source})
		}
		before := snapshot(dir)
		if status, stderr := gen(dir, "-type", "ID"); status == 0 || !strings.Contains(stderr, mention) || !maps.Equal(snapshot(dir), before) {
			t.Errorf("gen exits with %d and prints %q; want %q", status, stderr, mention)
		}
	}
}

func TestALaterRunLosesNoSet(t *testing.T) {
	t.Parallel()
	dir := userModule(t, map[string]string{"id.go": "package ids\ntype (ID int; id int)"})
	generate(t, dir, "-type", "ID")
	before := snapshot(dir)
	if status, stderr := gen(dir, "-type", "id"); status == 0 || !strings.Contains(stderr, "use -output") || !maps.Equal(snapshot(dir), before) {
		t.Errorf("gen exits with %d and prints %q", status, stderr)
	}
	writeFiles(t, dir, map[string]string{"id.go": "package ids\ntype id int"}) // as after a rename
	generate(t, dir, "-type", "id")
}
