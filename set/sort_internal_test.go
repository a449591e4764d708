package set

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/internal/testkit"
)

func TestSortStrings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"", "\x00", "a", "b", "\x80", "\xff", "user:000", strings.Repeat("long", 300)}
	for range testkit.Rounds(300) {
		all, kinds, most := make([]string, random.IntN(900)), 2+random.IntN(len(pieces)-1), 1+random.IntN(14)
		prefix := pieces[random.IntN(len(pieces))]
		for i := range all {
			all[i] = prefix
			for range random.IntN(most + 1) {
				all[i] += pieces[random.IntN(kinds)]
			}
		}
		want := slices.Sorted(slices.Values(all))
		sortStrings(all)
		if !slices.Equal(all, want) {
			t.Fatalf("%d strings of %d kinds of piece are out of order", len(all), kinds)
		}
	}
}
