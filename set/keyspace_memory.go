package set

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/set/internal/table"
)

// MemoryUsage returns the bytes of heap that a key and its set take, with their share
// of the table of keys, or false if there is no such key.
func (k *Keyspace) MemoryUsage(key string) (int, bool) {
	share := k.tableShare()
	hashed := table.KeyOf(key)
	h := k.hold(shardsOf(hashed), 0)
	defer h.release()
	found := h.shard(hashed).find(hashed, &h.now)
	c := unpack(found)
	if c.isEmpty() {
		return 0, false
	}
	size := c.memoryUsage() + block.Allocated(len(key)) + share
	if found.Second() != nil {
		size += block.SizeOf[expiring](1) + block.Allocated(len(key)) + block.SizeOf[*expiring](1)
	}
	return size, true
}

// A census is the size of the shards and their tables at some time.
type census struct{ keys, bytes int }

// tableShare returns the bytes for each key. It counts anew only once their number has
// changed by a 32nd, so that asking about every key takes linear time.
func (k *Keyspace) tableShare() int {
	c := k.census.Load()
	keys := int(k.size.Load())
	if c == nil || max(keys-c.keys, c.keys-keys) > keys/32 {
		c = new(census)
		for i := range k.existing(allShards).ascending {
			sh := k.shards[i].Load()
			sh.lockForReading()
			c.keys += sh.sets.Len()
			c.bytes += block.SizeOf[shard](1) + sh.sets.MemoryUsage()
			sh.doneReading()
		}
		k.census.Store(c)
	}
	return c.bytes / max(c.keys, 1)
}
