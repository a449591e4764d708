package multimap_test

import (
	"fmt"

	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

type (
	Principal uint32 // a user, or from FirstGroup up a group
	Resource  uint64
)

const FirstGroup Principal = 1 << 31

// Permissions are one version of who is in which group, and of what each may read.
type Permissions struct {
	Members *multimap.Relation[Principal, Principal] // by group; a member may be a group
	Grants  *multimap.Relation[Principal, Resource]
}

// Readable is the query for what a user may read, by their own grants and by those of their groups.
func (p Permissions) Readable(user Principal) sorted.Query[Resource] {
	groups := multimap.AppendReachable(nil, p.Members.ByValue(), user)
	return p.Grants.ByKey().Any(groups...)
}

// Readers is the query for the users who may read a resource.
func (p Permissions) Readers(r Resource) sorted.Query[Principal] {
	all := multimap.AppendReachable(nil, p.Members.ByKey(), p.Grants.ByValue().Get(r)...)
	return sorted.Any(all).Before(FirstGroup)
}

// A permission checker with nested groups.
func Example_permissions() {
	const ann, bob, staff, editors Principal = 1, 2, FirstGroup, FirstGroup + 1
	var members multimap.Batch[Principal, Principal]
	members.Insert(staff, bob, editors)
	members.Insert(editors, ann)
	var grants multimap.Batch[Principal, Resource]
	grants.Insert(staff, 10, 20, 30)
	grants.Insert(editors, 40, 50)
	var p Permissions
	p = Permissions{p.Members.Apply(&members), p.Grants.Apply(&grants)}

	fmt.Println("may read 40:", p.Readable(ann).Contains(40), p.Readable(bob).Contains(40))
	readable := p.Readable(ann)
	for page := readable.AppendFirst(nil, 3); len(page) > 0; {
		fmt.Println("a page:", page)
		page = readable.After(page[len(page)-1]).AppendFirst(page[:0], 3)
	}
	fmt.Println("readers:", p.Readers(10), p.Readers(40))

	p.Members = p.Members.WithoutValues([]Principal{ann}) // she leaves every group
	fmt.Println("later:", p.Readable(ann), p.Readers(10))
	// Output:
	// may read 40: true false
	// a page: [10 20 30]
	// a page: [40 50]
	// readers: {1 2} {1}
	// later: {} {2}
}
