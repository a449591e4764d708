package fuzz

import (
	"cmp"
	"maps"
	"slices"
	"testing"

	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

// FuzzRelation holds both directions of a relation, its facets and what is reachable in it to a map of maps.
func FuzzRelation(f *testing.F) {
	seed(f, 200)
	f.Fuzz(func(t *testing.T, input []byte) {
		p := program(input)
		withSmallLeaves(t, &p)
		pick(&p,
			checkRelation[int8, documentID], checkRelation[documentID, int8], checkRelation[int64, uint8],
			checkRelation[uint16, int16], checkRelation[uint32, uint32],
		)(t, stretched(p))
		pick(&p, checkReachable[int32], checkReachable[uint32])(t, stretched(p))
	})
}

func checkRelation[K, V integer](t *testing.T, p program) {
	var r *multimap.Relation[K, V]
	var v version[K, V]
	for range 6 {
		before := r
		switch p.byte() % 6 {
		case 0:
			gone := v.someLists(&p).AppendLast(nil, p.size())
			v = v.copied(func(value V) bool { return !slices.Contains(gone, value) })
			r = r.WithoutValues(append(gone, gone[:len(gone)/2]...))
		case 1:
			r = multimap.NewRelation(r.ByKey())
			before = nil
		default:
			var b *multimap.Batch[K, V]
			v, b = v.withBatch(&p)
			r = r.Apply(b)
		}
		v.Map = r.ByKey()
		if !r.ByValue().Equal(v.Transpose()) || before != nil && (r == before) != v.Equal(before.ByKey()) {
			t.Fatalf("the map by value is %v, and that by key %v; or a copy was made for nothing", r.ByValue(), v.Map)
		}
	}
	v.check(t)
	hits := queryMaker[V]{program: &p, operand: func() modelQuery[V] { return v.someLists(&p) }}
	among := queryMaker[K]{program: &p, operand: v.allKeys, values: v.allKeys().want}
	for range 4 {
		checkFacets(t, r, v, pick(&p, 0, 1, 1, 2, 3, 40), among.query(p.byte()%2), hits.query(p.byte()%2))
	}
}

func checkFacets[K, V integer](t *testing.T, r *multimap.Relation[K, V], v version[K, V], n int, among modelQuery[K], hits modelQuery[V]) {
	counts := map[K]int{}
	for _, k := range among.want {
		for value := range v.want[k] {
			if has(hits.want, value) {
				counts[k]++
			}
		}
	}
	want := slices.SortedFunc(maps.Keys(counts), func(a, b K) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	want = want[:min(n, len(want))]
	// The same keys, in a query that seems to have too many to look up one by one.
	wide := among.Query
	for range 11 {
		wide = wide.Or(wide)
	}
	for _, keys := range []sorted.Query[K]{among.Query, wide} {
		got, gotCounts := r.MostCommon(n, keys, hits.Query)
		if !slices.Equal(got, want) || !slices.EqualFunc(got, gotCounts, func(k K, count int) bool { return counts[k] == count }) {
			t.Fatalf("MostCommon gives %v and %v; want %v of %v", got, gotCounts, want, counts)
		}
	}
}

func checkReachable[K integer](t *testing.T, p program) {
	var b multimap.Batch[K, K]
	edges, nodes := map[K][]K{}, append(p.values(), p.value())
	node := func() K { return K(nodes[(p.byte()<<8|p.byte())%len(nodes)]) }
	for range pick(&p, 0, 3, 20, 150, 400) {
		from, to := pick(&p, K(nodes[0]), node(), node(), node()), node()
		b.Insert(from, to)
		edges[from] = append(edges[from], to)
	}
	from := []K{node(), K(nodes[0]), node()}[:p.byte()%4]
	seen := map[K]bool{}
	var visit func([]K)
	visit = func(keys []K) {
		for _, k := range keys {
			if !seen[k] {
				seen[k] = true
				visit(edges[k])
			}
		}
	}
	visit(from)
	expectAll(plainFailer{t}, "AppendReachable", multimap.AppendReachable(from[:0], multimap.New(&b), from...), slices.Sorted(maps.Keys(seen)))
}
