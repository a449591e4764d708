package intset_test

import (
	"bytes"
	"embed"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/set"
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
	checkStored(t, "lists.multimap", want, lists.MarshalBinary, func(m *lists, data []byte) (err error) {
		*m, _, err = multimap.View[int64, uint16](data)
		return err
	})
	checkStored(t, "lists.json", want.WithoutValues(want.Get(1000)), lists.MarshalJSON, func(m *lists, data []byte) error {
		return json.Unmarshal(data, m)
	})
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
