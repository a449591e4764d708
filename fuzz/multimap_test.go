package fuzz

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"hash/crc32"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
)

// withSmallPages makes most changes split or join some.
func withSmallPages(t *testing.T, p *program) {
	keys, bytes := page.MostKeys, page.MostBytes
	t.Cleanup(func() { page.MostKeys, page.MostBytes = keys, bytes })
	page.MostKeys, page.MostBytes = pick(p, 2, 3, 4, keys), pick(p, 16, 24, 64, bytes)
}

// FuzzMultimap holds every version of a map to a map of maps.
func FuzzMultimap(f *testing.F) {
	seed(f, 300)
	f.Fuzz(func(t *testing.T, input []byte) {
		p := program(input)
		withSmallPages(t, &p)
		pick(&p,
			checkVersions[int8, uint64], checkVersions[uint8, int32], checkVersions[int16, uint16], checkVersions[uint32, int8],
			checkVersions[uint32, uint32], checkVersions[documentID, int64], checkVersions[int64, uint8],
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
			for _, value := range append(list[:min(len(list), 1):min(len(list), 1)], 0) {
				if v.Contains(near, value) != v.want[near][value] {
					t.Fatalf("Contains(%d, %d) is wrong", near, value)
				}
			}
		}
		if len(list) > 0 {
			fresh.Insert(k, list...)
			keys, all = append(keys, k), append(all, list...)
		}
	}
	for k, list := range v.All() {
		if got = append(got, k); !slices.Equal(list, v.Get(k)) || cap(list) != len(list) {
			t.Fatalf("All gives %v for key %d", list, k)
		}
	}
	if !slices.Equal(got, keys) || v.Len() != len(keys) || v.Pairs() != len(all) || !slices.Equal(v.Any(keys...).AppendTo(nil), ascending(all)) {
		t.Fatalf("the map has the keys %v, %d by Len, and %d pairs; want %v and %d", got, v.Len(), v.Pairs(), keys, len(all))
	}
	same := multimap.New(&fresh)
	if !v.Equal(same) || !bytes.Equal(fileOf(t, v.Map), fileOf(t, same)) {
		t.Fatal("a fresh map of the same pairs is not equal, or has another file")
	}
}

func fileOf[K, V integer](t testing.TB, m *multimap.Map[K, V]) []byte {
	data, err := m.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func (v version[K, V]) changed(t *testing.T, p *program) version[K, V] {
	next, random := v.copied(func(V) bool { return true }), rand.New(rand.NewPCG(uint64(p.byte()), 0))
	var b multimap.Batch[K, V]
	keys, values := append(p.values(), p.value()), append(p.values(), p.value())
	if p.byte()%2 == 0 {
		for _, k := range slices.Sorted(maps.Keys(v.want)) {
			keys = append(keys, int64(k))
		}
	}
	actions := pick(p, "i", "i", "iiir", "ird", "rrd")
	for range pick(p, 1, 1, 3, 20, 150) {
		k, some := K(keys[random.IntN(len(keys))]), make([]V, random.IntN(4))
		for i := range some {
			some[i] = V(values[random.IntN(len(values))])
		}
		switch actions[random.IntN(len(actions))] {
		case 'i':
			b.Insert(k, some...)
			for _, value := range some {
				next.put(k, value)
			}
		case 'r':
			own := v.Get(k)
			some = append(some, own[:random.IntN(len(own)+1)]...)
			b.Remove(k, some...)
			maps.DeleteFunc(next.want[k], func(value V, _ bool) bool { return slices.Contains(some, value) })
		default:
			b.Delete(k)
			delete(next.want, k)
		}
	}
	if next.Map = v.Apply(&b); !next.Equal(v.Apply(&b)) {
		t.Fatal("a batch does something else the second time")
	}
	return next
}

func (v version[K, V]) roundTrip(t *testing.T, p *program) *multimap.Map[K, V] {
	data, read, err := fileOf(t, v.Map), new(multimap.Map[K, V]), error(nil)
	switch p.byte() % 4 {
	case 0:
		read, err = multimap.Read[K, V](iotest.HalfReader(bytes.NewReader(data)))
	case 1:
		offset := pick(p, 0, 0, 1, 2, 4)
		read, _, err = multimap.View[K, V](append(make([]byte, offset), data...)[offset:])
	case 2:
		err = read.UnmarshalBinary(data)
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
			next.Map = v.WithoutValues(gone)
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
	for i, v := range versions {
		v.check(t)
		if other := versions[i/2]; v.Equal(other.Map) != bytes.Equal(fileOf(t, v.Map), fileOf(t, other.Map)) {
			t.Fatal("Equal and the files disagree")
		}
	}
}

// FuzzMultimapFile damages a file, and then puts its length and its checksum right.
func FuzzMultimapFile(f *testing.F) {
	seed(f, 1500)
	memory := testkit.Guarded(f, 1<<20)
	f.Fuzz(func(t *testing.T, input []byte) {
		p := program(input)
		withSmallPages(t, &p)
		pick(&p, checkFile[int8, uint64], checkFile[uint32, uint32], checkFile[uint64, int8], checkFile[int16, uint16])(t, p, memory)
	})
}

func checkFile[K, V integer](t *testing.T, p program, memory []byte) {
	const headerSize, trailerSize = 24, 8
	data := fileOf(t, version[K, V]{}.changed(t, &p).Map)
	for range pick(&p, 1, 1, 2, 8) {
		at := headerSize + (p.byte()*pick(&p, 1, 1, 9))%(len(data)-headerSize)
		data[at] = pick(&p, data[at]+1, data[at]-1, 0, 1, 0xFF, byte(p.byte()))
	}
	data = data[:max(len(data)-8*pick(&p, 0, 0, 0, 0, 1, 3), headerSize+trailerSize)]
	binary.LittleEndian.PutUint64(data[16:], uint64(len(data)))
	binary.LittleEndian.PutUint32(data[len(data)-4:], crc32.Checksum(data[:len(data)-4], crc32.MakeTable(crc32.Castagnoli)))

	viewed, _, viewErr := multimap.View[K, V](testkit.Beside(memory, data, false))
	read, err := multimap.Read[K, V](bytes.NewReader(data))
	if (err == nil) != (viewErr == nil) || err != nil && !errors.Is(err, dispatch.ErrInvalid) || !read.Equal(viewed) {
		t.Fatalf("Read gives %v, and View %v", err, viewErr)
	}
	v := version[K, V]{viewed, map[K]map[V]bool{}}
	for k, list := range viewed.All() {
		for _, value := range list {
			v.put(k, value)
		}
	}
	v.check(t)
	v.changed(t, &p).check(t)
}
