package sorted_test

import (
	"fmt"

	"github.com/intset/intset/sorted"
)

// A search index keeps a posting list for each word, and one buffer for its queries.
func Example() {
	type docID uint32
	postings := map[string][]docID{"fast": {1, 4, 7, 9}, "quick": {2, 4}, "sets": {2, 3, 4, 9}, "draft": {9}}

	hits := sorted.AppendUnion(nil, postings["fast"], postings["quick"])
	hits = sorted.AppendIntersection(hits[:0], hits, postings["sets"])
	hits = sorted.AppendDifference(hits[:0], hits, postings["draft"])
	fmt.Println(hits)
	// Output: [2 4]
}

func ExampleAppendUnion() {
	theirFriends := [][]uint32{{1, 5}, {2, 5, 8}, {1, 9}}
	fmt.Println(sorted.AppendUnion(nil, theirFriends...))
	// Output: [1 2 5 8 9]
}

func ExampleAppendIntersection() {
	inStock, onSale, nearby := []int{1, 2, 3, 5, 8}, []int{2, 3, 8, 13}, []int{3, 8, 21}
	fmt.Println(sorted.AppendIntersection(nil, inStock, onSale, nearby))
	// Output: [3 8]
}

func ExampleAppendDifference() {
	pending, done := []int64{10, 11, 12, 13}, []int64{11, 13}
	pending = sorted.AppendDifference(pending[:0], pending, done) // in place
	fmt.Println(pending)
	// Output: [10 12]
}

func ExampleIntersectionLen() {
	a, b := []uint16{1, 2, 3, 4}, []uint16{3, 4, 5}
	shared := sorted.IntersectionLen(a, b)
	fmt.Println("Jaccard similarity:", float64(shared)/float64(len(a)+len(b)-shared))
	// Output: Jaccard similarity: 0.4
}

func ExampleIntersects() {
	usersGroups, allowedGroups := []uint32{3, 17}, []uint32{1, 17, 40}
	fmt.Println(sorted.Intersects(usersGroups, allowedGroups))
	// Output: true
}

func ExampleSubset() {
	type scope uint8
	const read, write, admin scope = 1, 2, 3
	granted := []scope{read, write}
	fmt.Println(sorted.Subset([]scope{read}, granted), sorted.Subset([]scope{read, admin}, granted))
	// Output: true false
}

func ExampleSearch() {
	postings := []uint64{4, 9, 16, 25}
	i, found := sorted.Search(postings, 10) // seek to the first document from 10 on
	fmt.Println(postings[i:], found)
	// Output: [16 25] false
}

func ExampleAppendPresent() {
	follows, authors := []int64{5, 8, 13}, []int64{13, 7, 5, 13}
	fmt.Println(sorted.AppendPresent(nil, follows, authors))
	// Output: [13 5 13]
}

func ExampleNormalize() {
	fmt.Println(sorted.Normalize([]int{13, 5, -1, 13, 8}))
	// Output: [-1 5 8 13]
}
