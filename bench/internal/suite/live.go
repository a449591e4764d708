package suite

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"time"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
)

// A liveRelation is the tag index on this library.
type liveRelation struct {
	current atomic.Pointer[multimap.Relation[uint32, uint32]]
	batch   multimap.Batch[uint32, uint32]
}

func newLiveRelation(lists [][]uint32, _ int) peer.LiveIndex {
	x := new(liveRelation)
	x.current.Store(multimap.NewRelation(indexOf(lists)))
	return x
}

func (x *liveRelation) Search(q peer.TagQuery, page []uint32) (n, total int) {
	m := x.current.Load().ByKey()
	hits := m.Any(q.A).And(m.Any(q.B, q.C)).Without(m.Any(q.D))
	return len(hits.After(q.After).AppendFirst(page[:0], len(page))), hits.Len()
}

func (x *liveRelation) Flip(tag, document uint32) {
	r := x.current.Load()
	x.batch.Reset()
	if r.ByValue().Contains(document, tag) {
		x.batch.Remove(tag, document)
	} else {
		x.batch.Insert(tag, document)
	}
	x.current.Store(r.Apply(&x.batch))
}

var liveIndexes = []struct {
	name  string
	build func(lists [][]uint32, documents int) peer.LiveIndex
}{
	{"Relation", newLiveRelation},
	{"roaring under a lock", peer.NewLockedIndex},
	{"roaring, copied on write", peer.NewCopyingIndex},
}

// liveWork returns queries and changes, whose tags are drawn as often as documents have them.
func liveWork(lists [][]uint32, documents int) (queries []peer.TagQuery, flips []pair) {
	random := rand.New(rand.NewPCG(20, 20))
	var tags []uint32
	for tag, list := range lists {
		tags = append(tags, slices.Repeat([]uint32{uint32(tag)}, len(list))...)
	}
	tag := func() uint32 { return tags[random.IntN(len(tags))] }
	document := func() uint32 { return uint32(random.IntN(documents)) }
	for range workload.StreamLength / 16 {
		queries = append(queries, peer.TagQuery{A: tag(), B: tag(), C: tag(), D: tag(), After: document()})
		flips = append(flips, pair{tag(), document()})
	}
	return queries, flips
}

const changesPerSecond = 2000

// runLive reads for some time while a writer keeps to its schedule. It returns the number of queries, and how long
// each change took.
func runLive(x peer.LiveIndex, queries []peer.TagQuery, flips []pair, duration time.Duration) (answered int, writes []time.Duration) {
	var isOver atomic.Bool
	go func() {
		defer isOver.Store(true)
		for start := time.Now(); time.Since(start) < duration; {
			time.Sleep(time.Until(start.Add(time.Duration(len(writes)) * time.Second / changesPerSecond)))
			f := flips[len(writes)%len(flips)]
			began := time.Now()
			x.Flip(f[0], f[1])
			writes = append(writes, time.Since(began))
		}
	}()
	for page := make([]uint32, 20); !isOver.Load(); answered++ {
		x.Search(queries[answered%len(queries)], page)
	}
	return answered, writes
}

// liveIndex has one index alive at a time, so that each pays for its own collections.
func (s *suite) liveIndex(lists [][]uint32, documents int, duration time.Duration) {
	s.Heading("A live tag index", "index", "queries (per second)", "changes (per second)", "99% of changes within (microseconds)", "memory (MB)")
	queries, flips := liveWork(lists, documents)
	for _, index := range liveIndexes {
		var x peer.LiveIndex
		bytes := testkit.Retained(1, func() peer.LiveIndex {
			x = index.build(lists, documents)
			return x
		})
		answered, writes := runLive(x, queries, flips, duration)
		slices.Sort(writes)
		slowest := writes[len(writes)*99/100]
		s.Row(index.name, []float64{float64(answered) / duration.Seconds(), float64(len(writes)) / duration.Seconds(), 1e6 * slowest.Seconds(), bytes / 1e6})
	}
}
