package block_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/testkit"
)

func TestGrowthPastMaxLenPanicsBeforeAllocating(t *testing.T) {
	b := block.New(4, 3)
	for name, grow := range map[string]func(){
		"New":       func() { block.New(4, block.MaxLen+1) },
		"Successor": func() { b.Successor(8, block.MaxLen+1) },
		"Grown":     func() { b.Grown(block.MaxLen-2, 4) },
	} {
		var message string
		if bytes := testkit.Allocated(func() { message = testkit.Panic(grow) }); bytes > 1<<16 || !strings.Contains(message, "MaxLen") {
			t.Errorf("%s allocated %d bytes and panicked with %q", name, bytes, message)
		}
	}
}

func TestAccessOutsideTheMemoryPanics(t *testing.T) {
	b := block.New(4, 3)
	s := b.Span()
	for name, access := range map[string]func(){
		"At past the end":     func() { s.At(3) },
		"At before the start": func() { s.At(-1) },
		"Put":                 func() { s.Put(3, 0) },
		"Head":                func() { s.Head(4) },
		"Tail":                func() { s.Tail(4) },
		"Bounds":              func() { s.Head(0).Bounds() },
		"Copy":                func() { block.Copy(s.Head(2), s) },
		"Elements":            func() { block.Elements[int64](s) },
		"Overlay":             func() { block.Overlay(make([]uint64, 1), 2, 5) },
		"SetLen":              func() { b.SetLen(b.Cap() + 1) },
		"SetLen, borrowed":    func() { block.Empty(4).SetLen(0) },
		"As":                  func() { block.As[block.Span](&b) },
	} {
		if testkit.Panic(access) == "" {
			t.Errorf("%s did not panic", name)
		}
	}
}

func TestOneOfKeepsWhatItHolds(t *testing.T) {
	type oneOf = block.OneOf[int32, [2]int32]
	b := block.FromAscending([]int64{5, 7}, 2)
	all := make([]oneOf, 4)
	all[1].SetBlock(b)
	all[2].SetFirst(new(int32(3)))
	all[3].SetSecond(&[2]int32{3, 4})
	runtime.GC()
	for i, o := range all {
		if o.Block().Is(b) != (i == 1) || (o.Block().Len() > 0) != (i == 1) || (o.First() != nil) != (i == 2) || (o.Second() != nil) != (i == 3) {
			t.Errorf("value %d holds %d members, %v and %v", i, o.Block().Len(), o.First(), o.Second())
		}
	}
	if *all[2].First() != 3 || *all[3].Second() != [2]int32{3, 4} {
		t.Error("the values have changed")
	}
}
