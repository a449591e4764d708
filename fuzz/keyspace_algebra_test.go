package fuzz

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/set"
)

func (c *commander) algebra(dst string) {
	keys := make([]string, c.byte()%7)
	for i := range keys {
		keys[i] = c.key()
	}
	c.combine(dst, keys)
}

// manyOperands combines a set with many small ones, which are mostly parts of it.
func (c *commander) manyOperands(key string) {
	members, stranger := inOrder(c.model.members(key)), c.member()
	random := rand.New(rand.NewPCG(uint64(c.byte()), 0))
	parts := make([]string, pick(&c.program, 7, 8, 9, 12, 33))
	for i := range parts {
		start := random.IntN(len(members) + 1)
		some := append([]string{stranger}, members[start:min(start+random.IntN(1<<random.IntN(5)), len(members))]...)
		parts[i] = strconv.Itoa(i)
		same(c, "SADD", c.real.SAdd(parts[i], some...), c.model.add(parts[i], some...))
	}
	c.combine(c.key(), append([]string{key}, parts...))
	same(c, "DEL", c.real.Del(parts...), len(parts))
	for _, part := range parts {
		c.model.store(part, nil)
	}
}

func (c *commander) combine(dst string, keys []string) {
	type family struct {
		name  string
		list  func(...string) []string
		store func(string, ...string) int
		card  func(int, ...string) int
		ints  func(...string) (dispatch.Set, bool)
		keep  func(in []bool) bool
	}
	op := pick(&c.program,
		family{"SUNION", c.real.SUnion, c.real.SUnionStore, c.real.SUnionCard, c.real.SUnionInts, func([]bool) bool { return true }},
		family{"SINTER", c.real.SInter, c.real.SInterStore, c.real.SInterCard, c.real.SInterInts, func(in []bool) bool { return !slices.Contains(in, false) }},
		family{"SDIFF", c.real.SDiff, c.real.SDiffStore, c.real.SDiffCard, c.real.SDiffInts, func(in []bool) bool { return !slices.Contains(in[1:], true) }},
	)
	want, limit := c.model.where(keys, op.keep), 1+c.byte()%20
	c.sameMembers(op.name, op.list(keys...), want)
	ints, ok := op.ints(keys...)
	c.sameInts(op.name+" as integers", ints, ok, want)
	if op.name == "SINTER" {
		sets := make([]*set.Set, len(keys))
		for i, key := range keys {
			sets[i] = c.real.Get(key)
		}
		same(c, "IntersectionLen", set.IntersectionLen(sets...), len(want))
	}
	same(c, op.name+"CARD", [3]int{op.card(0, keys...), op.card(-1, keys...), op.card(limit, keys...)}, [3]int{len(want), len(want), min(len(want), limit)})
	if c.byte()%2 == 0 {
		same(c, op.name+"STORE", op.store(dst, keys...), c.model.store(dst, want))
	}
}
