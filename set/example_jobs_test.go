package set_test

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/set"
)

func ExampleSet_InsertInts() {
	var followers set.Set // it stays quick to change, however large it grows
	followers.InsertInts(13, 5, 21, 8)
	followers.RemoveInt(8)
	fmt.Println(slices.Collect(followers.RangeInts(0, 20)), followers.AppendPresentInts(nil, []int64{21, 8}))
	// Output: [5 13] [21]
}

func ExampleIntersection() {
	wanted, offered := set.Of("go", "redis", "2026"), set.Of("go", "rust", "2026")
	fmt.Println(slices.Sorted(set.Intersection(wanted, offered).All()))
	// Output: [2026 go]
}

func ExampleFromInts() {
	s := set.FromInts(dispatch.Of(5, 13))
	fmt.Println(s.Ints())
	s.Insert("guest")
	_, allAreIntegers := s.Ints()
	fmt.Println(allAreIntegers)
	// Output:
	// {5 13} true
	// false
}

func ExampleKeyspace_SScan() {
	k := set.NewKeyspace()
	k.SAdd("tags", "lang:go", "lang:c", "db:redis")
	var languages []string
	for cursor, more := uint64(0), true; more; more = cursor != 0 {
		var page []string
		page, cursor = k.SScan("tags", cursor, "lang:*", 100)
		languages = append(languages, page...)
	}
	slices.Sort(languages)
	fmt.Println(languages)
	// Output: [lang:c lang:go]
}

func ExampleKeyspace_SMove() {
	k := set.NewKeyspace()
	k.SAddInts("invited", 5, 13)
	fmt.Println(k.SMove("invited", "joined", "13"), k.SMembers("invited"), k.SMembers("joined"))
	// Output: true [5] [13]
}

func ExampleKeyspace_SInterInts() {
	k := set.NewKeyspace()
	k.SAddInts("follows:1", 5, 8, 13)
	k.SAddInts("follows:2", 8, 13, 21)
	fmt.Println(k.SInterInts("follows:1", "follows:2"))
	// Output: {8 13} true
}

func ExampleRDBEntries() {
	k := set.NewKeyspace()
	k.SAddInts("admins", 5, 13)
	var file bytes.Buffer // as Redis's dump.rdb
	if err := k.WriteRDB(&file); err != nil {
		fmt.Println(err)
	}
	for entry, err := range set.RDBEntries(&file) {
		fmt.Println(entry.Key, entry.Set, err)
	}
	// Output: admins {5,13} <nil>
}
