package intset_test

import (
	"fmt"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/set"
)

// Work on integers with package dispatch, and hand the result to Redis with package set.
func Example() {
	mutual := dispatch.Of(5, 13, 100000).Intersection(dispatch.Of(5, 8, 13))
	payload, err := set.FromInts(mutual).Dump() // for RESTORE
	fmt.Println(mutual, len(payload), err)
	// Output: {5 13} 24 <nil>
}
