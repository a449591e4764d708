// Package testkit holds what the tests of several packages share.
package testkit

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

// Tiers returns every tier that the machine has. If INTSET_REQUIRE_TIER names some, with commas
// between, it returns only those. It then fails the test unless the machine has them all, and the
// first is its best: a run under an emulator must not pass by testing something else.
func Tiers(t testing.TB) []tier.Tier {
	t.Helper()
	all := tier.Available()
	required := os.Getenv("INTSET_REQUIRE_TIER")
	if required == "" {
		return all
	}
	names := strings.Split(required, ",")
	chosen := slices.DeleteFunc(all, func(each tier.Tier) bool { return !slices.Contains(names, each.String()) })
	if len(chosen) != len(names) || names[0] != tier.Best().String() {
		t.Fatalf("the best tier is %v, of %v, but INTSET_REQUIRE_TIER is %s", tier.Best(), tier.Available(), required)
	}
	return chosen
}

// EachTier runs test as a subtest on each of Tiers.
func EachTier(t *testing.T, test func(*testing.T)) {
	t.Helper()
	for _, each := range Tiers(t) {
		t.Run(each.String(), func(t *testing.T) {
			defer kernel.Use(kernel.Use(each))
			test(t)
		})
	}
}

// Rounds returns n, or a tenth of it under -short, which emulated runs use.
func Rounds(n int) int {
	if testing.Short() {
		return n/10 + 1
	}
	return n
}
