package intset_test

import (
	"bytes"
	"embed"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/set"
	"github.com/intset/intset/sorted"
)

// These files are what a release wrote. Every later release must read them, on
// every architecture: add to them, and never change one.
//
//go:embed testdata/stored
var stored embed.FS

func readStored(t *testing.T, name string) []byte {
	t.Helper()
	data, err := stored.ReadFile("testdata/stored/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func checkStored[S any](t *testing.T, name string, want S, encode func(S) ([]byte, error), decode func(*S, []byte) error) {
	t.Helper()
	data := readStored(t, name)
	var got S
	if err := decode(&got, data); err != nil || toJSON(t, got) != toJSON(t, want) {
		t.Errorf("%s reads as %s, %v; want %s", name, toJSON(t, got), err, toJSON(t, want))
	}
	if written, err := encode(want); err != nil || !bytes.Equal(written, data) {
		t.Errorf("%s would now be written as %q, %v", name, written, err)
	}
}

func TestStoredForms(t *testing.T) {
	type ints = dispatch.Set
	widest := dispatch.Of(math.MinInt64, -1, 5, math.MaxInt64)
	checkStored(t, "width2.blob", dispatch.Of(-32768, 5, 13), ints.MarshalBinary, (*ints).UnmarshalBinary)
	checkStored(t, "width4.blob", dispatch.Of(-1, 100000), ints.MarshalBinary, (*ints).UnmarshalBinary)
	checkStored(t, "width8.blob", widest, ints.MarshalBinary, (*ints).UnmarshalBinary)
	checkStored(t, "ints.json", widest, ints.MarshalJSON, (*ints).UnmarshalJSON)
	checkStored(t, "ints.txt", widest, ints.MarshalText, (*ints).UnmarshalText)

	mixed := *set.Of("-1", "300", "70000", "9223372036854775807", "007", "é\x00")
	checkStored(t, "intset.dump", *set.Of("5", "100000"), set.Set.MarshalBinary, (*set.Set).UnmarshalBinary)
	checkStored(t, "hashtable.dump", mixed, set.Set.MarshalBinary, (*set.Set).UnmarshalBinary)
	checkStored(t, "strings.json", mixed, set.Set.MarshalJSON, (*set.Set).UnmarshalJSON)

	words := *set.Of("13", "5", "a b", "", "null", `"\`, "é")
	checkStored(t, "strings.txt", words, set.Set.MarshalText, (*set.Set).UnmarshalText)
	checkStored(t, "strings.bson", words, bsonOf, func(s *set.Set, data []byte) error { return s.UnmarshalBSONValue(bsonArray, data) })
	checkStored(t, "ints.bson", widest, bsonOf, func(s *ints, data []byte) error { return s.UnmarshalBSONValue(bsonArray, data) })
	checkStored(t, "ints.pgarray", widest, func(s ints) ([]byte, error) {
		value, err := s.Value()
		return []byte(value.(string)), err
	}, func(s *ints, data []byte) error { return s.Scan(data) })
}

func TestStoredMultimaps(t *testing.T) {
	var b multimap.Batch[int64, uint16]
	b.Insert(math.MinInt64, 0, math.MaxUint16)
	b.Insert(math.MaxInt64, 7)
	for i := range 40 { // a page of consecutive keys, and one of scattered ones
		b.Insert(int64(i+i/32*i), uint16(i), 300)
	}
	for v := range uint16(1100) { // which is too many to share a page
		b.Insert(1000, 3*v)
	}
	type lists = *multimap.Map[int64, uint16]
	want := multimap.New(&b)
	checkStoredMap(t, want, "lists.multimap", "lists2.multimap")
	checkStored(t, "lists.json", want.WithoutValues(want.Get(1000)), lists.MarshalJSON, func(m *lists, data []byte) error {
		return json.Unmarshal(data, m)
	})
}

// checkStoredMap reads a file of each version. The last is what is written now.
func checkStoredMap[K, V sorted.Integer](t *testing.T, want *multimap.Map[K, V], names ...string) {
	t.Helper()
	var b multimap.Batch[K, V]
	for k, list := range want.All() {
		b.Remove(k, list[len(list)/2])
	}
	for _, name := range names {
		data := readStored(t, name)
		read, readErr := multimap.Read[K, V](bytes.NewReader(data))
		viewed, _, viewErr := multimap.View[K, V](data)
		for _, m := range []*multimap.Map[K, V]{read, viewed} {
			written, err := m.MarshalBinary()
			if err = errors.Join(err, readErr, viewErr); err != nil || !m.Equal(want) || !m.Apply(&b).Equal(want.Apply(&b)) {
				t.Errorf("%s reads as %v, %v", name, m, err)
			}
			if !bytes.Equal(written, readStored(t, names[len(names)-1])) {
				t.Errorf("%s would now be written as %q", name, written)
			}
		}
	}
}

// eachForm returns a map whose long list has a piece of each form.
func eachForm[V uint32 | int64](first V) *multimap.Map[int16, V] {
	var b multimap.Batch[int16, V]
	b.Insert(-2, 5, 13)
	b.Insert(7, 8)
	for i := V(0); i < 4000; i++ {
		b.Insert(-1, first+i%10*70_000, first+1<<20+i%200*300, first+2<<20+5+3*i, first+3<<20+i+i/1000)
	}
	return multimap.New(&b)
}

func TestStoredLongLists(t *testing.T) {
	checkStoredMap(t, eachForm[uint32](1<<31-2<<20), "long32.multimap", "long32v2.multimap")
	checkStoredMap(t, eachForm[int64](-2<<20), "long64v2.multimap")
}

func TestStoredBytesInJSON(t *testing.T) {
	for _, name := range []string{"bytes.json", "bytes2.json"} {
		var m multimap.Map[int, uint8]
		if err := json.Unmarshal(readStored(t, name), &m); err != nil || m.String() != "{7:{1 2 255}}" {
			t.Errorf("%s reads as %v, %v", name, &m, err)
		}
	}
}

const bsonArray = 4

func bsonOf[S interface{ MarshalBSONValue() (byte, []byte, error) }](s S) ([]byte, error) {
	_, data, err := s.MarshalBSONValue()
	return data, err
}

func TestStoredGob(t *testing.T) {
	var got struct {
		Ints    dispatch.Set
		Users   ids.UserIDSet
		Groups  ids.GroupIDSet
		Strings set.Set
	}
	const want = `{"Ints":[5,13],"Users":[7,18446744073709551615],"Groups":[4294967295],"Strings":["a"]}`
	if err := gob.NewDecoder(bytes.NewReader(readStored(t, "record.gob"))).Decode(&got); err != nil || toJSON(t, got) != want {
		t.Errorf("the record reads as %s, %v", toJSON(t, got), err)
	}
}

func TestStoredRDB(t *testing.T) {
	var k set.Keyspace
	data := readStored(t, "keyspace.rdb")
	n, err := k.ReadRDB(bytes.NewReader(data), 0)
	got := fmt.Sprint(n, err, k.Get("narrow"), k.Get("wide"), k.Get("mixed"), k.SCard("many"), k.SIsMemberInt("many", 599_000))
	if got != `4 <nil> {5,13} {-9223372036854775808,5} {-1,70000,9223372036854775807,007,"a b",é} 600 true` {
		t.Errorf("the file reads as %s", got)
	}
	var written bytes.Buffer
	if err := k.WriteRDB(&written); err != nil || !bytes.Equal(written.Bytes(), data) {
		t.Errorf("the file would now be written as %q, %v", written.Bytes(), err)
	}
}

func TestStoredRDBWithAnExpiry(t *testing.T) {
	var k set.Keyspace
	data := readStored(t, "expiry.rdb")
	_, err := k.ReadRDB(bytes.NewReader(data), 0)
	at, _ := k.ExpireTime("session")
	if _, expires := k.ExpireTime("kept"); err != nil || expires || k.DBSize() != 2 || !at.Equal(time.Date(2500, 1, 2, 3, 4, 5, 6e6, time.UTC)) {
		t.Errorf("the file reads as %d keys, of which one expires at %v, %v", k.DBSize(), at, err)
	}
	var written bytes.Buffer
	if err := k.WriteRDB(&written); err != nil || !bytes.Equal(written.Bytes(), data) {
		t.Errorf("the file would now be written as %q, %v", written.Bytes(), err)
	}
}
