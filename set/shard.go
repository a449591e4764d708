package set

import (
	"strings"
	"sync"

	"github.com/intset/intset/set/internal/table"
)

// A shard is a share of a keyspace's keys. Its methods need mu held.
type shard struct {
	mu        sync.RWMutex
	saves     []*savedShard // of the snapshots that are open
	enlisting sync.Mutex    // orders those that change saves, which hold mu only for reading
	_         [24]byte      // readers write to mu, so the table is on other cache lines
	sets      table.Table[stored]
}

// get returns the set at key, for reading only. A nil shard has no keys.
func (sh *shard) get(key table.Key) contents {
	if sh != nil {
		if found := sh.sets.Find(key); found != nil {
			return unpack(*found)
		}
	}
	return contents{}
}

// put makes c the set at key. Like change, it returns how many more keys there are.
func (sh *shard) put(key table.Key, c contents) int {
	old := sh.sets.Find(key)
	if len(sh.saves) > 0 && (old != nil || c.size() > 0) {
		sh.setAside(key)
	}
	return sh.replace(key, old, c)
}

// putAll is put for each of the sets. It may take over their table.
func (sh *shard) putAll(sets *table.Table[stored]) (added int) {
	if sh.sets.Len() == 0 && len(sh.saves) == 0 {
		sh.sets = *sets
		return sets.Len()
	}
	for run := range sets.Runs() {
		for _, e := range run {
			added += sh.put(table.KeyOf(e.Key), unpack(e.Value))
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

func (sh *shard) change(key table.Key, c config, e edit) int {
	s, old := Set{config: c}, sh.sets.Find(key)
	if old != nil {
		s.contents = unpack(*old)
	} else {
		s = c.empty()
	}
	if len(sh.saves) > 0 && sh.isToBeSaved(key) {
		if e.isIdle(s.contents) {
			return 0
		}
		sh.setAside(key)
		s.contents = s.clone()
	}
	return sh.replace(key, old, e.apply(s))
}

// mostLeftOver is the bytes of table that an empty shard may keep for its next key.
const mostLeftOver = 96

func (sh *shard) replace(key table.Key, old *stored, c contents) int {
	switch isEmpty := c.isEmpty(); {
	case old == nil && !isEmpty:
		name := strings.Clone(key.Name) // it may be part of a larger string
		*sh.sets.Add(key) = table.Entry[stored]{Key: name, Value: c.pack()}
		return 1
	case old == nil:
	case isEmpty:
		if sh.sets.Remove(key); sh.sets.Len() == 0 && sh.sets.MemoryUsage() > mostLeftOver {
			sh.sets = table.Coarse[stored]()
		}
		sh.forget(key)
		return -1
	default:
		*old = c.pack()
	}
	return 0
}
