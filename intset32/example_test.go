package intset32_test

import (
	"fmt"

	"github.com/intset/intset/intset32"
	"github.com/intset/intset/sorted"
)

func Example() {
	postings := map[string]intset32.Set{
		"sorted": intset32.Of(70001, 12, 400),
		"array":  intset32.Of(12, 13, 70001),
		"go":     intset32.Of(9, 12, 400, 70001),
	}
	fmt.Println(intset32.Intersection(postings["sorted"], postings["array"], postings["go"]))
	// Output: {12 70001}
}

func ExampleSet_MarshalBinary() {
	blob, err := intset32.Of(13, 5).MarshalBinary()
	fmt.Printf("%x %v\n", blob, err)
	// Output: 0400000002000000050000000d000000 <nil>
}

func ExampleSet_Members() {
	follows, online := intset32.Of(5, 8, 13), []int32{2, 8, 13}
	fmt.Println(sorted.AppendIntersection(nil, follows.Members(), online))
	// Output: [8 13]
}
