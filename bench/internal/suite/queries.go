package suite

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

// An answerer appends up to n of a query's values from a cursor on, and builds all that it needs for that.
type answerer func(dst []uint32, q *workload.Query, from uint32, n int) []uint32

func byQuery(dst []uint32, q *workload.Query, from uint32, n int) []uint32 {
	all := sorted.Any(q.Unions[0]...)
	for _, lists := range q.Unions[1:] {
		all = all.And(sorted.Any(lists...))
	}
	if q.Excluded != nil {
		all = all.Without(sorted.Any(q.Excluded...))
	}
	return all.Range(from, math.MaxUint32).AppendFirst(dst, n)
}

func bySeeking(dst []uint32, q *workload.Query, from uint32, n int) []uint32 {
	all := workload.Each(q.Unions, func(lists [][]uint32) peer.Seeker { return peer.SeekUnion(lists, from) })
	return peer.Leapfrog(dst, n, all, peer.SeekUnion(q.Excluded, from))
}

// byMultimap has each list under a key already.
func byMultimap(queries []workload.Query) answerer {
	var b multimap.Batch[uint32, uint32]
	var lastKey uint32
	keys := prepared(queries, func(list []uint32) uint32 {
		lastKey++
		b.Insert(lastKey, list...)
		return lastKey
	})
	m := multimap.New(&b)
	return func(dst []uint32, q *workload.Query, from uint32, n int) []uint32 {
		unions := keys[q.Number]
		all := m.Any(unions[0]...)
		for _, union := range unions[1 : len(unions)-1] {
			all = all.And(m.Any(union...))
		}
		return all.Without(m.Any(unions[len(unions)-1]...)).Range(from, math.MaxUint32).AppendFirst(dst, n)
	}
}

// prepared returns the unions of each query, and then its excluded lists, with each distinct list converted once.
func prepared[T any](queries []workload.Query, convert func(list []uint32) T) [][][]T {
	converted := map[*uint32]T{}
	once := func(list []uint32) T {
		if _, ok := converted[&list[0]]; !ok {
			converted[&list[0]] = convert(list)
		}
		return converted[&list[0]]
	}
	return workload.Each(queries, func(q workload.Query) [][]T {
		return workload.Each(append(slices.Clone(q.Unions), q.Excluded), func(lists [][]uint32) []T { return workload.Each(lists, once) })
	})
}

// byCalls goes from the smallest union up. It builds a later one only if that is smaller than a pass over each of its lists.
func byCalls() answerer {
	var tails [][]uint32
	var spare []uint32
	return func(dst []uint32, q *workload.Query, from uint32, n int) []uint32 {
		cut := func(lists [][]uint32) (_ [][]uint32, size int) {
			tails = tails[:0]
			for _, list := range lists {
				if start, _ := sorted.Search(list, from); start < len(list) {
					tails = append(tails, list[start:])
					size = size + len(list) - start
				}
			}
			return tails, size
		}
		unite := func(room *[]uint32, lists [][]uint32) []uint32 {
			if len(lists) == 1 {
				return lists[0]
			}
			*room = sorted.AppendUnion((*room)[:0], lists...)
			return *room
		}
		lists, _ := cut(q.Unions[0])
		hits := unite(&dst, lists)
		for _, union := range q.Unions[1:] {
			if lists, size := cut(union); len(lists) > 1 && size > len(hits)*len(lists) {
				missing := hits
				for _, list := range lists {
					spare = sorted.AppendDifference(spare[:0], missing, list)
					missing = spare
				}
				hits = sorted.AppendDifference(dst[:0], hits, missing)
			} else {
				hits = sorted.AppendIntersection(dst[:0], hits, unite(&spare, lists))
			}
		}
		for _, list := range q.Excluded {
			hits = sorted.AppendDifference(dst[:0], hits, list)
		}
		return hits[:min(n, len(hits))]
	}
}

// byRoaring has each list as a bitmap already.
func byRoaring(queries []workload.Query) answerer {
	bitmaps := prepared(queries, peer.BitmapOf)
	return func(dst []uint32, q *workload.Query, from uint32, n int) []uint32 {
		unions := bitmaps[q.Number]
		hits := unions[0][0]
		if len(unions[0]) > 1 {
			hits = roaring.FastOr(unions[0]...)
		}
		for i, union := range unions[1 : len(unions)-1] {
			switch {
			case len(union) > 1 && len(union) < 10:
				if i == 0 {
					hits = hits.Clone()
				}
				hits.AndAny(union...)
			case len(union) > 1:
				hits = roaring.And(hits, roaring.FastOr(union...))
			case i == 0:
				hits = roaring.And(hits, union[0])
			default:
				hits.And(union[0])
			}
		}
		for _, excluded := range unions[len(unions)-1] {
			hits = roaring.AndNot(hits, excluded)
		}
		if n > cap(dst) {
			return dst[:hits.ManyIterator().NextMany(dst[:cap(dst)])]
		}
		values := hits.Iterator()
		for values.AdvanceIfNeeded(from); len(dst) < n && values.HasNext(); {
			dst = append(dst, values.Next())
		}
		return dst
	}
}

// queryJobs are for a page, and for all hits of fewer queries.
func queryJobs(k workload.QueryKind, ours answerer) (page, all job) {
	answerers := []answerer{ours, bySeeking, byCalls(), byRoaring(k.Queries)}
	dst := make([]uint32, 0, 1<<20)
	loops := func(queries []workload.Query, isPaged int) []func() int {
		return workload.Each(answerers, func(answer answerer) func() int {
			return func() int {
				return sum(queries, func(q *workload.Query) int {
					hits := answer(dst, q, q.From*uint32(isPaged), []int{math.MaxInt, q.Page}[isPaged])
					return len(hits) + sum(hits[max(len(hits)-1, 0):], func(last *uint32) int { return int(*last) })
				})
			}
		})
	}
	few := k.Queries[:len(k.Queries)/5]
	return listRow(k.Name, len(k.Queries), loops(k.Queries, 1)...), listRow(k.Name, len(few), loops(few, 0)...)
}

func (s *suite) queries() {
	root := strings.TrimSpace(string(must.Have(exec.Command("go", "env", "GOROOT").Output())))
	kinds := append(workload.LabelQueries(1_000_000), workload.WordQueries(os.DirFS(filepath.Join(root, "src"))))
	for _, g := range s.graphs() {
		kinds = append(kinds, g.Work().Suggestions())
	}
	raceOn := func(title string, ours func(workload.QueryKind) answerer) *table {
		t := s.table(title, "ns", "seeking", "plain calls", "roaring")
		for _, k := range kinds {
			page, all := queryJobs(k, ours(k))
			t.race(page, "a page", "a page")
			t.race(all, "all hits", "all hits")
		}
		t.summarize()
		return t
	}
	t := raceOn("Queries on slices", func(workload.QueryKind) answerer { return byQuery })
	t.plot("queries on slices: a page", "", "a page")
	t.plot("queries on slices: all hits", "", "all hits")
	t = raceOn("Queries on a multimap", func(k workload.QueryKind) answerer { return byMultimap(k.Queries) })
	t.plot("queries on a multimap: a page", "", "a page")
	t.plot("queries on a multimap: all hits", "", "all hits")
}
