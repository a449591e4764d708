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

func TestEitherKeepsWhatItHolds(t *testing.T) {
	b := block.FromAscending([]int64{5, 7}, 2)
	all := []block.Either[[2]int16]{{}, block.EitherOf[[2]int16](b, nil), block.EitherOf(block.Block{}, &[2]int16{3, 4})}
	runtime.GC()
	for i, e := range all {
		got, other := e.Get()
		if got.Is(b) != (i == 1) || got.Len() != 2*(i%2) || (other != nil) != (i == 2) || i == 2 && *other != [2]int16{3, 4} {
			t.Errorf("value %d holds %d members and %v", i, got.Len(), other)
		}
	}
}
