package set

import (
	"errors"
	"sync/atomic"

	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/set/internal/glob"
	"github.com/intset/intset/set/internal/table"
)

// ErrKeyExists is what [Keyspace.Restore] returns where Redis answers BUSYKEY.
var ErrKeyExists = errors.New("intset: target key already exists")

type noEncoding = fault.NoEncoding

// A Keyspace holds named sets and runs Redis's set commands on them. A missing
// key is an empty set, and a set that becomes empty loses its key. A key that has
// expired is missing: see [Keyspace.ExpireAt].
//
// It is safe for concurrent use. Each command is atomic. Commands that only read run in
// parallel, and so do most that are about different keys. The zero Keyspace is empty and
// ready to use.
type Keyspace struct {
	noEncoding

	shards [shardCount]atomic.Pointer[shard] // each is nil until it is first written to
	config config
	size   atomic.Int64 // the keys in the tables, some of which may have expired
	census atomic.Pointer[census]

	hasExpiries atomic.Bool   // whether any key has ever had one
	sweeps      atomic.Uint32 // counts them, so that they take the shards in turn
}

// NewKeyspace returns an empty keyspace whose sets have the given options.
func NewKeyspace(opts ...Option) *Keyspace { return &Keyspace{config: newConfig(opts)} }

// Get returns a copy of the set at key, which is empty if there is none.
func (k *Keyspace) Get(key string) *Set {
	c, sh := k.read(key)
	defer sh.doneReading()
	if !c.isEmpty() {
		return &Set{contents: c.clone(), config: k.config}
	}
	return new(k.config.empty())
}

// Put stores a copy of s at key. It has k's options, and is an intset if it
// qualifies. A nil or empty s deletes the key. The key loses its expiry.
func (k *Keyspace) Put(key string, s *Set) {
	k.put(key, k.config.settle(contentsOf(s).clone()).contents)
}

// DBSize returns the number of keys.
func (k *Keyspace) DBSize() int {
	size := k.size.Load()
	if !k.hasExpiries.Load() {
		return int(size)
	}
	h := k.hold(allShards, 0)
	defer h.release()
	return h.liveKeys()
}

// Del deletes the keys and returns how many existed.
func (k *Keyspace) Del(keys ...string) (n int) {
	if len(keys) == 1 {
		return kernel.Bit(k.put(keys[0], contents{}))
	}
	hashed := appendKeys(make([]table.Key, 0, fewOperands), keys)
	h := k.hold(0, shardsOf(hashed...))
	defer h.release()
	for _, key := range hashed {
		n += kernel.Bit(h.get(key).exists())
		h.put(key, contents{})
	}
	return n
}

// Exists returns how many of the keys exist. A repeated key counts each time.
func (k *Keyspace) Exists(keys ...string) (n int) {
	if len(keys) == 1 {
		c, sh := k.read(keys[0])
		defer sh.doneReading()
		return kernel.Bit(c.exists())
	}
	hashed := appendKeys(make([]table.Key, 0, fewOperands), keys)
	h := k.hold(shardsOf(hashed...), 0)
	defer h.release()
	for _, key := range hashed {
		n += kernel.Bit(h.get(key).exists())
	}
	return n
}

// Keys returns the keys that match a Redis glob pattern, sorted. Commands that write may
// wait while it goes through all keys, but not while it sorts.
func (k *Keyspace) Keys(pattern string) []string {
	keys := []string{}
	matchesAll := pattern == "*"
	h := k.hold(allShards, 0)
	if matchesAll {
		keys = make([]string, 0, h.liveKeys())
	}
	for i := range h.locked.ascending {
		for entries := range k.shards[i].Load().sets.Buckets() {
			for _, e := range entries {
				if !e.Value.hasExpired(&h.now) && (matchesAll || glob.Match(pattern, e.Key)) {
					keys = append(keys, e.Key)
				}
			}
		}
		h.unlock(i)
	}
	sortStrings(keys)
	return keys
}

// ObjectEncoding returns the encoding of the set at key, or false if there is none.
func (k *Keyspace) ObjectEncoding(key string) (Encoding, bool) {
	c, sh := k.read(key)
	defer sh.doneReading()
	return c.encoding(), !c.isEmpty()
}

// Dump returns the payload of the set at key, or false if there is none.
func (k *Keyspace) Dump(key string) ([]byte, bool) {
	c, sh := k.read(key)
	defer sh.doneReading()
	s := Set{contents: c}
	payload, err := s.Dump()
	return payload, err == nil
}

// Restore stores the set in a payload at key. If the key exists and replace is
// false, it returns ErrKeyExists. The key loses its expiry. On any error it is unchanged.
func (k *Keyspace) Restore(key string, payload []byte, replace bool) error {
	l := loader{config: k.config}
	s, err := l.restore(payload) // before locking: it may take a while
	if err == nil && l.hasExpiringMembers {
		err = fault.Invalid("payload has a member that has yet to expire, which a Keyspace cannot keep; " +
			"set.Restore gives the members that are live now")
	}
	hashed := table.KeyOf(key)
	h := k.hold(0, shardsOf(hashed))
	defer h.release()
	if !replace && !h.get(hashed).isEmpty() {
		return ErrKeyExists
	}
	if err == nil {
		h.put(hashed, s.contents)
	}
	return err
}
