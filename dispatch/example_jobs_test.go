package dispatch_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/intset/intset/dispatch"
)

func ExampleCollect() {
	nameOf := map[int64]string{13: "editor", 5: "viewer"}
	fmt.Println(dispatch.Collect(maps.Keys(nameOf)))
	// Output: {5 13}
}

func ExampleSet_Insert() {
	var followers dispatch.Set
	for _, id := range []int64{13, 5, 13} {
		if followers.Insert(id) {
			fmt.Println("new follower:", id)
		}
	}
	// Output:
	// new follower: 13
	// new follower: 5
}

func ExampleSet_InsertRange() {
	openPorts := dispatch.Of(22, 8001)
	fmt.Println(openPorts.InsertRange(8000, 8003), openPorts)
	// Output: 3 {22 8000 8001 8002 8003}
}

func ExampleSet_RemoveFunc() {
	followers, banned := dispatch.Of(5, 8, 13), map[int64]bool{8: true}
	fmt.Println(followers.RemoveFunc(func(id int64) bool { return banned[id] }), followers)
	// Output: 1 {5 13}
}

func ExampleSet_AppendPresent() {
	follows, authors := dispatch.Of(5, 8, 13), []int64{13, 7, 5, 13}
	fmt.Println(follows.AppendPresent(nil, authors), follows.AppendAbsent(nil, authors))
	// Output: [13 5 13] [7]
}

func ExampleSet_SubsetOf() {
	const read, write, admin = 1, 2, 3
	granted := dispatch.Of(read, write)
	fmt.Println("has all:", dispatch.Of(read, admin).SubsetOf(granted))
	fmt.Println("has any:", dispatch.Of(read, admin).Intersects(granted))
	// Output:
	// has all: false
	// has any: true
}

func ExampleSet_Difference() {
	oldTags, newTags := dispatch.Of(1, 2, 3), dispatch.Of(2, 3, 4)
	fmt.Println("add", newTags.Difference(oldTags), "and drop", oldTags.Difference(newTags))
	// Output: add {4} and drop {1}
}

func ExampleSet_UnionWith() {
	var permissions dispatch.Set
	for _, ofRole := range []dispatch.Set{dispatch.Of(1, 2), dispatch.Of(2, 7)} {
		permissions.UnionWith(ofRole)
	}
	fmt.Println(permissions)
	// Output: {1 2 7}
}

func ExampleSet_IntersectionLen() {
	mine, theirs := dispatch.Of(5, 8, 13), dispatch.Of(8, 13, 21)
	fmt.Println(mine.IntersectionLen(theirs), "mutual friends")
	// Output: 2 mutual friends
}

func ExampleSet_Ceil() {
	snapshots := dispatch.Of(100, 200, 300) // the versions that are kept
	fmt.Println(snapshots.Floor(250))
	fmt.Println(snapshots.Ceil(250))
	fmt.Println(snapshots.Ceil(301))
	// Output:
	// 200 true
	// 300 true
	// 0 false
}

func ExampleSet_Range() {
	posts := dispatch.Of(101, 105, 230, 231, 400)
	fmt.Println(posts.RangeLen(105, 231), slices.Collect(posts.Range(105, 231)))
	// Output: 3 [105 230 231]
}

func ExampleSet_Compact() {
	tags := dispatch.Of(1, 2, 1<<40)
	tags.Remove(1 << 40)
	before := tags.MemoryUsage()
	tags.Compact()
	fmt.Println(before, "bytes, and then", tags.MemoryUsage())
	// Output: 32 bytes, and then 16
}

func ExampleSet_MarshalJSON() {
	type article struct {
		Tags    dispatch.Set `json:"tags"`
		Editors dispatch.Set `json:"editors,omitzero"`
	}
	text, err := json.Marshal(article{Tags: dispatch.Of(13, 5)})
	fmt.Println(string(text), err)
	// Output: {"tags":[5,13]} <nil>
}

// A set is an argument and a destination for database/sql, which calls these methods.
func ExampleSet_Scan() {
	column, _ := dispatch.Of(13, 5).Value()
	var tags dispatch.Set
	err := tags.Scan(column)
	fmt.Println(column, tags, err)
	// Output: {5,13} {5 13} <nil>
}

func ExampleAtLeast() {
	approvals := []dispatch.Set{dispatch.Of(1, 2), dispatch.Of(2, 3), dispatch.Of(2, 3, 4)}
	fmt.Println("approved by two reviewers:", dispatch.AtLeast(2, approvals...))
	// Output: approved by two reviewers: {2 3}
}
