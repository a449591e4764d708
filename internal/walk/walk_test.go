package walk_test

import (
	"iter"
	"slices"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/walk"
)

// An exchange keeps the length, and may shift members anywhere: at the walk, or only at its end.
func TestExchangingAMemberDuringARange(t *testing.T) {
	const lo, hi = 30, 70
	members := []int64{10, 20, 30, 40, 50, 60, 70, 80, 90}
	for name, loop := range map[string]func(block.Block, int64, int64) iter.Seq[int64]{"Range": walk.Range[int64], "Down": walk.Down[int64]} {
		for turn := range 5 {
			for _, out := range members {
				for in := int64(5); in < 100; in += 10 {
					s := dispatch.Of(members...)
					var seen []int64
					for v := range loop(block.Of(s), lo, hi) {
						if len(seen) == turn {
							s.Remove(out)
							s.Insert(in)
						}
						seen = append(seen, v)
					}
					if name == "Down" {
						slices.Reverse(seen)
					}
					optional := func(v int64) bool { return lo <= v && v <= hi && (v == in || v == out) }
					got, want := slices.DeleteFunc(slices.Clone(seen), optional), slices.DeleteFunc(slices.Clone(members[2:7]), optional)
					if !slices.Equal(got, want) || !slices.IsSorted(seen) {
						t.Fatalf("%s, with %d exchanged for %d in turn %d, yields %v", name, out, in, turn, seen)
					}
				}
			}
		}
	}
}
