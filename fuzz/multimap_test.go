package fuzz

import (
	"bytes"
	"encoding/json"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/multimap"
)

// withSmallLeaves makes most changes split or join some pages or pieces, or give a list or a piece another form.
func withSmallLeaves(t *testing.T, p *program) {
	lower := func(limit *int, choices ...int) {
		usual := *limit
		t.Cleanup(func() { *limit = usual })
		*limit = pick(p, append(choices, usual)...)
	}
	lower(&page.MostKeys, 2, 3, 4)
	lower(&page.MostBytes, 8, 16, 24, 64)
	lower(&longlist.MostFlat, 1, 1, 4, 12, 40)
	lower(&longlist.MostPlainBytes, 8, 16, 64)
	lower(&longlist.Fanout, 2, 2, 3, 4)
	lower(&piece.LeastSaved, 1, 1, 4, 12)
}

// FuzzMultimap holds every version of a map to a map of maps.
func FuzzMultimap(f *testing.F) {
	seed(f, 300)
	f.Fuzz(func(t *testing.T, input []byte) {
		p := program(input)
		withSmallLeaves(t, &p)
		// Each pair of types is compiled anew, and the fuzzer slows with the size of its program. So the other targets
		// use the same pairs, and each is there both ways round, as Transpose needs.
		pick(&p,
			checkVersions[int8, documentID], checkVersions[documentID, int8], checkVersions[uint8, int64], checkVersions[int64, uint8],
			checkVersions[int16, uint16], checkVersions[uint16, int16], checkVersions[uint32, uint32], checkVersions[int32, int32],
		)(t, p)
	})
}

// A version is a map, and what it must have for good.
type version[K, V integer] struct {
	*multimap.Map[K, V]
	want map[K]map[V]bool
}

func (v version[K, V]) put(k K, value V) {
	if v.want[k] == nil {
		v.want[k] = map[V]bool{}
	}
	v.want[k][value] = true
}

// copied returns the pairs that stay, without a map.
func (v version[K, V]) copied(stays func(V) bool) version[K, V] {
	next := version[K, V]{nil, map[K]map[V]bool{}}
	for k, values := range v.want {
		for value := range values {
			if stays(value) {
				next.put(k, value)
			}
		}
	}
	return next
}

func (v version[K, V]) check(t *testing.T) {
	t.Helper()
	var fresh multimap.Batch[K, V]
	var keys, got []K
	var all []V
	for _, k := range slices.Sorted(maps.Keys(v.want)) {
		list := slices.Sorted(maps.Keys(v.want[k]))
		if own := v.Get(k); !slices.Equal(own, list) || cap(own) != len(own) {
			t.Fatalf("key %d has %v, want %v", k, own, list)
		}
		for _, near := range []K{k - 1, k, k + 1, ^k} {
			for _, value := range around(list) {
				if v.Contains(near, value) != v.want[near][value] {
					t.Fatalf("Contains(%d, %d) is wrong", near, value)
				}
			}
		}
		if q := v.Any(k); q.Len() != len(list) || !slices.Equal(q.AppendTo(nil), list) {
			t.Fatalf("Any(%d) has %d values, %v; want %v", k, q.Len(), q, list)
		}
		if len(list) > 0 {
			fresh.Insert(k, list...)
			keys, all = append(keys, k), append(all, list...)
		}
	}
	for k, list := range v.All() {
		got = append(got, k)
		if !slices.Equal(list, v.Get(k)) || cap(list) != len(list) {
			t.Fatalf("All gives %v for key %d", list, k)
		}
	}
	if !slices.Equal(got, keys) || v.Len() != len(keys) || v.Pairs() != len(all) || !slices.Equal(v.Any(keys...).AppendTo(nil), ascending(all)) {
		t.Fatalf("the map has the keys %v, %d by Len, and %d pairs; want %v and %d", got, v.Len(), v.Pairs(), keys, len(all))
	}
	if !slices.Equal(v.Keys().AppendTo(nil), keys) {
		t.Fatalf("Keys gives %v, want %v", v.Keys(), keys)
	}
	same := multimap.New(&fresh)
	if !v.Equal(same) || !same.Equal(v.Map) || !bytes.Equal(fileOf(t, v.Map), fileOf(t, same)) {
		t.Fatal("a fresh map of the same pairs is not equal, or has another file")
	}
}

// around returns 0, and some of a list's values with their neighbours.
func around[V integer](list []V) []V {
	values := []V{0}
	for i := 0; i < len(list); i += 1 + len(list)/3 {
		values = append(values, list[i]-1, list[i], list[i]+1)
	}
	return values
}

func fileOf[K, V integer](t testing.TB, m *multimap.Map[K, V]) []byte {
	data, err := m.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// changed returns the version after a random batch.
func (v version[K, V]) changed(t *testing.T, p *program) version[K, V] {
	next, b := v.withBatch(p)
	next.Map = v.Apply(b)
	if !next.Equal(v.Apply(b)) {
		t.Fatal("a batch does something else the second time")
	}
	if v.Map != nil && (next.Map == v.Map) != next.hasPairsOf(v) {
		t.Fatal("Apply returns its receiver though it has changed, or a copy though it has not")
	}
	return next
}

func (v version[K, V]) hasPairsOf(other version[K, V]) bool {
	all := func(V) bool { return true }
	return maps.EqualFunc(v.copied(all).want, other.copied(all).want, maps.Equal)
}

// withBatch returns a random batch, and the pairs after it without a map.
func (v version[K, V]) withBatch(p *program) (version[K, V], *multimap.Batch[K, V]) {
	next, random := v.copied(func(V) bool { return true }), rand.New(rand.NewPCG(uint64(p.byte()), 0))
	b := new(multimap.Batch[K, V])
	keys, values := append(p.values(), p.value()), append(p.values(), p.value())
	keys = keys[:min(len(keys), pick(p, 1, 3, len(keys), len(keys)))]
	if p.byte()%2 == 0 {
		for _, k := range slices.Sorted(maps.Keys(v.want)) {
			keys = append(keys, int64(k))
		}
	}
	actions := pick(p, "i", "i", "iiir", "ird", "rrd", "iIr", "IIR", "IiRr")
	for range pick(p, 1, 1, 3, 20, 150) {
		k, action := K(keys[random.IntN(len(keys))]), actions[random.IntN(len(actions))]
		own := slices.Sorted(maps.Keys(next.want[k]))
		some := someValues(random, values, own, action == 'I' || action == 'R')
		switch action {
		case 'i', 'I':
			b.Insert(k, some...)
			for _, value := range some {
				next.put(k, value)
			}
		case 'r', 'R':
			if random.IntN(4) == 0 {
				some = append(some, own[:random.IntN(len(own)+1)]...)
			}
			b.Remove(k, some...)
			for _, value := range some {
				delete(next.want[k], value)
			}
		default:
			b.Delete(k)
			delete(next.want, k)
		}
	}
	return next, b
}

// someValues returns a few of those that are offered or are a key's own, or else a stretch that starts at one: a run,
// or evenly spaced. That makes a piece denser or sparser, and joins or cuts its runs.
func someValues[V integer](random *rand.Rand, offered []int64, own []V, isStretch bool) (some []V) {
	one := func() V {
		if len(own) > 0 && random.IntN(2) == 0 {
			return own[random.IntN(len(own))]
		}
		return V(offered[random.IntN(len(offered))])
	}
	if !isStretch {
		for range random.IntN(4) {
			some = append(some, one())
		}
		return some
	}
	first, step := one(), []int{1, 1, 1, 2, 3, 23, 9000}[random.IntN(7)]
	for i := range random.IntN(1 << random.IntN(8)) {
		some = append(some, first+V(i*step))
	}
	return some
}

func (v version[K, V]) roundTrip(t *testing.T, p *program) *multimap.Map[K, V] {
	data, read, err := fileOf(t, v.Map), new(multimap.Map[K, V]), error(nil)
	switch p.byte() % 5 {
	case 0:
		read, err = multimap.Read[K, V](iotest.HalfReader(bytes.NewReader(data)))
	case 1:
		offset := pick(p, 0, 0, 1, 2, 4)
		read, _, err = multimap.View[K, V](append(make([]byte, offset), data...)[offset:])
	case 2:
		err = read.UnmarshalBinary(data)
		clear(data)
	case 3:
		read, _, err = multimap.View[K, V](data)
		read = read.Clone()
		clear(data)
	default:
		if data, err = json.Marshal(v.Map); err == nil {
			err = json.Unmarshal(data, read)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func checkVersions[K, V integer](t *testing.T, p program) {
	versions := []version[K, V]{{}}
	for p = stretched(p); len(versions) < 12; {
		v := versions[len(versions)-1-pick(&p, 0, 0, 0, 0, 1, 5)%len(versions)]
		switch p.byte() % 8 {
		case 0:
			gone := v.Any(slices.Collect(maps.Keys(v.want))...).After(V(p.value())).AppendFirst(nil, p.size())
			next := v.copied(func(value V) bool { return !has(gone, value) })
			next.Map = v.WithoutValues(append(reversed(gone), gone[:len(gone)/2]...))
			v = next
		case 1:
			other := version[V, K]{v.Transpose(), map[V]map[K]bool{}}
			for k, values := range v.want {
				for value := range values {
					other.put(value, k)
				}
			}
			other.check(t)
			v.Map = other.Transpose()
		case 2:
			v.Map = v.roundTrip(t, &p)
		default:
			v = v.changed(t, &p)
		}
		versions = append(versions, v)
	}
	checkQueries(t, &p, versions)
	for i, v := range versions {
		v.check(t)
		if other := versions[i/2]; v.Equal(other.Map) != bytes.Equal(fileOf(t, v.Map), fileOf(t, other.Map)) {
			t.Fatal("Equal and the files disagree")
		}
	}
}

// checkQueries asks some that mix lists of several versions, and others that mix their keys.
func checkQueries[K, V integer](t *testing.T, p *program, versions []version[K, V]) {
	lists, keys := queryMaker[V]{program: p}, queryMaker[K]{program: p}
	for _, v := range versions[len(versions)-2:] {
		for _, k := range slices.Sorted(maps.Keys(v.want)) {
			keys.values = append(keys.values, k)
			lists.values = append(lists.values, slices.Sorted(maps.Keys(v.want[k]))...)
		}
	}
	lists.operand = func() modelQuery[V] { return versions[len(versions)-1-p.byte()%3].someLists(p) }
	keys.operand = func() modelQuery[K] { return versions[p.byte()%len(versions)].allKeys() }
	*p = stretched(*p)
	lists.check(plainFailer{t}, lists.query(3))
	keys.check(plainFailer{t}, keys.query(2))
}

func (v version[K, V]) allKeys() modelQuery[K] {
	keys := slices.Sorted(maps.Keys(v.want))
	return modelQuery[K]{v.Keys(), where(keys, func(k K) bool { return len(v.want[k]) > 0 })}
}

// someLists favours the longest.
func (v version[K, V]) someLists(p *program) modelQuery[V] {
	all := append(slices.Sorted(maps.Keys(v.want)), 0)
	slices.SortStableFunc(all, func(a, b K) int { return len(v.want[b]) - len(v.want[a]) })
	var keys []K
	var values []V
	for range pick(p, 1, 1, 1, 2, 3, 6, 20) {
		k := all[p.byte()%min(len(all), pick(p, 3, 3, 256))]
		keys = append(keys, k)
		values = slices.AppendSeq(values, maps.Keys(v.want[k]))
	}
	return modelQuery[V]{v.Any(keys...), ascending(values)}
}
