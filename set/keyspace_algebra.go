package set

import (
	"math"
	"slices"

	"github.com/intset/intset/set/internal/table"
)

// SInter returns the members that are in all of the sets at keys.
func (k *Keyspace) SInter(keys ...string) []string { return k.list(inAll, keys) }

// SUnion returns the members that are in any of the sets at keys.
func (k *Keyspace) SUnion(keys ...string) []string { return k.list(inAny, keys) }

// SDiff returns the members of the first set that are in none of the others.
func (k *Keyspace) SDiff(keys ...string) []string { return k.list(inFirstOnly, keys) }

// SInterStore stores what SInter returns at dst, and returns its size. As with
// the other Store commands, dst may be among the keys, and an empty result deletes it.
func (k *Keyspace) SInterStore(dst string, keys ...string) int {
	return k.store(inAll, dst, keys)
}

// SUnionStore stores what SUnion returns at dst, and returns its size.
func (k *Keyspace) SUnionStore(dst string, keys ...string) int {
	return k.store(inAny, dst, keys)
}

// SDiffStore stores what SDiff returns at dst, and returns its size.
func (k *Keyspace) SDiffStore(dst string, keys ...string) int {
	return k.store(inFirstOnly, dst, keys)
}

// SInterCard returns the size of what SInter returns, or limit if that is
// positive and smaller.
func (k *Keyspace) SInterCard(limit int, keys ...string) int {
	return k.count(inAll, limit, keys)
}

// SUnionCard is like SInterCard, for SUnion.
func (k *Keyspace) SUnionCard(limit int, keys ...string) int {
	return k.count(inAny, limit, keys)
}

// SDiffCard is like SInterCard, for SDiff.
func (k *Keyspace) SDiffCard(limit int, keys ...string) int {
	return k.count(inFirstOnly, limit, keys)
}

// operands locks the keys for reading, and some shards for writing, and appends the sets to o.
func (k *Keyspace) operands(o operands, names []string, writes shards) (hold, operands) {
	keys := appendKeys(make([]table.Key, 0, fewOperands), names)
	o = slices.Grow(o, len(keys))
	h := k.hold(shardsOf(keys...), writes)
	for _, key := range keys {
		o = append(o, h.get(key))
	}
	return h, o
}

func (k *Keyspace) list(op operation, keys []string) []string { return k.compute(op, keys).list() }

// compute returns a result that shares only strings with k.
func (k *Keyspace) compute(op operation, keys []string) contents {
	h, o := k.operands(make(operands, 0, fewOperands), keys, 0)
	defer h.release()
	return op.of(o)
}

func (k *Keyspace) store(op operation, dst string, keys []string) int {
	key := table.KeyOf(dst)
	h, o := k.operands(make(operands, 0, fewOperands), keys, shardsOf(key))
	defer h.release()
	result := k.config.settle(op.of(o))
	h.put(key, result.contents)
	return result.Len()
}

func (k *Keyspace) count(op operation, limit int, keys []string) int {
	if limit <= 0 {
		limit = math.MaxInt
	}
	h, o := k.operands(make(operands, 0, fewOperands), keys, 0)
	defer h.release()
	return min(op.size(o, limit), limit)
}
