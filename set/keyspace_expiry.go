package set

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/intset/intset/set/internal/rdb"
	"github.com/intset/intset/set/internal/table"
)

// ExpireAt makes a key expire after t, to the millisecond, and reports whether there is such a key.
// A time that is not in the future deletes it.
//
// To every command, a key that has expired is absent. A change of members keeps the expiry. A Store command,
// Put and Restore clear it, and so does removing the last member. There is no background goroutine:
// commands that write free the memory of expired keys, a few at a time.
func (k *Keyspace) ExpireAt(key string, t time.Time) bool {
	k.hasExpiries.Store(true)
	hashed := table.KeyOf(key)
	h := k.hold(0, shardsOf(hashed))
	defer h.release()
	sh := h.shard(hashed)
	h.added += sh.freeExpired(freedByExpireAt, &h.now)
	if !h.get(hashed).exists() {
		return false
	}
	if at := milliseconds(t); at > h.now.read() {
		sh.setExpiry(hashed, at)
	} else {
		h.put(hashed, contents{})
	}
	return true
}

// milliseconds is t.UnixMilli, but does not overflow.
func milliseconds(t time.Time) int64 {
	if t.Unix() >= math.MaxInt64/1000 {
		return math.MaxInt64
	}
	if t.Unix() < 0 {
		return 0
	}
	return t.UnixMilli()
}

// ExpireTime returns the time after which a key expires. It returns false if the key has no expiry, or is absent.
func (k *Keyspace) ExpireTime(key string) (time.Time, bool) {
	hashed := table.KeyOf(key)
	h := k.hold(shardsOf(hashed), 0)
	defer h.release()
	at := h.shard(hashed).find(hashed, &h.now).expiry()
	if at == rdb.Never {
		return time.Time{}, false
	}
	return time.UnixMilli(at), true
}

// Persist removes a key's expiry, and reports whether it had one.
func (k *Keyspace) Persist(key string) bool {
	hashed := table.KeyOf(key)
	h := k.hold(0, shardsOf(hashed))
	defer h.release()
	sh := h.shard(hashed)
	if sh.find(hashed, &h.now).expiry() == rdb.Never {
		return false
	}
	sh.setExpiry(hashed, rdb.Never)
	return true
}

// setExpiry takes a key that exists.
func (sh *shard) setExpiry(key table.Key, at int64) {
	c := unpack(*sh.sets.Find(key))
	if sh.isToBeSaved(key) {
		c = c.clone() // the save takes the old one, and later commands will not know that
	}
	sh.put(key, c, at)
}

// liveKeys returns the number of keys in the locked shards that have not expired.
func (h *hold) liveKeys() (n int) {
	for i := range h.locked.ascending {
		sh := h.k.shards[i].Load()
		n += sh.sets.Len() - sh.deadlines.countExpired(&h.now)
	}
	return n
}

// Every ExpireAt frees more keys than it can add, so expired keys cannot pile up. Sweeps free what is left
// when a program stops calling it. They are rare enough that reading the clock costs a write about a nanosecond.
const (
	freedByExpireAt = 4
	sweepInterval   = 64 // writes, on average
	freedBySweep    = 2 * sweepInterval
)

// beforeWriting is called by each command that writes, before it takes a lock.
func (k *Keyspace) beforeWriting() {
	if k.hasExpiries.Load() {
		k.sweepNowAndThen()
	}
}

// sweepNowAndThen may free some expired keys of the shard whose turn it is, unless that is busy. It goes by
// chance, since writers would contend for a counter.
func (k *Keyspace) sweepNowAndThen() {
	if rand.N(sweepInterval) != 0 {
		return
	}
	sh := k.shards[k.sweeps.Add(1)%shardCount].Load()
	if sh == nil || !sh.mu.TryLock() {
		return
	}
	defer sh.mu.Unlock()
	var now clock
	k.counted(sh.freeExpired(freedBySweep, &now))
}

// freeExpired deletes up to so many keys. Like put, it returns how many more keys the table has.
func (sh *shard) freeExpired(most int, now *clock) (added int) {
	for range most {
		if sh.deadlines == nil || !(*sh.deadlines)[0].hasExpired(now) {
			break
		}
		added += sh.delete(table.KeyOf((*sh.deadlines)[0].name))
	}
	return added
}
