package set

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/set/internal/glob"
)

// SAdd adds the members to the set at key and returns how many were new.
func (k *Keyspace) SAdd(key string, members ...string) (added int) {
	k.mu.Lock()
	defer k.mu.Unlock()
	s, stored := k.open(key)
	added = s.insertAll(members)
	k.replace(key, stored, s.contents)
	return added
}

// SRem removes the members from the set at key and returns how many were there.
func (k *Keyspace) SRem(key string, members ...string) (removed int) {
	k.mu.Lock()
	defer k.mu.Unlock()
	s, stored := k.open(key)
	removed = s.removeAll(members)
	k.replace(key, stored, s.contents)
	return removed
}

// SAddInts is SAdd for the decimal forms of the members.
func (k *Keyspace) SAddInts(key string, members ...int64) int {
	k.mu.Lock()
	defer k.mu.Unlock()
	s, stored := k.open(key)
	added := s.insertInts(members)
	k.replace(key, stored, s.contents)
	return added
}

// SRemInts is SRem for the decimal forms of the members.
func (k *Keyspace) SRemInts(key string, members ...int64) int {
	k.mu.Lock()
	defer k.mu.Unlock()
	s, stored := k.open(key)
	removed := s.removeInts(members)
	k.replace(key, stored, s.contents)
	return removed
}

// SIsMemberInt is SIsMember for the decimal form of member.
func (k *Keyspace) SIsMemberInt(key string, member int64) bool {
	k.mu.RLock()
	defer k.mu.RUnlock()
	return k.get(key).hasInt(member)
}

// SMove moves a member from src to dst, and reports whether src had it.
func (k *Keyspace) SMove(src, dst, member string) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	found := k.get(src).has(member)
	if found && src != dst {
		s, stored := k.open(dst)
		s.Insert(member)
		k.replace(dst, stored, s.contents)
		s, stored = k.open(src)
		s.Remove(member)
		k.replace(src, stored, s.contents)
	}
	return found
}

// SIsMember reports whether member is in the set at key.
func (k *Keyspace) SIsMember(key, member string) bool {
	k.mu.RLock()
	defer k.mu.RUnlock()
	return k.get(key).has(member)
}

// SMIsMember reports for each member whether it is in the set at key.
func (k *Keyspace) SMIsMember(key string, members ...string) []bool {
	k.mu.RLock()
	defer k.mu.RUnlock()
	return k.get(key).hasEach(members)
}

// SCard returns the number of members of the set at key.
func (k *Keyspace) SCard(key string) int {
	k.mu.RLock()
	defer k.mu.RUnlock()
	return k.get(key).size()
}

// SMembers returns the members of the set at key.
func (k *Keyspace) SMembers(key string) []string {
	k.mu.RLock()
	defer k.mu.RUnlock()
	return k.get(key).list()
}

// SScan is [Set.Scan] on the set at key. Unless match is "", it then drops the
// members that do not match that Redis glob pattern, so a page may be empty
// before the scan is over.
func (k *Keyspace) SScan(key string, cursor uint64, match string, count int) (members []string, next uint64) {
	k.mu.RLock()
	s := Set{contents: k.get(key)}
	members, next = s.Scan(cursor, count)
	k.mu.RUnlock()
	if match != "" {
		members = slices.DeleteFunc(members, func(m string) bool { return !glob.Match(match, m) })
	}
	return members, next
}

// SPop removes and returns a random member of the set at key, or false if there is none.
func (k *Keyspace) SPop(key string) (member string, ok bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	s, stored := k.open(key)
	member, ok = s.Pop()
	k.replace(key, stored, s.contents)
	return member, ok
}

// SPopN removes and returns up to count random members. A negative count is an error.
func (k *Keyspace) SPopN(key string, count int) (members []string, err error) {
	if count < 0 {
		return nil, fmt.Errorf("intset: SPOP count %d is out of range: it must not be negative", count)
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	s, stored := k.open(key)
	members = s.PopN(count)
	k.replace(key, stored, s.contents)
	return members, nil
}

// SRandMember returns a random member of the set at key, or false if there is none.
func (k *Keyspace) SRandMember(key string) (string, bool) {
	k.mu.RLock()
	defer k.mu.RUnlock()
	s := Set{contents: k.get(key)}
	return s.Random()
}

// maxRepeats bounds a reply whose size does not depend on the set's.
const maxRepeats = 1 << 24

// SRandMemberN returns up to count distinct random members. With a negative count
// it returns exactly -count, which may repeat; below -(1<<24) that is an error.
func (k *Keyspace) SRandMemberN(key string, count int) ([]string, error) {
	if count < -maxRepeats {
		return nil, fmt.Errorf("intset: SRANDMEMBER count %d is out of range: the limit is %d repeats", count, maxRepeats)
	}
	k.mu.RLock()
	defer k.mu.RUnlock()
	s := Set{contents: k.get(key)}
	if count >= 0 || s.Len() == 0 {
		return s.Sample(count), nil
	}
	return s.draw(-count, func(int) int { return rand.IntN(s.Len()) }), nil
}
