package set

import "github.com/intset/intset/internal/block"

// MemoryUsage returns the bytes of heap that a key and its set take, with their share
// of the table of keys, or false if there is no such key.
func (k *Keyspace) MemoryUsage(key string) (int, bool) {
	share := k.tableShare()
	c, sh := k.read(key)
	defer sh.doneReading()
	if c.isEmpty() {
		return 0, false
	}
	return c.memoryUsage() + block.Allocated(len(key)) + share, true
}

// A census is the size of the shards and their tables at some time.
type census struct{ keys, bytes int }

// tableShare returns the bytes for each key. It counts anew only once their number has
// changed by a 32nd, so that asking about every key takes linear time.
func (k *Keyspace) tableShare() int {
	c, keys := k.census.Load(), k.DBSize()
	if c == nil || max(keys-c.keys, c.keys-keys) > keys/32 {
		c = new(census)
		for i := range k.existing(allShards).ascending {
			sh := k.shards[i].Load()
			sh.lockForReading()
			c.keys, c.bytes = c.keys+sh.sets.Len(), c.bytes+block.SizeOf[shard](1)+sh.sets.MemoryUsage()
			sh.doneReading()
		}
		k.census.Store(c)
	}
	return c.bytes / max(c.keys, 1)
}
