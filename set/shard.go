package set

import (
	"strings"
	"sync"

	"github.com/intset/intset/set/internal/rdb"
	"github.com/intset/intset/set/internal/table"
)

// A shard is a share of a keyspace's keys. Its methods need mu held.
type shard struct {
	mu        sync.RWMutex
	saves     []*savedShard // of the snapshots that are open
	enlisting sync.Mutex    // orders those that change saves, which hold mu only for reading
	deadlines *deadlines    // nil unless some key expires
	_         [16]byte      // readers write to mu, so the table is on other cache lines
	sets      table.Table[stored]
}

// find returns what is stored for a key, or nothing if it is absent or has expired. A nil shard has no keys.
func (sh *shard) find(key table.Key, now *clock) stored {
	if sh != nil {
		if found := sh.sets.Find(key); found != nil && !found.hasExpired(now) {
			return *found
		}
	}
	return stored{}
}

// get returns the set at key, for reading only.
func (sh *shard) get(key table.Key, now *clock) contents {
	if sh == nil {
		return contents{}
	}
	switch found := sh.sets.Find(key); {
	case found == nil:
		return contents{}
	case found.Second() == nil:
		return unpackLasting(*found)
	}
	return unpack(sh.find(key, now))
}

// put makes c the set at key, with an expiry that may be rdb.Never. Like change, it returns how many more
// keys the table has.
func (sh *shard) put(key table.Key, c contents, expiry int64) int {
	old := sh.sets.Find(key)
	if len(sh.saves) > 0 && (old != nil || c.size() > 0) {
		sh.setAside(key)
	}
	return sh.replace(key, old, c, expiry)
}

// delete is put for no set.
func (sh *shard) delete(key table.Key) int { return sh.put(key, contents{}, rdb.Never) }

// putAll is put for each of the sets. It may take over their table.
func (sh *shard) putAll(sets *table.Table[stored], someExpire bool) (added int) {
	if sh.sets.Len() == 0 && len(sh.saves) == 0 && !someExpire {
		sh.sets = *sets
		return sets.Len()
	}
	for entries := range sets.Buckets() {
		for _, e := range entries {
			added += sh.put(table.KeyOf(e.Key), unpack(e.Value), e.Value.expiry())
		}
	}
	return added
}

// An edit changes a set in place.
type edit struct {
	// apply gets a copy of the handle, since a keyspace does not keep whole Sets.
	apply func(Set) contents

	// isIdle reports that apply would change nothing. It is asked only to spare a copy.
	isIdle func(contents) bool
}

// change applies an edit to the set at key, which keeps its expiry.
func (sh *shard) change(key table.Key, c config, e edit, now *clock) int {
	s := Set{config: c}
	expiry := int64(rdb.Never)
	old := sh.sets.Find(key)
	switch {
	case old == nil:
		s = c.empty()
	case old.Second() == nil:
		s.contents = unpackLasting(*old)
	case old.hasExpired(now):
		deleted := sh.delete(key)
		return deleted + sh.change(key, c, e, now)
	default:
		s.contents = unpack(*old)
		expiry = old.expiry()
	}
	if len(sh.saves) > 0 && sh.isToBeSaved(key) {
		if e.isIdle(s.contents) {
			return 0
		}
		sh.setAside(key)
		s.contents = s.clone()
	}
	return sh.replace(key, old, e.apply(s), expiry)
}

// mostLeftOver is the bytes of table that an empty shard may keep for its next key.
const mostLeftOver = 96

// replace stores a set in the place of old, which is nil for a new key. An empty set deletes the key.
func (sh *shard) replace(key table.Key, old *stored, c contents, expiry int64) (added int) {
	if c.isEmpty() {
		return sh.remove(key, old)
	}
	if old == nil {
		entry := sh.sets.Add(key)
		entry.Key = strings.Clone(key.Name) // it may be part of a larger string
		old = &entry.Value
		added = 1
	}
	if expiry == rdb.Never && old.Second() == nil {
		*old = c.pack()
	} else {
		*old = sh.reschedule(key, old.Second(), c.pack(), expiry)
	}
	return added
}

func (sh *shard) remove(key table.Key, old *stored) (added int) {
	if old == nil {
		return 0
	}
	if e := old.Second(); e != nil {
		sh.unschedule(e)
	}
	sh.sets.Remove(key)
	if sh.sets.Len() == 0 && sh.sets.MemoryUsage() > mostLeftOver {
		sh.sets = table.Coarse[stored]()
	}
	sh.forget(key)
	return -1
}
