package sorted_test

import (
	"fmt"

	"github.com/intset/intset/sorted"
)

// Page through the documents of a user's groups, with the last one of a page for the cursor.
func ExampleQuery_After() {
	staff, sales, archived := []uint32{3, 8, 9, 21}, []uint32{8, 13, 30, 34}, []uint32{9, 30}
	visible := sorted.Any(staff, sales).Without(sorted.Any(archived))
	for page := visible.AppendFirst(nil, 2); len(page) > 0; {
		fmt.Println(page)
		page = visible.After(page[len(page)-1]).AppendFirst(page[:0], 2)
	}
	// Output:
	// [3 8]
	// [13 21]
	// [34]
}

// Select the series with a name and one of some codes, but not from an environment.
func ExampleQuery() {
	requests, staging := []uint64{1, 2, 3, 5, 8}, []uint64{2, 4}
	status500, status503 := []uint64{2, 5, 6}, []uint64{3, 7}
	failing := sorted.Any(requests).And(sorted.Any(status500, status503)).Without(sorted.Any(staging))
	fmt.Println(failing.AppendTo(nil), failing.Len())
	// Output: [3 5] 2
}

// The posts of everyone whom a user follows.
func ExampleAny() {
	postsBy := [][]int64{{101, 105}, {102, 105, 109}, {104}}
	fmt.Println(sorted.Any(postsBy...).AppendTo(nil))
	// Output: [101 102 104 105 109]
}

// The files that may have a word: those with each of its trigrams.
func ExampleQuery_And() {
	files := map[string][]uint32{"sor": {1, 4, 6, 9}, "ort": {2, 4, 9}}
	fmt.Println(sorted.Any(files["sor"]).And(sorted.Any(files["ort"])).AppendTo(nil))
	// Output: [4 9]
}

// A user sees her own documents, and the shared ones that are published.
func ExampleQuery_Or() {
	own, shared, published := []int{7}, []int{2, 5, 9}, []int{1, 5, 9}
	fmt.Println(sorted.Any(own).Or(sorted.Any(shared).And(sorted.Any(published))).AppendTo(nil))
	// Output: [5 7 9]
}

// Friends of friends who are not yet friends.
func ExampleQuery_Without() {
	friends := [][]uint32{{1, 2}, {0, 3}, {0, 3, 4}}
	fmt.Println(sorted.Any(friends[1], friends[2]).Without(sorted.Any(friends[0], []uint32{0})).AppendTo(nil))
	// Output: [3 4]
}

// The errors of one hour, where an event's ID is its time.
func ExampleQuery_Range() {
	web, db := []int64{3590, 3605, 7300}, []int64{3600, 7199}
	fmt.Println(sorted.Any(web, db).Range(3600, 7199).AppendTo(nil))
	// Output: [3600 3605 7199]
}

// A timeline, newest first.
func ExampleQuery_AppendLast() {
	timeline := sorted.Any([]int64{101, 105}, []int64{102, 108, 109})
	fmt.Println(timeline.AppendLast(nil, 3))
	// Output: [109 108 105]
}

// Scroll down a timeline, from the oldest post on the screen.
func ExampleQuery_Before() {
	timeline := sorted.Any([]int64{101, 105}, []int64{102, 108, 109})
	fmt.Println(timeline.Before(105).AppendLast(nil, 3))
	// Output: [102 101]
}

// The next two jobs of either queue that no worker has taken.
func ExampleQuery_AppendFirst() {
	urgent, usual, taken := []uint32{4, 11}, []uint32{1, 2, 7, 9}, []uint32{1, 4}
	fmt.Println(sorted.Any(urgent, usual).Without(sorted.Any(taken)).AppendFirst(nil, 2))
	// Output: [2 7]
}

// Collect the recipients of two mailings in one buffer.
func ExampleQuery_AppendTo() {
	news, offers, bounced := []uint32{1, 2, 3}, []uint32{3, 4}, []uint32{2}
	recipients := make([]uint32, 0, 8)
	for _, list := range [][]uint32{news, offers} {
		recipients = sorted.Any(list).Without(sorted.Any(bounced)).AppendTo(recipients[:0])
		fmt.Println(recipients)
	}
	// Output:
	// [1 3]
	// [3 4]
}

// Check candidates by a test that no list can make, until one passes.
func ExampleQuery_All() {
	free, nearby := []int{3, 5, 8, 12}, []int{5, 8, 9, 12}
	seats := map[int]int{5: 2, 8: 6, 12: 6}
	for car := range sorted.Any(free).And(sorted.Any(nearby)).All() {
		if seats[car] >= 5 {
			fmt.Println("car", car)
			break
		}
	}
	// Output: car 8
}

// The count beside a facet of a search.
func ExampleQuery_Len() {
	shoes, red, pink := []uint32{1, 2, 3, 4}, []uint32{2, 9}, []uint32{4}
	fmt.Println(sorted.Any(shoes).And(sorted.Any(red, pink)).Len())
	// Output: 2
}

// The documents that have at least two of a search's three words.
func ExampleAppendAtLeast() {
	fmt.Println(sorted.AppendAtLeast(nil, 2, []uint32{1, 4, 7}, []uint32{2, 4}, []uint32{2, 5, 7}))
	// Output: [2 4 7]
}

// Whom to follow: those whom most of a user's friends follow, and she does not.
func ExampleMostCommon() {
	hers, theirs := []uint32{1, 2}, [][]uint32{{2, 5, 8}, {2, 8, 9}, {5, 8}}
	fmt.Println(sorted.MostCommon(2, hers, theirs...))
	// Output: [8 5] [3 2]
}
