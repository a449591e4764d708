package intset_test

import (
	"fmt"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/set"
)

// This is the README's program.
func Example_mutualFriends() {
	ann := dispatch.Of(5, 13, 21)
	bob := dispatch.Of(8, 13, 21)
	bob.Insert(100000)
	fmt.Println(ann.Intersection(bob), ann.Width(), bob.Width())
	// Output: {13 21} 2 4
}

// Work on integers with package dispatch, and hand the result to Redis with package set.
func Example() {
	mutual := dispatch.Of(5, 13, 100000).Intersection(dispatch.Of(5, 8, 13))
	payload, err := set.FromInts(mutual).Dump() // for RESTORE
	fmt.Println(mutual, len(payload), err)
	// Output: {5 13} 24 <nil>
}
