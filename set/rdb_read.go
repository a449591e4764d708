package set

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/intset/intset/internal/kernel"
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
		err := newConfig(opts).eachSet(r, func(key rdb.Key, s Set, _ bool) bool {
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
func (c config) eachSet(r io.Reader, visit func(key rdb.Key, s Set, hasExpiringMembers bool) bool) error {
	file := rdb.NewFile(r)
	l := loader{config: c}
	for {
		l.hasExpiringMembers = false
		key, ok := file.Next(&l)
		if !ok {
			return file.Err()
		}
		s := l.take()
		if len(key.Expired) > 0 {
			s.removeAll(key.Expired)
			s = c.settle(s.contents)
		}
		if s.Len() > 0 && !visit(key, s, l.hasExpiringMembers) {
			return nil
		}
	}
}

// ReadRDB stores the sets of one database of an RDB file, and returns their number.
// They replace keys of the same name. Sets that have expired are left out, and the
// others keep their expiry. A set with a single member that has yet to expire is an error.
//
// On an error, which is as for [RDBEntries], k is unchanged. It is locked only once the
// whole file has been read, and other commands see all of the sets arrive at once.
func (k *Keyspace) ReadRDB(r io.Reader, db int) (int, error) {
	if db < 0 {
		return 0, fmt.Errorf("intset: database %d is out of range: it must not be negative", db)
	}
	loaded, someExpire, err := k.config.readDatabase(r, db)
	if err != nil {
		return 0, err
	}
	var filled shards
	for i := range loaded {
		filled |= shards(kernel.Bit(loaded[i].Len() > 0)) << i
	}
	if someExpire {
		k.hasExpiries.Store(true)
	}
	h := k.hold(0, filled)
	defer h.release()
	n := 0
	for i := range filled.ascending {
		n += loaded[i].Len()
		h.added += k.shards[i].Load().putAll(&loaded[i], someExpire)
	}
	return n, nil
}

// A record is a set that has been read, and where its key is in the file.
type record struct {
	key    table.Key
	set    stored
	offset int64
}

// readDatabase returns a table for each shard, and whether any key in them has an expiry.
func (c config) readDatabase(r io.Reader, db int) (tables []table.Table[stored], someExpire bool, err error) {
	// The file's own count of keys is only a claim, so they are gathered in chunks,
	// which are never moved, and the tables are sized by those.
	var records [shardCount]chunked[record]
	var refusal error
	now := time.Now().UnixMilli()
	err = c.eachSet(r, func(key rdb.Key, s Set, hasExpiringMembers bool) bool {
		if key.DB != db || key.Expires != rdb.Never && key.Expires < now {
			return true
		}
		if hasExpiringMembers {
			refusal = key.Refuse("it holds a set whose members expire, which is not supported; " +
				"RDBEntries gives the members that are live now")
			return false
		}
		hashed := table.KeyOf(key.Name)
		r := records[indexOf(hashed)].extend()
		*r = record{key: hashed, set: s.pack(), offset: key.Offset}
		if key.Expires != rdb.Never {
			r.set.SetSecond(&expiring{set: r.set, at: key.Expires})
			someExpire = true
		}
		return true
	})
	if err = cmp.Or(err, refusal); err != nil {
		return nil, false, err
	}
	tables = make([]table.Table[stored], shardCount)
	firstRepeat := rdb.Key{Offset: math.MaxInt64}
	var builder table.Builder[stored]
	for i, chunks := range records {
		for _, chunk := range chunks {
			for j := range chunk {
				builder.Add(chunk[j].key, chunk[j].set)
			}
		}
		tables[i] = table.Coarse[stored]()
		if repeat := builder.Fill(&tables[i]); repeat >= 0 {
			if r := slices.Concat(chunks...)[repeat]; r.offset < firstRepeat.Offset {
				firstRepeat = rdb.Key{Name: r.key.Name, Offset: r.offset}
			}
		}
		records[i] = nil
	}
	if firstRepeat.Offset != math.MaxInt64 {
		return nil, false, firstRepeat.Refuse("the key is repeated")
	}
	return tables, someExpire, nil
}

type chunked[T any] [][]T

// extend adds an item, and returns it in place.
func (c *chunked[T]) extend() *T {
	const longest = 8 // as a power of two
	if n := len(*c); n == 0 || len((*c)[n-1]) == cap((*c)[n-1]) {
		*c = append(*c, make([]T, 0, 1<<min(n+1, longest)))
	}
	last := &(*c)[len(*c)-1]
	*last = (*last)[:len(*last)+1]
	return &(*last)[len(*last)-1]
}
