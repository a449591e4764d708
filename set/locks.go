package set

import (
	"math/bits"
	"slices"

	"github.com/intset/intset/set/internal/table"
)

// A command locks the shards of all its keys before it looks at one, in the order of
// their indexes, and so is atomic and cannot deadlock.

// shardCount lets a word have a bit for each.
const shardCount = 64

// shards is a set of indexes.
type shards uint64

const allShards = ^shards(0)

func indexOf(key table.Key) uint32 { return key.Spare() % shardCount }

func shardsOf(keys ...table.Key) (all shards) {
	for _, key := range keys {
		all |= 1 << indexOf(key)
	}
	return all
}

// ascending yields the indexes.
func (s shards) ascending(yield func(int) bool) {
	for s != 0 && yield(bits.TrailingZeros64(uint64(s))&(shardCount-1)) {
		s &= s - 1
	}
}

// appendKeys hashes the names.
func appendKeys(dst []table.Key, names []string) []table.Key {
	dst = slices.Grow(dst, len(names))
	for _, name := range names {
		dst = append(dst, table.KeyOf(name))
	}
	return dst
}

// ensure returns a shard, which it makes if no key has been written there yet.
func (k *Keyspace) ensure(i int) *shard {
	if sh := k.shards[i].Load(); sh != nil {
		return sh
	}
	return k.create(i)
}

func (k *Keyspace) create(i int) *shard {
	k.shards[i].CompareAndSwap(nil, &shard{sets: table.Coarse[stored]()})
	return k.shards[i].Load()
}

// spins is how often a lock is tried before its goroutine sleeps. Most commands hold one
// for far less time than it takes to wake up.
const spins = 2000

func (sh *shard) lock() {
	for range spins {
		if sh.mu.TryLock() {
			return
		}
	}
	sh.mu.Lock()
}

func (sh *shard) lockForReading() {
	for range spins {
		if sh.mu.TryRLock() {
			return
		}
	}
	sh.mu.RLock()
}

// read returns the set at a key, which may be read until the shard is told doneReading.
func (k *Keyspace) read(name string) (contents, *shard) {
	key := table.KeyOf(name)
	sh := k.shards[indexOf(key)].Load()
	if sh != nil {
		sh.lockForReading()
	}
	return sh.get(key), sh
}

func (sh *shard) doneReading() {
	if sh != nil {
		sh.mu.RUnlock()
	}
}

// change edits the set at a key.
func (k *Keyspace) change(name string, e edit) {
	key := table.KeyOf(name)
	sh := k.ensure(int(indexOf(key)))
	sh.lock()
	defer sh.mu.Unlock()
	k.counted(sh.change(key, k.config, e))
}

// put makes c the set at a key, and returns how many more keys there are.
func (k *Keyspace) put(name string, c contents) int {
	key := table.KeyOf(name)
	sh := k.ensure(int(indexOf(key)))
	sh.lock()
	defer sh.mu.Unlock()
	return k.counted(sh.put(key, c))
}

// counted must be called before a command unlocks, and once, so that DBSize needs no lock.
func (k *Keyspace) counted(added int) int {
	if added != 0 {
		k.size.Add(int64(added))
	}
	return added
}

// A hold is the locks of a command on several keys.
type hold struct {
	k              *Keyspace
	locked, writes shards
	added          int // keys, less those deleted
}

// hold locks some shards for reading, and others, which it makes, for writing. One that is
// missing is empty at a moment when all the others are locked, and the command takes
// effect then.
func (k *Keyspace) hold(reads, writes shards) hold {
	for {
		var missing shards
		for i := range (reads | writes).ascending {
			if writes>>i&1 != 0 {
				k.ensure(i).lock()
			} else if sh := k.shards[i].Load(); sh != nil {
				sh.lockForReading()
			} else {
				missing |= 1 << i
			}
		}
		h := hold{k: k, locked: (reads | writes) &^ missing, writes: writes}
		if missing == 0 || k.existing(missing) == 0 {
			return h
		}
		h.release()
	}
}

// holdAll locks for writing, and makes no shard.
func (k *Keyspace) holdAll() hold {
	for {
		h := k.hold(allShards, k.existing(allShards))
		if h.locked == h.writes {
			return h
		}
		h.release()
	}
}

func (k *Keyspace) existing(among shards) (found shards) {
	for i := range among.ascending {
		if k.shards[i].Load() != nil {
			found |= 1 << i
		}
	}
	return found
}

// shard returns that of a key, or nil if it did not exist.
func (h *hold) shard(key table.Key) *shard {
	if i := indexOf(key); h.locked>>i&1 != 0 {
		return h.k.shards[i].Load()
	}
	return nil
}

func (h *hold) get(key table.Key) contents { return h.shard(key).get(key) }

func (h *hold) put(key table.Key, c contents) { h.added += h.shard(key).put(key, c) }

func (h *hold) change(key table.Key, e edit) { h.added += h.shard(key).change(key, h.k.config, e) }

func (h *hold) release() {
	h.k.counted(h.added)
	for i := range h.locked.ascending {
		h.unlock(i)
	}
}

func (h *hold) unlock(i int) {
	if sh := h.k.shards[i].Load(); h.writes>>i&1 != 0 {
		sh.mu.Unlock()
	} else {
		sh.mu.RUnlock()
	}
	h.locked &^= 1 << i
}
