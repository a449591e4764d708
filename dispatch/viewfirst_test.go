package dispatch_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
)

func ExampleViewFirst() {
	var file []byte // as os.ReadFile or a mapping would give it
	for _, s := range []dispatch.Set{dispatch.Of(5, 13), {}, dispatch.Of(7, 1<<40)} {
		file, _ = s.AppendBinary(file)
	}

	for len(file) > 0 {
		s, rest, err := dispatch.ViewFirst(file)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(s)
		file = rest
	}
	// Output:
	// {5 13}
	// {}
	// {7 1099511627776}
}

func ExampleMostCommon() {
	hers := dispatch.Of(1, 2, 3)
	theirs := []dispatch.Set{dispatch.Of(2, 7, 9), dispatch.Of(1, 8, 9), dispatch.Of(2, 7, 9)}
	fmt.Println(dispatch.MostCommon(2, hers, theirs...))
	fmt.Println(dispatch.AtLeast(2, theirs...))
	// Output:
	// [9 7] [3 2]
	// {2 7 9}
}

func endToEnd(sets ...dispatch.Set) (file []byte) {
	for _, s := range sets {
		file, _ = s.AppendBinary(file)
	}
	return file
}

func TestChangingViewsOfAReadOnlyFile(t *testing.T) {
	sets := []dispatch.Set{dispatch.Of(1, 2, 3), {}, dispatch.Of(1<<40, 2), dispatch.Of(2, 1<<20), dispatch.Of(2)}
	file := testkit.ReadOnly(t, endToEnd(sets...))
	for _, change := range []func(*dispatch.Set){
		func(s *dispatch.Set) { s.Insert(4) },
		func(s *dispatch.Set) { s.Remove(2) },
		func(s *dispatch.Set) { s.InsertMany(0, 9) },
		func(s *dispatch.Set) { s.RemoveRange(2, 1<<50) },
		func(s *dispatch.Set) { s.IntersectionWith(dispatch.Of(2)) },
	} {
		rest := file
		for _, original := range sets {
			got, after, err := dispatch.ViewFirst(rest)
			want := original.Clone()
			change(&got)
			change(&want)
			if err != nil || !got.Equal(want) {
				t.Fatalf("got %v, %v; want %v", got, err, want)
			}
			rest = after
		}
		if len(rest) > 0 || !bytes.Equal(file, endToEnd(sets...)) {
			t.Fatalf("%d bytes are left, and the file is %x", len(rest), file)
		}
	}
}

func TestViewFirstOfBadData(t *testing.T) {
	file := endToEnd(dispatch.Of(1, 2, 3), dispatch.Of(4))
	cases := map[string]string{
		"\x03" + string(file[1:]):                          "unknown width",
		string(file[:8]) + "\x09" + string(file[9:]):       "out of order",
		string(file[:4]) + "\xff\xff\xff\xff" + "whatever": "exceeds MaxLen",
	}
	for size := range 14 {
		cases[string(file[:size])] = "cut short"
	}
	for data, mention := range cases {
		s, rest, err := dispatch.ViewFirst([]byte(data))
		if !errors.Is(err, dispatch.ErrInvalid) || !strings.Contains(err.Error(), mention) || s.Len() > 0 || rest != nil {
			t.Errorf("%x gives %v, %x, %v; want an error with %q", data, s, rest, err, mention)
		}
	}
}

func TestViewFirstDoesNotAllocate(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	file := endToEnd(dispatch.Of(1, 2, 3, 4), dispatch.Of(1<<40))
	if first, _, _ := dispatch.ViewFirst(file); first.MemoryUsage() > 0 {
		t.Skip("this CPU cannot read a blob in place")
	}
	if n := testing.AllocsPerRun(10, func() {
		for rest := file; len(rest) > 0; {
			_, rest, _ = dispatch.ViewFirst(rest)
		}
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
