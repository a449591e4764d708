package set

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/set/internal/glob"
	"github.com/intset/intset/set/internal/table"
)

// SAdd adds the members to the set at key and returns how many were new.
func (k *Keyspace) SAdd(key string, members ...string) (added int) {
	k.change(key, edit{
		apply:  func(s Set) contents { added = s.insertAll(members); return s.contents },
		isIdle: func(c contents) bool { return !slices.Contains(c.hasEach(members), false) },
	})
	return added
}

// SRem removes the members from the set at key and returns how many were there.
func (k *Keyspace) SRem(key string, members ...string) (removed int) {
	k.change(key, edit{
		apply:  func(s Set) contents { removed = s.removeAll(members); return s.contents },
		isIdle: func(c contents) bool { return !slices.ContainsFunc(members, c.has) },
	})
	return removed
}

// SMove moves a member from src to dst, and reports whether src had it.
func (k *Keyspace) SMove(src, dst, member string) bool {
	from, to := table.KeyOf(src), table.KeyOf(dst)
	h := k.hold(0, shardsOf(from, to))
	defer h.release()
	found := h.get(from).has(member)
	if found && src != dst {
		h.change(to, edit{
			apply:  func(s Set) contents { s.Insert(member); return s.contents },
			isIdle: func(c contents) bool { return c.has(member) },
		})
		remove := func(s Set) contents { s.Remove(member); return s.contents }
		h.change(from, edit{apply: remove, isIdle: contents.isEmpty})
	}
	return found
}

// SIsMember reports whether member is in the set at key.
func (k *Keyspace) SIsMember(key, member string) bool {
	c, sh := k.read(key)
	defer sh.doneReading()
	return c.has(member)
}

// SMIsMember reports for each member whether it is in the set at key.
func (k *Keyspace) SMIsMember(key string, members ...string) []bool {
	c, sh := k.read(key)
	defer sh.doneReading()
	return c.hasEach(members)
}

// SCard returns the number of members of the set at key.
func (k *Keyspace) SCard(key string) int {
	c, sh := k.read(key)
	defer sh.doneReading()
	return c.size()
}

// SMembers returns the members of the set at key.
func (k *Keyspace) SMembers(key string) []string {
	c, sh := k.read(key)
	defer sh.doneReading()
	return c.list()
}

// SScan is [Set.Scan] on the set at key. Unless match is "", it then drops the
// members that do not match that Redis glob pattern, so a page may be empty
// before the scan is over.
func (k *Keyspace) SScan(key string, cursor uint64, match string, count int) (members []string, next uint64) {
	c, sh := k.read(key)
	s := Set{contents: c}
	members, next = s.Scan(cursor, count)
	sh.doneReading()
	if match != "" {
		members = slices.DeleteFunc(members, func(m string) bool { return !glob.Match(match, m) })
	}
	return members, next
}

// SPop removes and returns a random member of the set at key, or false if there is none.
func (k *Keyspace) SPop(key string) (member string, ok bool) {
	pop := func(s Set) contents { member, ok = s.Pop(); return s.contents }
	k.change(key, edit{apply: pop, isIdle: contents.isEmpty})
	return member, ok
}

// SPopN removes and returns up to count random members. A negative count is an error.
func (k *Keyspace) SPopN(key string, count int) (members []string, err error) {
	if count < 0 {
		return nil, fmt.Errorf("intset: SPOP count %d is out of range: it must not be negative", count)
	}
	members = []string{}
	k.change(key, edit{
		apply:  func(s Set) contents { members = s.PopN(count); return s.contents },
		isIdle: func(c contents) bool { return count == 0 || c.isEmpty() },
	})
	return members, nil
}

// SRandMember returns a random member of the set at key, or false if there is none.
func (k *Keyspace) SRandMember(key string) (string, bool) {
	c, sh := k.read(key)
	defer sh.doneReading()
	s := Set{contents: c}
	return s.Random()
}

// maxRepeats bounds a reply whose size does not depend on the set's.
const maxRepeats = 1 << 24

// SRandMemberN returns up to count distinct random members. With a negative count
// it returns exactly -count, which may repeat; below -(1<<24) that is an error.
func (k *Keyspace) SRandMemberN(key string, count int) ([]string, error) {
	if count < -maxRepeats {
		return nil, fmt.Errorf("intset: SRANDMEMBER count %d is out of range: the limit is %d repeats",
			count, maxRepeats)
	}
	c, sh := k.read(key)
	defer sh.doneReading()
	s := Set{contents: c}
	if count >= 0 || s.Len() == 0 {
		return s.Sample(count), nil
	}
	return s.draw(-count, func(int) int { return rand.IntN(s.Len()) }), nil
}
