package set

import (
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/set/internal/table"
)

// A snapshot is a keyspace at one moment. It shares the sets, which nothing changes in
// place while it may still read them: a command sets the old contents aside for it,
// and works on a copy. So its reader needs no lock.
type snapshot struct {
	shards []savedShard
	now    clock // at that moment

	keys, expiring int // how many are live, and how many of those have an expiry

	// passed is a fixedHash. The reader has finished with the keys whose own is lower.
	passed atomic.Int64
}

// A savedShard is a snapshot's part in a shard, whose lock guards it.
type savedShard struct {
	*shard
	passed *atomic.Int64

	// aside has the keys whose present sets the snapshot does not share. Until the shard is
	// listed, it also has what they had at the moment: nothing, for a new one.
	aside    table.Table[stored]
	isListed bool
}

func (s *savedShard) needs(key table.Key) bool {
	return int64(fixedHash(key.Name)) >= s.passed.Load() && s.aside.Find(key) == nil
}

func (sh *shard) isToBeSaved(key table.Key) bool {
	return slices.ContainsFunc(sh.saves, func(s *savedShard) bool { return s.needs(key) })
}

// setAside gives the set at key to the snapshots that need it. The caller must replace it.
func (sh *shard) setAside(key table.Key) {
	for _, s := range sh.saves {
		if !s.needs(key) {
			continue
		}
		e := s.aside.Add(key)
		e.Key = strings.Clone(key.Name)
		if old := sh.sets.Find(key); old != nil && !s.isListed {
			e.Value = *old
		}
	}
}

// forget drops a deleted key from the snapshots that keep no set for it.
func (sh *shard) forget(key table.Key) {
	for _, s := range sh.saves {
		if old := s.aside.Find(key); old != nil && !unpack(*old).exists() {
			s.aside.Remove(key)
		}
	}
}

// openSnapshot takes time only for the shards, and lets readers go on. The snapshot must be closed.
func (k *Keyspace) openSnapshot() *snapshot {
	s := new(snapshot)
	s.passed.Store(math.MinInt64)
	h := k.hold(allShards, 0)
	defer h.release()
	for i := range h.locked.ascending {
		s.shards = append(s.shards, savedShard{shard: k.shards[i].Load(), passed: &s.passed})
	}
	for i := range s.shards {
		saved := &s.shards[i]
		saved.enlisting.Lock()
		saved.saves = append(saved.saves, saved)
		saved.enlisting.Unlock()
		expired := saved.deadlines.countExpired(&h.now)
		s.keys += saved.sets.Len() - expired
		s.expiring += saved.deadlines.Len() - expired
	}
	s.now = h.now
	return s
}

func (s *snapshot) close() {
	for i := range s.shards {
		saved := &s.shards[i]
		saved.mu.RLock()
		saved.enlisting.Lock()
		saved.saves = slices.DeleteFunc(saved.saves, func(other *savedShard) bool { return other == saved })
		saved.enlisting.Unlock()
		saved.mu.RUnlock()
	}
}

// entries returns the keys and the handles of their sets. It locks one shard at a time.
func (s *snapshot) entries() []table.Entry[stored] {
	all := make([]table.Entry[stored], 0, s.keys)
	for i := range s.shards {
		all = s.shards[i].appendEntries(all)
	}
	if len(all) == s.keys {
		return all
	}
	return slices.DeleteFunc(all, func(e table.Entry[stored]) bool { return e.Value.hasExpired(&s.now) })
}

// appendEntries lists the shard. It may change aside, which no other reader looks at.
func (s *savedShard) appendEntries(dst []table.Entry[stored]) []table.Entry[stored] {
	s.mu.RLock()
	defer s.mu.RUnlock()
	s.isListed = true
	if s.aside.Len() == 0 {
		return s.sets.AppendEntries(dst)
	}
	for run := range s.sets.Buckets() {
		for _, e := range run {
			if !s.aside.Contains(e.Key) {
				dst = append(dst, e)
			}
		}
	}
	var unshared table.Table[stored]
	for run := range s.aside.Buckets() {
		for _, e := range run {
			if unpack(e.Value).exists() {
				dst = append(dst, e)
			}
			if key := table.KeyOf(e.Key); s.sets.Find(key) != nil {
				unshared.Add(key)
			}
		}
	}
	s.aside = unshared
	return dst
}

// inOrder yields the entries in the order of a file, and tells the commands how far it is.
func (s *snapshot) inOrder(yield func(table.Entry[stored]) bool) {
	isAfterLarge := false
	for some := range inFixedOrder(s.entries()) {
		s.passed.Store(int64(fixedHash(some[0].Key)))
		for _, e := range some {
			kernel.Prefetch(block.Of(unpack(e.Value).ints).Start(), 0)
		}
		for i, e := range some {
			some[i] = table.Entry[stored]{} // so that its set can be collected once it is written
			if isAfterLarge {               // a needless copy of that one would be dear
				s.passed.Store(int64(fixedHash(e.Key)))
			}
			isAfterLarge = unpack(e.Value).large != nil
			if !yield(e) {
				return
			}
		}
	}
}
