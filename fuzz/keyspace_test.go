package fuzz

import (
	"hash/maphash"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/intset/intset/set"
)

type commander struct {
	*testing.T
	program
	real  *set.Keyspace
	model keyspaceModel
}

func FuzzKeyspace(f *testing.F) {
	seed(f, 300)
	f.Fuzz(func(t *testing.T, input []byte) {
		synctest.Test(t, func(t *testing.T) { // for its clock
			c := commander{T: t, program: input}
			limit := pick(&c.program, 512, 0, 4, 16, 600)
			c.real = set.NewKeyspace(set.MaxIntsetEntries(limit))
			c.model = keyspaceModel{map[string]map[string]bool{}, map[string]bool{}, map[string]time.Time{}, limit}
			for step := 0; len(c.program) > 0 && step < maxSteps; step++ {
				c.step()
			}
		})
	})
}

func (c *commander) step() {
	pick(&c.program, c.add, c.add, c.add, c.change, c.change, c.draw, c.algebra, c.manyOperands, c.scan,
		c.copyByPayload, c.restoreList, c.integers, c.copyBySet, c.batches, c.duringSave, c.expire, c.expire, c.wait)(c.key())
	c.verify()
}

func same[T comparable](c *commander, what string, got, want T) {
	if got != want {
		c.Fatalf("%s (-want +got):\n%s", what, cmp.Diff(want, got))
	}
}

func (c *commander) sameList(what string, got, want []string) {
	if !slices.Equal(got, want) {
		c.Fatalf("%s (-want +got):\n%s", what, cmp.Diff(want, got))
	}
}

// sameMembers compares in any order. It sums hashes, since sorting took most of the time.
func (c *commander) sameMembers(what string, got, want []string) {
	if sumOfHashes(got) != sumOfHashes(want) {
		c.sameList(what, inOrder(got), inOrder(want))
	}
}

var hashSeed = maphash.MakeSeed()

func sumOfHashes(members []string) (sum uint64) {
	for _, m := range members {
		sum += maphash.String(hashSeed, m)
	}
	return sum
}

func inOrder(members []string) []string { return slices.Sorted(slices.Values(members)) }

var keyNames = []string{"a", "b", "c", ""}

func (c *commander) verify() {
	c.sameList("KEYS", c.real.Keys("*"), slices.Sorted(maps.Keys(c.model.sets)))
	same(c, "DBSIZE", c.real.DBSize(), len(c.model.sets))
	same(c, "EXISTS", c.real.Exists(keyNames...), len(c.model.sets))
	for _, key := range keyNames {
		c.sameMembers("SMEMBERS", c.real.SMembers(key), c.model.members(key))
		same(c, "SCARD", c.real.SCard(key), len(c.model.sets[key]))
		at, expires := c.real.ExpireTime(key)
		same(c, "PEXPIRETIME", at.Equal(c.model.expiry[key]) && expires != at.IsZero(), true)
		encoding, exists := c.real.ObjectEncoding(key)
		same(c, "OBJECT ENCODING", [2]bool{exists, encoding == set.Hashtable}, [2]bool{c.model.sets[key] != nil, c.model.hashtable[key]})
	}
}

func (c *commander) key() string { return pick(&c.program, keyNames...) }

func (c *commander) member() string {
	if c.byte()%4 == 0 {
		return pick(&c.program, "", "a", "007", "-0", "+1", "w1", "\xff\x00", "9223372036854775808")
	}
	return strconv.FormatInt(c.value(), 10)
}

func (c *commander) members() []string {
	var members []string
	prefix := pick(&c.program, "", "", "", "w")
	for _, v := range c.values() {
		members = append(members, prefix+strconv.FormatInt(v, 10))
	}
	return members
}

func (c *commander) add(key string) {
	members := c.members()
	same(c, "SADD", c.real.SAdd(key, members...), c.model.add(key, members...))
}

func (c *commander) integers(key string) {
	values, v := c.values(), c.value()
	members, answers := make([]string, len(values)), make([]bool, len(values))
	for i, v := range values {
		members[i] = strconv.FormatInt(v, 10)
		answers[i] = c.model.sets[key][members[i]]
	}
	same(c, "SMISMEMBER", slices.Equal(c.real.SMIsMember(key, members...), answers), true)
	same(c, "SMIsMemberInts", slices.Equal(c.real.SMIsMemberInts(key, values...), answers), true)
	c.ranges(key, values)
	same(c, "SIsMemberInt", c.real.SIsMemberInt(key, v), c.model.sets[key][strconv.FormatInt(v, 10)])
	if c.byte()%2 == 0 {
		same(c, "SAddInts", c.real.SAddInts(key, values...), c.model.add(key, members...))
	} else {
		same(c, "SRemInts", c.real.SRemInts(key, values...), c.model.remove(key, members...))
	}
}

func (c *commander) copyBySet(src string) {
	s, dst := c.real.Get(src), c.key()
	same(c, "Equal", s.Equal(c.real.Get(dst)), maps.Equal(c.model.sets[src], c.model.sets[dst]))
	c.real.Put(dst, s)
	c.model.store(dst, c.model.members(src))
}

func (c *commander) change(key string) {
	m, other := c.member(), c.key()
	had := c.model.sets[key][m]
	same(c, "SISMEMBER", c.real.SIsMember(key, m), had)
	same(c, "SMISMEMBER", [2]bool(c.real.SMIsMember(key, m, "0")), [2]bool{had, c.model.sets[key]["0"]})
	switch c.byte() % 6 {
	case 0:
		same(c, "SADD", c.real.SAdd(key, m), c.model.add(key, m))
	case 1:
		same(c, "SREM", c.real.SRem(key, m), c.model.remove(key, m))
	case 2:
		members := c.members()
		same(c, "SREM", c.real.SRem(key, members...), c.model.remove(key, members...))
	case 3:
		same(c, "DEL", c.real.Del(key, key), min(c.model.remove(key, c.model.members(key)...), 1))
	default:
		same(c, "SMOVE", c.real.SMove(key, other, m), had)
		if had && key != other {
			c.model.remove(key, m)
			c.model.add(other, m)
		}
	}
}

// draw takes out of the model what the keyspace drew, so later steps differ
// from run to run.
func (c *commander) draw(key string) {
	count, size := c.byte()-40, len(c.model.sets[key])
	sample, err := c.real.SRandMemberN(key, count)
	want := min(count, size)
	if count < 0 {
		want = -count * min(size, 1)
	} else {
		sample = slices.Compact(inOrder(sample))
	}
	if err != nil || len(sample) != want || slices.ContainsFunc(sample, func(m string) bool { return !c.model.sets[key][m] }) {
		c.Fatalf("SRANDMEMBER %d of %d = %q, %v", count, size, sample, err)
	}
	m, ok := c.real.SRandMember(key)
	same(c, "SRANDMEMBER", [2]bool{ok, c.model.sets[key][m]}, [2]bool{size > 0, size > 0})

	popped, err := c.real.SPopN(key, count)
	same(c, "SPOP fails", err != nil, count < 0)
	want = min(max(count, 0), size)
	same(c, "SPOP", [2]int{len(popped), c.model.remove(key, popped...)}, [2]int{want, want})
	m, ok = c.real.SPop(key)
	same(c, "SPOP one", [2]bool{ok, c.model.remove(key, m) == 1}, [2]bool{size > want, size > want})
}

func (c *commander) scan(key string) {
	prefix, count := pick(&c.program, "", "1", "-", "w"), c.byte()-1
	var all []string
	for cursor, started := uint64(0), false; cursor != 0 || !started; started = true {
		var page []string
		page, cursor = c.real.SScan(key, cursor, prefix+"*", count)
		all = append(all, page...)
	}
	c.sameMembers("SSCAN", all, slices.DeleteFunc(c.model.members(key), func(m string) bool { return !strings.HasPrefix(m, prefix) }))
}
