package fuzz

import (
	"math"
	"slices"
	"strconv"

	"github.com/intset/intset/dispatch"
)

// integersOf returns the members that are integers, in ascending order.
func integersOf(members []string) (ints []int64) {
	for _, m := range members {
		v, _ := strconv.ParseInt(m, 10, 64)
		if !isText(m) {
			ints = append(ints, v)
		}
	}
	slices.Sort(ints)
	return ints
}

func decimals(values []int64) []string {
	members := make([]string, len(values))
	for i, v := range values {
		members[i] = strconv.FormatInt(v, 10)
	}
	return members
}

// sameInts also empties the reply, which would show if it were the keyspace's memory.
func (c *commander) sameInts(what string, got dispatch.Set, ok bool, members []string) {
	want := integersOf(members)
	same(c, what+" succeeds", ok, len(want) == len(members))
	if !ok {
		want = nil
	}
	c.sameList(what, decimals(got.AppendTo(nil)), decimals(want))
	got.RemoveFunc(func(v int64) bool { return v&1 != 0 })
}

func (c *commander) ranges(key string, near []int64) {
	members := c.model.members(key)
	all, ok := c.real.SMembersInts(key)
	c.sameInts("SMembersInts", all, ok, members)

	ends := append([]int64{math.MinInt64, math.MaxInt64, c.value()}, near...)
	lo, hi, limit := pick(&c.program, ends...), pick(&c.program, ends...), pick(&c.program, 0, -1, 1, 7, 300, math.MaxInt)
	want := decimals(where(integersOf(members), func(v int64) bool { return lo <= v && v <= hi }))
	c.sameList("RangeInts", decimals(slices.Collect(c.real.Get(key).RangeInts(lo, hi))), want)
	if limit > 0 {
		want = want[:min(limit, len(want))]
	}
	c.sameList("SRangeInts", decimals(c.real.SRangeInts(key, lo, hi, limit)), want)
}

// batches changes a copy of a set, and puts it back.
func (c *commander) batches(key string) {
	s, values := c.real.Get(key), c.values()
	members := decimals(values)
	present := slices.Clone(values)
	c.sameList("AppendPresentInts", decimals(s.AppendPresentInts(present[:0], present)),
		slices.DeleteFunc(slices.Clone(members), func(m string) bool { return !c.model.sets[key][m] }))
	if c.byte()%2 == 0 {
		same(c, "InsertInts", s.InsertInts(values...), c.model.add(key, members...))
	} else {
		same(c, "RemoveInts", s.RemoveInts(values...), c.model.remove(key, members...))
	}
	c.real.Put(key, s)
	c.model.store(key, c.model.members(key))
}
