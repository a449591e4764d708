package set

import (
	"errors"
	"slices"
	"sync"

	"github.com/intset/intset/set/internal/glob"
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
	sets   map[string]*Set
	config config
}

// NewKeyspace returns an empty keyspace whose sets have the given options.
func NewKeyspace(opts ...Option) *Keyspace { return &Keyspace{config: newConfig(opts)} }

// get returns the set at key, for reading only. Like put and update, it needs k.mu held.
func (k *Keyspace) get(key string) *Set { return orEmpty(k.sets[key]) }

// put makes s the set at key.
func (k *Keyspace) put(key string, s *Set) {
	if s.Len() == 0 {
		delete(k.sets, key)
		return
	}
	if k.sets == nil {
		k.sets = map[string]*Set{}
	}
	k.sets[key] = s
}

// update changes the set at key, and creates or deletes the key as that requires.
func (k *Keyspace) update(key string, change func(*Set)) {
	s, existed := k.sets[key]
	if !existed {
		s = k.config.empty()
	}
	change(s)
	if !existed || s.Len() == 0 {
		k.put(key, s)
	}
}

// Del deletes the keys and returns how many existed.
func (k *Keyspace) Del(keys ...string) int {
	k.mu.Lock()
	defer k.mu.Unlock()
	before := len(k.sets)
	for _, key := range keys {
		delete(k.sets, key)
	}
	return before - len(k.sets)
}

// Exists returns how many of the keys exist. A repeated key counts each time.
func (k *Keyspace) Exists(keys ...string) int {
	k.mu.RLock()
	defer k.mu.RUnlock()
	n := 0
	for _, key := range keys {
		if k.sets[key] != nil {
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
	for key := range k.sets {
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
	return s.Encoding(), s.Len() > 0
}

// Dump returns the payload of the set at key, or false if there is none.
func (k *Keyspace) Dump(key string) ([]byte, bool) {
	k.mu.RLock()
	defer k.mu.RUnlock()
	payload, err := k.get(key).Dump()
	return payload, err == nil
}

// Restore stores the set in a payload at key. If the key exists and replace is
// false, it returns ErrKeyExists. On any error the key is unchanged.
func (k *Keyspace) Restore(key string, payload []byte, replace bool) error {
	s, err := k.config.restore(payload) // before locking: it may take a while
	k.mu.Lock()
	defer k.mu.Unlock()
	if !replace && k.sets[key] != nil {
		return ErrKeyExists
	}
	if err == nil {
		k.put(key, s)
	}
	return err
}
