package intset64_test

import (
	"fmt"

	"github.com/intset/intset/intset64"
)

func Example() {
	var seen intset64.Set
	fmt.Println(seen.Insert(1<<40), seen.Insert(1<<40), seen.Contains(1<<40), seen.Len())
	// Output: true false true 1
}

func ExampleSet_Range() {
	times := intset64.Of(1700000300, 1700000100, 1700000200)
	for t := range times.Range(1700000150, 1700000300) {
		fmt.Println(t)
	}
	// Output:
	// 1700000200
	// 1700000300
}
