package dispatch_test

import (
	"encoding/json"
	"fmt"

	"github.com/intset/intset/dispatch"
)

func Example() {
	follows := map[string]dispatch.Set{
		"a": dispatch.Of(13, 5, 100000),
		"b": dispatch.Of(5, 8, 13),
	}
	fmt.Println(follows["a"].Contains(13))
	fmt.Println(follows["a"].Intersection(follows["b"]))

	// A change may move the set, so store it back, as after append.
	s := follows["b"]
	s.Insert(21)
	follows["b"] = s
	fmt.Println(follows["b"])
	// Output:
	// true
	// {5 13}
	// {5 8 13 21}
}

func ExampleSet_Width() {
	s := dispatch.Of(5, 13)
	fmt.Println(s.Width())
	s.Insert(100000)
	fmt.Println(s.Width())
	s.Remove(100000)
	fmt.Println(s.Width())
	s.Compact()
	fmt.Println(s.Width())
	// Output:
	// 2
	// 4
	// 4
	// 2
}

func ExampleView() {
	blob := []byte{2, 0, 0, 0, 2, 0, 0, 0, 5, 0, 13, 0} // perhaps from a mapped file
	s, err := dispatch.View(blob)
	fmt.Println(s, err)
	// Output: {5 13} <nil>
}

func ExampleUnion() {
	fmt.Println(dispatch.Union(dispatch.Of(1, 2), dispatch.Of(2, 3), dispatch.Of(1<<40)))
	// Output: {1 2 3 1099511627776}
}

func ExampleSet_UnmarshalJSON() {
	var user struct{ Groups dispatch.Set }
	err := json.Unmarshal([]byte(`{"Groups": [13, "9007199254740993", 5, 13]}`), &user)
	fmt.Println(user.Groups, err)
	// Output: {5 13 9007199254740993} <nil>
}

func ExampleSet_UnmarshalText() {
	var s dispatch.Set
	fmt.Println(s.UnmarshalText([]byte("13; 005\r\n'8',\n")), s)
	fmt.Println(s.UnmarshalText([]byte("1\n2-4\n")), s)
	// Output:
	// <nil> {5 8 13}
	// intset: invalid data: line 2: "2-4" is not a decimal integer {5 8 13}
}
