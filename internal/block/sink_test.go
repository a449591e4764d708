package block_test

import (
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Where the compiler has the bug, each of these loses its store without KeepStores.
func TestStoresBesideASinkAreKept(t *testing.T) {
	a, b := []int32{5, 7}, []int32{7}
	for name, store := range map[string]func(dst []int32){
		"PickFew":        func(dst []int32) { block.PickFew(block.SpanOf(dst), block.SpanOf(a), 0b10) },
		"IntersectLists": func(dst []int32) { kernel.IntersectLists(dst, a, b) },
		"SubtractLists":  func(dst []int32) { kernel.SubtractLists(dst, []int32{7}, []int32{9}) },
	} {
		dst := make([]int32, 2)
		store(dst)
		if dst[0] != 7 {
			t.Errorf("%s stores %v", name, dst)
		}
	}
}
