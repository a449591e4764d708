package set

import "math"

// SInter returns the members that are in all of the sets at keys.
func (k *Keyspace) SInter(keys ...string) []string { return k.list(operands.intersection, keys) }

// SUnion returns the members that are in any of the sets at keys.
func (k *Keyspace) SUnion(keys ...string) []string { return k.list(operands.union, keys) }

// SDiff returns the members of the first set that are in none of the others.
func (k *Keyspace) SDiff(keys ...string) []string { return k.list(operands.difference, keys) }

// SInterStore stores what SInter returns at dst, and returns its size. As with
// the other Store commands, dst may be among the keys, and an empty result deletes it.
func (k *Keyspace) SInterStore(dst string, keys ...string) int {
	return k.store(operands.intersection, dst, keys)
}

// SUnionStore stores what SUnion returns at dst, and returns its size.
func (k *Keyspace) SUnionStore(dst string, keys ...string) int {
	return k.store(operands.union, dst, keys)
}

// SDiffStore stores what SDiff returns at dst, and returns its size.
func (k *Keyspace) SDiffStore(dst string, keys ...string) int {
	return k.store(operands.difference, dst, keys)
}

// SInterCard returns the size of what SInter returns, or limit if that is
// positive and smaller.
func (k *Keyspace) SInterCard(limit int, keys ...string) int {
	return k.count(operands.intersectionLen, limit, keys)
}

// SUnionCard is like SInterCard, for SUnion.
func (k *Keyspace) SUnionCard(limit int, keys ...string) int {
	return k.count(operands.unionLen, limit, keys)
}

// SDiffCard is like SInterCard, for SDiff.
func (k *Keyspace) SDiffCard(limit int, keys ...string) int {
	return k.count(operands.differenceLen, limit, keys)
}

type operation func(operands) contents

// operands needs k.mu held.
func (k *Keyspace) operands(keys []string) operands {
	o := make(operands, len(keys))
	for i, key := range keys {
		o[i] = k.get(key)
	}
	return o
}

func (k *Keyspace) list(op operation, keys []string) []string {
	k.mu.RLock()
	defer k.mu.RUnlock()
	return op(k.operands(keys)).list()
}

func (k *Keyspace) store(op operation, dst string, keys []string) int {
	k.mu.Lock()
	defer k.mu.Unlock()
	result := k.config.settle(op(k.operands(keys)))
	k.put(dst, result.contents)
	return result.Len()
}

func (k *Keyspace) count(size func(operands, int) int, limit int, keys []string) int {
	if limit <= 0 {
		limit = math.MaxInt
	}
	k.mu.RLock()
	defer k.mu.RUnlock()
	return min(size(k.operands(keys), limit), limit)
}
