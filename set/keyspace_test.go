package set_test

import (
	"errors"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

// Package fuzz holds every command to a model, and examples/redis to a real server.

func TestCasesThatAreEasyToGetWrong(t *testing.T) {
	var k set.Keyspace
	k.SAdd("a", "x", "y", "z")
	k.SAdd("b", "p", "q")
	if members, err := k.SRandMemberN("a", -5); len(members) != 5 || err != nil {
		t.Errorf("SRANDMEMBER -5 = %q, %v", members, err)
	}
	if n := k.SUnionStore("b", "a", "b"); n != 5 || k.SCard("b") != 5 {
		t.Errorf("SUNIONSTORE b a b = %d", n)
	}
	k.SAdd("k", "m")
	if !k.SMove("k", "k", "m") || !k.SIsMember("k", "m") || k.SMove("k", "k", "n") {
		t.Error("SMOVE k k is wrong")
	}
	k.SAdd("ints", "1", "2")
	for _, store := range []func(string, ...string) int{k.SUnionStore, k.SInterStore, k.SDiffStore} {
		for source, member := range map[string]string{"a": "x", "ints": "1"} {
			store("copy", source)
			if k.SRem("copy", member) != 1 || !k.SIsMember(source, member) {
				t.Errorf("a STORE of %s is an alias", source)
			}
		}
	}
	if k.SInterStore("b", "a", "missing") != 0 || k.SAdd("none") != 0 || k.Exists("b", "none") != 0 || k.Exists("a", "a") != 2 {
		t.Errorf("the keys are %q", k.Keys("*"))
	}
}

func TestCountsOutOfRange(t *testing.T) {
	k := set.NewKeyspace()
	k.SAdd("k", "a")
	if _, err := k.SPopN("k", -1); err == nil || k.SCard("k") != 1 {
		t.Error("SPOP -1 is no error")
	}
	for _, count := range []int{-1<<24 - 1, math.MinInt} {
		if _, err := k.SRandMemberN("k", count); err == nil {
			t.Errorf("SRANDMEMBER %d is no error", count)
		}
	}
}

func TestKeyspaceRestore(t *testing.T) {
	k := set.NewKeyspace(set.MaxIntsetEntries(1))
	k.SAdd("k", "old")
	payload := dump(t, set.Of("1", "2"))
	if !errors.Is(k.Restore("k", payload, false), set.ErrKeyExists) || !errors.Is(k.Restore("k", payload[1:], true), set.ErrInvalid) || !k.SIsMember("k", "old") {
		t.Error("a RESTORE that must fail did not, or changed the key")
	}
	err := k.Restore("k", payload, true)
	if encoding, _ := k.ObjectEncoding("k"); err != nil || encoding != set.Hashtable || !slices.Equal(sorted(k.SMembers("k")), []string{"1", "2"}) {
		t.Errorf("the key holds the %v %q, %v", encoding, k.SMembers("k"), err)
	}
}

func TestARaisedLimit(t *testing.T) {
	k := set.NewKeyspace(set.MaxIntsetEntries(1000))
	for _, c := range []struct {
		members []string
		added   int
		want    set.Encoding
	}{{numbered("", 600), 600, set.Intset}, {numbered("", 1000), 400, set.Intset}, {[]string{"5", "1000", "1000"}, 1, set.Hashtable}} {
		added := k.SAdd("k", c.members...)
		if encoding, _ := k.ObjectEncoding("k"); added != c.added || encoding != c.want {
			t.Errorf("added %d to get the %v, want %d and the %v", added, encoding, c.added, c.want)
		}
	}
	if added := k.SAdd("mixed", "1", "a", "2"); added != 3 || !k.SIsMember("mixed", "a") {
		t.Errorf("added %d", added)
	}
}

// If a member were ever in both sets or in neither, a reader would see it.
func TestSMoveIsAtomicAmongOtherCommands(t *testing.T) {
	members := append(numbered("", 20), numbered("w", 20)...)
	k := set.NewKeyspace()
	k.SAdd("left", members...)
	var group sync.WaitGroup
	repeat := func(f func(i int)) {
		group.Go(func() {
			for i := range testkit.Rounds(5000) {
				f(i)
			}
		})
	}
	repeat(func(i int) { k.SMove("left", "right", members[i%len(members)]) })
	repeat(func(i int) { k.SMove("right", "left", members[i*7%len(members)]) })
	repeat(func(i int) {
		k.SAdd("other", members[i%len(members)], "x")
		k.SPop("other")
		_, _ = k.SPopN("other", 1)
		k.SRem("other", "x")
		k.SDiffStore("other", "left", "other")
		if payload, ok := k.Dump("left"); ok {
			_ = k.Restore("copy", payload, true)
		}
		k.Del("copy")
	})
	for range 2 {
		repeat(func(int) {
			if all, both := k.SUnionCard(0, "left", "right"), k.SInter("left", "right"); all != len(members) || len(both) != 0 {
				t.Errorf("%d members in all, and %q in both", all, both)
			}
			k.SScan("other", 0, "w*", 5)
			k.SRandMember("other")
			_, _ = k.SRandMemberN("other", 3)
			k.SMIsMember("other", k.SMembers("other")...)
			k.SIsMember("other", "x")
			k.ObjectEncoding("other")
			_ = k.SCard("other") + k.Exists(k.Keys("*")...)
		})
	}
	group.Wait()
}

func TestConcurrentLoops(t *testing.T) {
	s := set.Of(numbered("w", 100)...)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if n := len(slices.Collect(s.All())); n != 100 {
				t.Errorf("a loop saw %d members", n)
			}
		})
	}
	group.Wait()
}

func TestGetAndPutCopy(t *testing.T) {
	k := set.NewKeyspace(set.MaxIntsetEntries(3))
	for _, members := range [][]string{{"1", "2"}, {"1", "2", "3", "4"}, {"1", "a"}} {
		given, encoding := set.Of(members...), set.Hashtable
		if members[len(members)-1] == "2" {
			encoding = set.Intset
		}
		k.Put("k", given)
		given.Remove("1")
		k.Get("k").Remove("1")
		wantSet(t, k.Get("k"), encoding, members...)
	}
	missing := k.Get("missing")
	missing.Insert("a")
	if _, exists := k.MemoryUsage("missing"); exists || k.Get("missing").Len() != 0 || k.DBSize() != 1 {
		t.Error("Get made a key")
	}
	for _, empty := range []*set.Set{nil, set.New()} {
		k.SAddInts("k", 7)
		k.Put("k", empty)
		if k.DBSize() != 0 {
			t.Error("an empty set keeps its key")
		}
	}
}
