package fuzz

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

// FuzzRDB adds the header and the checksum itself, so that the fuzzer gets past them.
func FuzzRDB(f *testing.F) {
	for i, d := range testkit.Dumps(f) {
		if value := d.Payload[:len(d.Payload)-10]; len(value) < 600 {
			f.Add(byte(i), slices.Concat[[]byte](value[:1], []byte("\x01k"), value[1:]))
		}
	}
	for i, records := range []string{
		"fa 0161 c005 fe 01 fb 01 00 fc 0102030405060708 f8 01 00 0173 c3 04 05 0061 4000 02 016b 01 0161",
		"f3 01 6b6d6574 02 05 00 1b 0173 00 00 00 00 00 00 00 00 00 01 0167 00 00 00 00 00 00 01 01 00 00 00 1c 0173 01 00 00 00 0178",
		"f3 016a 01 00 05 16 0173 01 0166 0176 0102030405060708 07 0173 01 05 0178 00 03 0173 01 0161 fd",
		"dc 02000000 01020304 20 016b 01 0161 c0ff fa 13" + hex.EncodeToString([]byte("keydb-subexpire-key")) + "0161 fa 14" + hex.EncodeToString([]byte("keydb-subexpire-when")) + "c005",
		"f2 07 01 0166 20 0174 07 0176 6b 05 02 016b 01 0161",
	} {
		f.Add(byte(i), testkit.Unhex(f, records))
	}
	f.Fuzz(func(t *testing.T, dialect byte, records []byte) {
		data := testkit.RDBFile([]string{"REDIS0011", "REDIS0017", "VALKEY082", "REDIS0009", "REDIS0015"}[dialect%5], records)
		var k, streamed, again set.Keyspace
		var n int
		var err error
		// LZF may expand 88 times, and a member of a listpack some more.
		if allocated := testkit.Allocated(func() { n, err = k.ReadRDB(bytes.NewReader(data), 0) }); allocated > uint64(1<<20+4000*len(data)) {
			t.Fatalf("%d bytes make it allocate %d", len(data), allocated)
		}
		if err != nil && !errors.Is(err, set.ErrInvalid) || n != k.DBSize() || err != nil && n > 0 {
			t.Fatalf("ReadRDB = %d, %v, and stores %d sets", n, err, k.DBSize())
		}
		if _, streamErr := streamed.ReadRDB(iotest.OneByteReader(bytes.NewReader(data)), 0); fmt.Sprint(streamErr) != fmt.Sprint(err) {
			t.Fatalf("the error is %v, but a byte at a time %v", err, streamErr)
		}
		var written bytes.Buffer
		err = k.WriteRDB(&written)
		if _, readErr := again.ReadRDB(&written, 0); err != nil || readErr != nil || again.DBSize() != n {
			t.Fatalf("%d of %d sets survive writing and reading: %v, %v", again.DBSize(), n, err, readErr)
		}
		for _, key := range k.Keys("*") {
			if s := k.Get(key); !s.Equal(again.Get(key)) || !s.Equal(streamed.Get(key)) {
				t.Fatalf("key %q holds %v, then %v, and read a byte at a time %v", key, s, again.Get(key), streamed.Get(key))
			}
		}
	})
}
