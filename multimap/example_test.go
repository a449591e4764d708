package multimap_test

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/intset/intset/multimap"
)

func Example() {
	const red, round, sold = 1, 2, 3
	var b multimap.Batch[uint16, uint32]
	b.Insert(red, 10, 20, 30, 40)
	b.Insert(round, 20, 30, 40, 50)
	b.Insert(sold, 30)
	items := multimap.New(&b)

	q := items.Any(red).And(items.Any(round)).Without(items.Any(sold))
	fmt.Println(q.Len(), q.AppendFirst(nil, 10))
	// Output: 2 [20 40]
}

// Readers load a version, and take no lock. A Relation has both directions in each version.
func Example_versions() {
	var follows atomic.Pointer[multimap.Relation[uint32, uint32]]
	var writing sync.Mutex

	follow := func(user, other uint32) {
		var b multimap.Batch[uint32, uint32]
		b.Insert(user, other)
		writing.Lock()
		defer writing.Unlock()
		follows.Store(follows.Load().Apply(&b))
	}

	follow(1, 9)
	earlier := follows.Load()
	follow(2, 9)
	fmt.Println(earlier.ByValue().Get(9), follows.Load().ByValue().Get(9))
	// Output: [1] [1 2]
}

func ExampleMap_Keys() {
	var b multimap.Batch[int, int]
	for k := range 100 {
		b.Insert(10*k, 1)
	}
	keys := multimap.New(&b).Keys()
	fmt.Println(keys.Len(), keys.After(500).AppendFirst(nil, 2), keys.AppendLast(nil, 2))
	// Output: 100 [510 520] [990 980]
}
