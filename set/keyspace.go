package set

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/set/internal/glob"
	"github.com/intset/intset/set/internal/table"
)

// ErrKeyExists is what [Keyspace.Restore] returns where Redis answers BUSYKEY.
var ErrKeyExists = errors.New("intset: target key already exists")

// A Keyspace holds named sets and runs Redis's set commands on them. A missing
// key is an empty set, and a set that becomes empty loses its key.
//
// It is safe for concurrent use. Each command is atomic, and commands that only
// read run in parallel. The zero Keyspace is empty and ready to use.
type Keyspace struct {
	mu     sync.RWMutex
	sets   table.Table[contents]
	config config
}

// NewKeyspace returns an empty keyspace whose sets have the given options.
func NewKeyspace(opts ...Option) *Keyspace { return &Keyspace{config: newConfig(opts)} }

// get returns the set at key, for reading only. Like the other unexported methods,
// it needs k.mu held.
func (k *Keyspace) get(key string) contents {
	if stored := k.sets.Find(table.KeyOf(key)); stored != nil {
		return *stored
	}
	return contents{}
}

// put makes c the set at key.
func (k *Keyspace) put(key string, c contents) { k.replace(key, k.sets.Find(table.KeyOf(key)), c) }

// replace is put for a key that has been looked up.
func (k *Keyspace) replace(key string, stored *contents, c contents) {
	switch {
	case c.size() == 0:
		k.sets.Remove(table.KeyOf(key))
	case stored != nil:
		*stored = c
	default:
		*k.sets.Insert(table.KeyOf(key)) = table.Entry[contents]{Key: strings.Clone(key), Value: c} // the key may be part of a larger string
	}
}

// open returns the set at key for changing, and what to give replace with it. It is
// a copy of the handle, since a keyspace does not keep whole Sets.
func (k *Keyspace) open(key string) (Set, *contents) {
	if stored := k.sets.Find(table.KeyOf(key)); stored != nil {
		return Set{contents: *stored, config: k.config}, stored
	}
	return k.config.empty(), nil
}

// Get returns a copy of the set at key, which is empty if there is none.
func (k *Keyspace) Get(key string) *Set {
	k.mu.RLock()
	defer k.mu.RUnlock()
	if c := k.get(key); c.size() > 0 {
		return &Set{contents: c.clone(), config: k.config}
	}
	return new(k.config.empty())
}

// Put stores a copy of s at key. It has k's options, and is an intset if it
// qualifies. A nil or empty s deletes the key.
func (k *Keyspace) Put(key string, s *Set) {
	stored := k.config.settle(contentsOf(s).clone()) // before locking: it may take a while
	k.mu.Lock()
	defer k.mu.Unlock()
	k.put(key, stored.contents)
}

// DBSize returns the number of keys.
func (k *Keyspace) DBSize() int {
	k.mu.RLock()
	defer k.mu.RUnlock()
	return k.sets.Len()
}

// MemoryUsage returns the bytes of heap that a key and its set take, with their share
// of the table of keys, or false if there is no such key.
func (k *Keyspace) MemoryUsage(key string) (int, bool) {
	k.mu.RLock()
	defer k.mu.RUnlock()
	stored := k.sets.Find(table.KeyOf(key))
	if stored == nil {
		return 0, false
	}
	return stored.memoryUsage() + block.Allocated(len(key)) + k.sets.MemoryUsage()/k.sets.Len(), true
}

// Del deletes the keys and returns how many existed.
func (k *Keyspace) Del(keys ...string) int {
	k.mu.Lock()
	defer k.mu.Unlock()
	before := k.sets.Len()
	for _, key := range keys {
		k.sets.Remove(table.KeyOf(key))
	}
	return before - k.sets.Len()
}

// Exists returns how many of the keys exist. A repeated key counts each time.
func (k *Keyspace) Exists(keys ...string) int {
	k.mu.RLock()
	defer k.mu.RUnlock()
	n := 0
	for _, key := range keys {
		if k.sets.Contains(key) {
			n++
		}
	}
	return n
}

// Keys returns the keys that match a Redis glob pattern, sorted.
func (k *Keyspace) Keys(pattern string) []string {
	k.mu.RLock()
	defer k.mu.RUnlock()
	keys := []string{}
	for key := range k.sets.Keys() {
		if glob.Match(pattern, key) {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

// ObjectEncoding returns the encoding of the set at key, or false if there is none.
func (k *Keyspace) ObjectEncoding(key string) (Encoding, bool) {
	k.mu.RLock()
	defer k.mu.RUnlock()
	s := k.get(key)
	return s.encoding(), s.size() > 0
}

// Dump returns the payload of the set at key, or false if there is none.
func (k *Keyspace) Dump(key string) ([]byte, bool) {
	k.mu.RLock()
	defer k.mu.RUnlock()
	s := Set{contents: k.get(key)}
	payload, err := s.Dump()
	return payload, err == nil
}

// Restore stores the set in a payload at key. If the key exists and replace is
// false, it returns ErrKeyExists. On any error the key is unchanged.
func (k *Keyspace) Restore(key string, payload []byte, replace bool) error {
	s, err := k.config.restore(payload) // before locking: it may take a while
	k.mu.Lock()
	defer k.mu.Unlock()
	if !replace && k.sets.Contains(key) {
		return ErrKeyExists
	}
	if err == nil {
		k.put(key, s.contents)
	}
	return err
}
