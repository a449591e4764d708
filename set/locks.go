package set

import (
	"math/bits"
	"slices"

	"github.com/intset/intset/set/internal/rdb"
	"github.com/intset/intset/set/internal/table"
)

// A command locks the shards of all its keys before it looks at one, and so is atomic.
// It waits for them only in the order of their indexes, and so cannot deadlock.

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

func (s shards) has(i int) bool { return s>>i&1 != 0 }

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

func (sh *shard) tryLock() bool {
	for range spins {
		if sh.mu.TryLock() {
			return true
		}
	}
	return false
}

func (sh *shard) tryLockForReading() bool {
	for range spins {
		if sh.mu.TryRLock() {
			return true
		}
	}
	return false
}

func (sh *shard) lock() {
	if !sh.tryLock() {
		sh.mu.Lock()
	}
}

func (sh *shard) lockForReading() {
	if !sh.tryLockForReading() {
		sh.mu.RLock()
	}
}

// read returns the set at a key, which may be read until the shard is told doneReading.
func (k *Keyspace) read(name string) (contents, *shard) {
	key := table.KeyOf(name)
	sh := k.shards[indexOf(key)].Load()
	if sh != nil {
		sh.lockForReading()
	}
	var now clock
	return sh.get(key, &now), sh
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
	k.beforeWriting()
	sh.lock()
	defer sh.mu.Unlock()
	var now clock
	k.counted(sh.change(key, k.config, e, &now))
}

// put makes c the set at a key, with no expiry, and reports whether the key existed.
func (k *Keyspace) put(name string, c contents) (existed bool) {
	key := table.KeyOf(name)
	sh := k.ensure(int(indexOf(key)))
	k.beforeWriting()
	sh.lock()
	defer sh.mu.Unlock()
	var now clock
	existed = sh.get(key, &now).exists()
	k.counted(sh.put(key, c, rdb.Never))
	return existed
}

// beforeCounting lets a test look at the locks.
var beforeCounting = func(*Keyspace) {}

// counted must be called before a command unlocks, and once, so that DBSize needs no lock.
func (k *Keyspace) counted(added int) {
	if added != 0 {
		beforeCounting(k)
		k.size.Add(int64(added))
	}
}

// A hold is the locks of a command on several keys.
type hold struct {
	k              *Keyspace
	locked, writes shards
	added          int // keys, less those deleted
	now            clock
}

// hold locks some shards for reading, and others for writing. It waits only for those that it
// has found busy, and holds no others meanwhile, so a long command delays few but its own keys.
//
// A command that writes makes the shards that it lacks, since it takes effect only when it
// ends. One that only reads takes effect when it has the others, and they are still missing.
func (k *Keyspace) hold(reads, writes shards) hold {
	wanted := reads | writes
	if writes != 0 {
		k.beforeWriting()
		for i := range wanted.ascending {
			k.ensure(i)
		}
	}
	for busy := shards(0); ; {
		h := hold{k: k, writes: writes}
		present := k.existing(wanted)
		h.await(busy)
		refused := h.try(present &^ busy)
		if refused == 0 && k.existing(wanted&^present) == 0 {
			return h
		}
		h.release()
		busy |= refused
	}
}

func (h *hold) await(some shards) {
	for i := range some.ascending {
		sh := h.k.shards[i].Load()
		if h.writes.has(i) {
			sh.mu.Lock()
		} else {
			sh.mu.RLock()
		}
	}
	h.locked |= some
}

// try stops at the first shard that stays busy, and returns that.
func (h *hold) try(some shards) (refused shards) {
	for i := range some.ascending {
		sh := h.k.shards[i].Load()
		if h.writes.has(i) && !sh.tryLock() || !h.writes.has(i) && !sh.tryLockForReading() {
			return 1 << i
		}
		h.locked |= 1 << i
	}
	return 0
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
	if i := int(indexOf(key)); h.locked.has(i) {
		return h.k.shards[i].Load()
	}
	return nil
}

func (h *hold) get(key table.Key) contents { return h.shard(key).get(key, &h.now) }

func (h *hold) put(key table.Key, c contents) { h.added += h.shard(key).put(key, c, rdb.Never) }

func (h *hold) change(key table.Key, e edit) {
	h.added += h.shard(key).change(key, h.k.config, e, &h.now)
}

func (h *hold) release() {
	h.k.counted(h.added)
	for i := range h.locked.ascending {
		h.unlock(i)
	}
}

func (h *hold) unlock(i int) {
	sh := h.k.shards[i].Load()
	if h.writes.has(i) {
		sh.mu.Unlock()
	} else {
		sh.mu.RUnlock()
	}
	h.locked &^= 1 << i
}
