package set

import (
	"math"
	"slices"

	"github.com/intset/intset/dispatch"
)

// In these commands an integer stands for its decimal form, and no string is made.

// SAddInts is SAdd for the decimal forms of the members.
func (k *Keyspace) SAddInts(key string, members ...int64) (added int) {
	k.change(key, edit{
		apply:  func(s Set) contents { added = s.InsertInts(members...); return s.contents },
		isIdle: func(c contents) bool { return !slices.Contains(c.hasEachInt(members), false) },
	})
	return added
}

// SRemInts is SRem for the decimal forms of the members.
func (k *Keyspace) SRemInts(key string, members ...int64) (removed int) {
	k.change(key, edit{
		apply:  func(s Set) contents { removed = s.RemoveInts(members...); return s.contents },
		isIdle: func(c contents) bool { return !slices.ContainsFunc(members, c.hasInt) },
	})
	return removed
}

// SIsMemberInt is SIsMember for the decimal form of member.
func (k *Keyspace) SIsMemberInt(key string, member int64) bool {
	c, sh := k.read(key)
	defer sh.doneReading()
	return c.hasInt(member)
}

// SMIsMemberInts is SMIsMember for the decimal forms of the members.
func (k *Keyspace) SMIsMemberInts(key string, members ...int64) []bool {
	c, sh := k.read(key)
	defer sh.doneReading()
	return c.hasEachInt(members)
}

// SMembersInts returns a copy of the set at key. The result is empty and false if the
// set has a member that is no integer.
func (k *Keyspace) SMembersInts(key string) (dispatch.Set, bool) {
	c, sh := k.read(key)
	defer sh.doneReading()
	s := Set{contents: c}
	return s.Ints()
}

// SRangeInts returns the integers from lo to hi inclusive of the set at key, the lowest
// first: up to limit of them, or all if limit is not positive. It starts in O(log n) time.
func (k *Keyspace) SRangeInts(key string, lo, hi int64, limit int) []int64 {
	if limit <= 0 {
		limit = math.MaxInt
	}
	c, sh := k.read(key)
	defer sh.doneReading()
	ints := c.integers()
	page, _, _ := ints.AppendPage([]int64{}, lo, hi, limit)
	return page[:min(len(page), limit)]
}

// SInterInts returns what SInter does as a new set. As with SUnionInts and SDiffInts, it
// is empty and false if the result has a member that is no integer.
func (k *Keyspace) SInterInts(keys ...string) (dispatch.Set, bool) { return k.ints(inAll, keys) }

// SUnionInts returns what SUnion does as a new set.
func (k *Keyspace) SUnionInts(keys ...string) (dispatch.Set, bool) { return k.ints(inAny, keys) }

// SDiffInts returns what SDiff does as a new set.
func (k *Keyspace) SDiffInts(keys ...string) (dispatch.Set, bool) { return k.ints(inFirstOnly, keys) }

func (k *Keyspace) ints(op operation, keys []string) (dispatch.Set, bool) {
	h, o := k.operands(make(operands, 0, fewOperands), keys, 0)
	defer h.release()
	if op.yieldsStrings(o) {
		return dispatch.Set{}, false
	}
	result := op.of(o)
	if result.large != nil {
		return result.large.ints.Flat(), true
	}
	return result.ints, true
}
