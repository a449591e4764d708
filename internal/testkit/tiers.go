// Package testkit holds what the tests of several packages share.
package testkit

import (
	"os"
	"testing"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

// Tiers returns every tier that the machine has. If INTSET_REQUIRE_TIER names
// one, it returns only that, and fails the test unless it is the machine's best:
// a run under an emulator must not pass by testing something else.
func Tiers(t testing.TB) []tier.Tier {
	t.Helper()
	best := tier.Best()
	if required := os.Getenv("INTSET_REQUIRE_TIER"); required != "" {
		if required != best.String() {
			t.Fatalf("the best tier is %v, but INTSET_REQUIRE_TIER is %s", best, required)
		}
		return []tier.Tier{best}
	}
	return tier.Available()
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
