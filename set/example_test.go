package set_test

import (
	"fmt"

	"github.com/intset/intset/set"
)

func Example() {
	s := set.Of("13", "5", "100000")
	fmt.Println(s.Encoding(), s.ContainsInt(13))
	s.Insert("a")
	fmt.Println(s.Encoding(), s.Len())
	// Output:
	// intset true
	// hashtable 4
}

func ExampleKeyspace() {
	k := set.NewKeyspace()
	k.SAdd("tag:go", "1", "2", "3")
	k.SAdd("tag:redis", "2", "3", "4")
	fmt.Println(k.SInter("tag:go", "tag:redis"))
	fmt.Println(k.SUnionStore("any", "tag:go", "tag:redis"), k.Keys("tag:*"))
	// Output:
	// [2 3]
	// 4 [tag:go tag:redis]
}

func ExampleRestore() {
	// What Redis answers to DUMP after SADD key 13 5.
	payload := "\x0b\x0c\x02\x00\x00\x00\x02\x00\x00\x00\x05\x00\x0d\x00\x0a\x00\xb1\x48\xad\x59\x69\x66\x9d\xcc"
	s, err := set.Restore([]byte(payload))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(s.Ints())
	// Output: {5 13} true
}
