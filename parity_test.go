package intset_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/internal/testkit/api"
)

// onlyInDispatch says why the widths' packages lack an operation.
var onlyInDispatch = map[string]string{
	"Width": "it is fixed, and in the package's name",
}

func TestWidthsHaveEveryOperationOfDispatch(t *testing.T) {
	for _, dir := range []string{"intset16", "intset32", "intset64"} {
		present := api.Operations(t, dir, "Set")
		for _, name := range api.Operations(t, "dispatch", "Set") {
			if _, excused := onlyInDispatch[name]; slices.Contains(present, name) == excused {
				t.Errorf("%s must have %s or a reason not to, and not both", dir, name)
			}
		}
	}
}

func TestGeneratedSetsHaveEveryOperationOfDispatch(t *testing.T) {
	var present []string
	for _, name := range api.Operations(t, "internal/testkit/ids", "GroupIDSet") {
		present = append(present, strings.Replace(name, "GroupIDSet", "", 1))
	}
	for _, name := range api.Operations(t, "dispatch", "Set") {
		if !slices.Contains(present, name) {
			t.Errorf("a generated set lacks %s", name)
		}
	}
}
