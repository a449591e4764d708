package multimap_test

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/intset/intset/multimap"
)

// A user may read the documents that any of their groups may, but for those that are hidden from them.
func Example_permissions() {
	type (
		User     uint32
		Group    uint16
		Document uint64
	)
	var memberships multimap.Batch[Group, User]
	memberships.Insert(1, 7, 8)
	memberships.Insert(2, 7)
	groupsOf := multimap.New(&memberships).Transpose()

	var grants multimap.Batch[Group, Document]
	grants.Insert(1, 100, 300, 500)
	grants.Insert(2, 200, 300, 400, 600)
	documentsOf := multimap.New(&grants)

	var bans multimap.Batch[User, Document]
	bans.Insert(7, 400)
	hiddenFrom := multimap.New(&bans)

	readable := documentsOf.Any(groupsOf.Get(7)...).Without(hiddenFrom.Any(7))
	mayRead := func(d Document) bool { return readable.Range(d, d).Len() > 0 }
	fmt.Println(mayRead(200), mayRead(400))
	for page := readable.AppendFirst(nil, 2); len(page) > 0; {
		fmt.Println(page)
		page = readable.After(page[len(page)-1]).AppendFirst(page[:0], 2)
	}
	// Output:
	// true false
	// [100 200]
	// [300 500]
	// [600]
}

// Readers load a version, and take no lock. Both directions are published together.
func Example_versions() {
	type graph struct{ follows, followers *multimap.Map[uint32, uint32] }
	var current atomic.Pointer[graph]
	var writing sync.Mutex
	current.Store(&graph{})

	follow := func(user, other uint32) {
		var forward, backward multimap.Batch[uint32, uint32]
		forward.Insert(user, other)
		backward.Insert(other, user)
		writing.Lock()
		defer writing.Unlock()
		g := current.Load()
		current.Store(&graph{g.follows.Apply(&forward), g.followers.Apply(&backward)})
	}

	follow(1, 9)
	earlier := current.Load()
	follow(2, 9)
	fmt.Println(earlier.followers.Get(9), current.Load().followers.Get(9))
	// Output: [1] [1 2]
}
