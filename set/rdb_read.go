package set

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"time"

	"github.com/intset/intset/set/internal/rdb"
	"github.com/intset/intset/set/internal/table"
)

// An Entry is a set in an RDB file.
type Entry struct {
	DB      int
	Key     string
	Set     *Set
	Expires time.Time // zero if it never does
}

// RDBEntries yields every set of an RDB file from Redis, Valkey, KeyDB or Dragonfly, in
// the file's order and whether or not it has expired, and passes over everything else.
// Single members that have expired are left out. It needs memory for one set at a time.
//
// An error is yielded last. One about the file wraps ErrInvalid, and one of r wraps
// that. The checksum comes at the end of the file, so the sets are known to be good
// only once the loop has ended with no error.
func RDBEntries(r io.Reader, opts ...Option) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		err := newConfig(opts).eachSet(r, func(key rdb.Key, s Set) bool {
			entry := Entry{DB: key.DB, Key: key.Name, Set: &s}
			if key.Expires != rdb.Never {
				entry.Expires = time.UnixMilli(key.Expires)
			}
			return yield(entry, nil)
		})
		if err != nil {
			yield(Entry{}, err)
		}
	}
}

// eachSet visits the sets of a file until visit returns false. Like Redis, it passes
// over an empty one.
func (c config) eachSet(r io.Reader, visit func(rdb.Key, Set) bool) error {
	file, l := rdb.NewFile(r), loader{config: c}
	for {
		key, ok := file.Next(&l)
		if !ok {
			return file.Err()
		}
		s := l.take()
		if len(key.Expired) > 0 {
			s.removeAll(key.Expired)
			s = c.settle(s.contents)
		}
		if s.Len() > 0 && !visit(key, s) {
			return nil
		}
	}
}

// ReadRDB stores the sets of one database of an RDB file, and returns their number.
// They replace keys of the same name. Sets that have expired are left out, and the
// others lose their expiry, since a Keyspace has none.
//
// On an error, which is as for [RDBEntries], k is unchanged. It is locked only once the
// whole file has been read, and other commands see all of the sets arrive at once.
func (k *Keyspace) ReadRDB(r io.Reader, db int) (int, error) {
	if db < 0 {
		return 0, fmt.Errorf("intset: database %d is out of range: it must not be negative", db)
	}
	loaded, err := k.config.readDatabase(r, db)
	if err != nil {
		return 0, err
	}
	n := loaded.Len()
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.sets.Len() == 0 {
		k.sets = *loaded
		return n, nil
	}
	for _, e := range loaded.AppendEntries(nil) {
		k.put(e.Key, e.Value)
	}
	return n, nil
}

func (c config) readDatabase(r io.Reader, db int) (*table.Table[contents], error) {
	// The file's own count of keys is only a claim, so they are gathered in chunks,
	// which are never moved, and the table is sized by those.
	var entries chunked[table.Entry[contents]]
	var offsets chunked[int64]
	now := time.Now().UnixMilli()
	err := c.eachSet(r, func(key rdb.Key, s Set) bool {
		if key.DB == db && (key.Expires == rdb.Never || key.Expires >= now) {
			entries.add(table.Entry[contents]{Key: key.Name, Value: s.contents})
			offsets.add(key.Offset)
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	all := slices.Concat(entries...)
	sets, i := table.Build(len(all), func(i int) (table.Key, contents) { return table.KeyOf(all[i].Key), all[i].Value })
	if i >= 0 {
		return nil, rdb.Key{Name: all[i].Key, Offset: slices.Concat(offsets...)[i]}.Repeated()
	}
	return &sets, nil
}

type chunked[T any] [][]T

func (c *chunked[T]) add(item T) {
	const longest = 12 // as a power of two
	if n := len(*c); n == 0 || len((*c)[n-1]) == cap((*c)[n-1]) {
		*c = append(*c, make([]T, 0, 1<<min(n, longest)))
	}
	last := &(*c)[len(*c)-1]
	*last = append(*last, item)
}
