package set

import (
	"io"
	"math"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/set/internal/rdb"
)

// WriteRDB writes all sets as database 0 of an RDB file that Redis and Valkey start from.
// Keyspaces with the same keys, members, expiries and options give the same bytes.
//
// The file is k at the moment of the call, and commands go on while it is written: w
// itself may use k, and saves may overlap. A save takes about 50 bytes for each key, and
// a copy of each set that is changed before the save has reached it.
//
// After an error, what was written is no whole file. The example shows how to save so
// that a failure leaves the previous one.
func (k *Keyspace) WriteRDB(w io.Writer) error {
	moment := k.openSnapshot()
	defer moment.close()
	file := rdb.NewWriter(w, moment.keys, moment.expiring)
	for e := range moment.inOrder {
		if at := e.Value.expiry(); at != rdb.Never {
			file.Expiry(at)
		}
		k.config.write(file, e.Key, unpack(e.Value))
		if file.Failed() {
			break
		}
	}
	return file.Close()
}

// write writes a set in the form that it would have if it were new.
func (c config) write(file *rdb.Writer, key string, members contents) {
	ints := members.integers()
	if c.qualifies(members) {
		b := block.Of(members.ints)
		if members.large != nil || b.Span().Needs(2) < b.Width() {
			b = block.Of(ints.Flat())
		}
		file.Intset(key, b)
		return
	}
	file.Plain(key, members.size())
	for run := range ints.Runs(math.MinInt64) {
		file.Ints(run)
	}
	for some := range inFixedOrder(members.strings().AppendEntries(nil)) {
		for _, e := range some {
			file.String(e.Key)
		}
	}
}
