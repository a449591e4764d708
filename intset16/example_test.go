package intset16_test

import (
	"fmt"

	"github.com/intset/intset/intset16"
)

func Example() {
	granted, needed := intset16.Of(3, 1, 7), intset16.Of(1, 4)
	fmt.Println(needed.SubsetOf(granted), needed.Difference(granted))
	granted.Insert(4)
	fmt.Println(needed.SubsetOf(granted))
	// Output:
	// false {4}
	// true
}

func ExampleSet_To32() {
	wide := intset16.Of(5, 13).To32()
	wide.Insert(100000)
	fmt.Println(wide)
	// Output: {5 13 100000}
}
