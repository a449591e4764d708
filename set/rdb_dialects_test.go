package set_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

func aux(name, value string) string {
	return fmt.Sprintf("fa %02x%x %02x%x", len(name), name, len(value), value)
}

func memberExpiry(member, when string) string {
	return aux("keydb-subexpire-key", member) + aux("keydb-subexpire-when", when)
}

var endMark = bytes.Repeat([]byte("0123456789abcdef7f3a"), 2)

func padded(data []byte) []byte { return slices.Concat(data, make([]byte, -len(data)&4095)) }

func paddedWith(data []byte, old string) []byte {
	return slices.Concat(data, bytes.Repeat([]byte(old), 4096))[:(len(data)+4095)&^4095]
}

func TestDragonflysOwnRecords(t *testing.T) {
	oldJSON := "14 016a 02 7b7d"
	if got, err := entries(bytes.NewReader(file(t, "REDIS0009", oldJSON+setA))); err != nil || got != "0:k={a}" {
		t.Errorf("a file with JSON gives %q, %v", got, err)
	}
	for _, records := range []string{aux("df-ver", "1") + aux("shard-count", "4"), "e0 01"} {
		_, err := entries(bytes.NewReader(padded(file(t, "REDIS0009", records))))
		if !errors.Is(err, set.ErrInvalid) || !strings.Contains(err.Error(), "SAVE RDB") {
			t.Errorf("%s gives %v", records, err)
		}
	}
}

func TestPayloadsAsRedisCLISavesThem(t *testing.T) {
	endsInNewline := 0
	for v := range 2000 {
		want := set.Of(fmt.Sprint(v))
		payload := dump(t, want)
		if payload[len(payload)-1] == '\n' {
			endsInNewline++
		}
		if !restore(t, payload).Equal(want) || !restore(t, append(payload, '\n')).Equal(want) {
			t.Fatalf("%x is misread", payload)
		}
	}
	if endsInNewline == 0 {
		t.Error("no checksum ended in a newline")
	}
	wantRefused(t, append(dump(t, set.Of("a")), "\n\n"...), "trailing")
}

func TestWhatMayFollowTheChecksum(t *testing.T) {
	good := file(t, "REDIS0009", setA)
	for _, data := range [][]byte{padded(good), paddedWith(good, "*3\r\n"), paddedWith(good, string(good)), slices.Concat(good, endMark)} {
		for _, r := range []io.Reader{bytes.NewReader(data), iotest.OneByteReader(bytes.NewReader(data))} {
			if got, err := entries(r); err != nil || got != "0:k={a}" {
				t.Errorf("%.40q gives %q, %v", data, got, err)
			}
		}
	}
}

func TestMembersThatExpire(t *testing.T) {
	const past, future, setAB, ints = "1000", "99999999999999", "02 016b 02 0161 0162", "0b 0169 0c 020000000200000005000d00"
	for records, want := range map[string]string{
		setAB + memberExpiry("a", past) + memberExpiry("b", future) + memberExpiry("c", past): "0:k={b}",
		setAB + memberExpiry("a", past) + memberExpiry("b", past) + ints:                      "0:i={5,13}",
		ints + aux("mvcc-tstamp", "1") + memberExpiry("13", past) + setA:                      "0:i={5} 0:k={a}",
		// KeyDB stores a number as one.
		ints + fmt.Sprintf("fa 13%x c005 fa 14%x c1e803", "keydb-subexpire-key", "keydb-subexpire-when"): "0:i={13}",
		// These are about a hash's field.
		setAB + "04 0168 01 0161 0176" + memberExpiry("a", past) + "02 016c 01 0161": "0:k={a,b} 0:l={a}",
		// Dragonfly's, and the key's own expiry from before its flags.
		"fc e803000000000000 dc 01000000 6b 01 20 016b 04 0161 c0ff 0162 c005 c007 c2ffffff7f c008 c000": "0:k={7,a}@1000",
	} {
		if got, err := entries(iotest.OneByteReader(bytes.NewReader(file(t, "REDIS0009", records)))); err != nil || got != want {
			t.Errorf("%s gives %q, %v; want %s", records, got, err, want)
		}
	}
	var k set.Keyspace
	if n, err := k.ReadRDB(bytes.NewReader(file(t, "REDIS0009", "02 016b 02 0161 c005"+memberExpiry("a", past))), 0); n != 1 || err != nil {
		t.Fatalf("ReadRDB = %d, %v", n, err)
	}
	wantSet(t, k.Get("k"), set.Intset, "5")
}

func TestExpiriesNearTheirTime(t *testing.T) {
	keydb := func(member string, when time.Time) string {
		return memberExpiry(member, fmt.Sprint(when.UnixMilli()))
	}
	dragonfly := func(member string, when time.Time) string {
		seconds := fmt.Sprint(when.Unix() - time.Date(2023, time.February, 1, 0, 0, 0, 0, time.UTC).Unix())
		return fmt.Sprintf("01%x %02x%x", member, len(seconds), seconds)
	}
	for start, expiry := range map[string]func(string, time.Time) string{"02 016b 02 0161 0162": keydb, "20 016b 02": dragonfly} {
		records := start + expiry("a", time.Now().Add(-time.Hour)) + expiry("b", time.Now().Add(time.Hour))
		if got, err := entries(bytes.NewReader(file(t, "REDIS0009", records))); err != nil || got != "0:k={b}" {
			t.Errorf("%s gives %q, %v", records, got, err)
		}
		var k set.Keyspace
		_, err := k.ReadRDB(bytes.NewReader(file(t, "REDIS0009", setA+records)), 0)
		if !errors.Is(err, set.ErrInvalid) || !strings.Contains(err.Error(), "RDBEntries") || k.DBSize() != 0 {
			t.Errorf("ReadRDB of %s gives %v, and %d keys", records, err, k.DBSize())
		}
	}
}

func TestPayloadsOfTheForks(t *testing.T) {
	expiring := append(testkit.Unhex(t, "20 01 0161 c2ffffff7f"), 9, 0)
	expiring = binary.LittleEndian.AppendUint64(expiring, testkit.Checksum(expiring))
	wantSet(t, restore(t, expiring), set.Hashtable, "a")
	if err := new(set.Keyspace).Restore("k", expiring, true); !errors.Is(err, set.ErrInvalid) {
		t.Errorf("a member that has yet to expire gives %v", err)
	}
	for _, body := range []string{"02 01 0161" + aux("mvcc-tstamp", "18446744073709551615"), "20 02 0161 c0ff 0162 c005"} {
		payload := append(testkit.Unhex(t, body), 9, 0)
		payload = binary.LittleEndian.AppendUint64(payload, testkit.Checksum(payload))
		wantSet(t, restore(t, payload), set.Hashtable, "a")
		for _, data := range [][]byte{payload, append(payload, '\n')} {
			var s set.Set
			if err := s.UnmarshalText(data); err != nil || s.String() != "{a}" {
				t.Errorf("as text, %x gives %v, %v", data, s, err)
			}
		}
	}
	wantRefused(t, testkit.Sealed(testkit.Unhex(t, "02 01 0161"+aux("other", "1"))), "trailing")
}

// An openPipe fails the test where a pipe that stays open would block.
type openPipe struct{ *testing.T }

func (p openPipe) Read([]byte) (int, error) {
	p.Error("the reader waits for more")
	return 0, io.EOF
}

func TestSetsComeWhileAPipeIsOpen(t *testing.T) {
	// In version 9, only the next byte tells whether a member's expiry follows.
	for header, records := range map[string]string{"REDIS0011": setA, "REDIS0009": setA + "ff"} {
		var first set.Entry
		var err error
		for first, err = range set.RDBEntries(io.MultiReader(bytes.NewReader(append([]byte(header), testkit.Unhex(t, records)...)), openPipe{t})) {
			break
		}
		if first.Key != "k" || err != nil {
			t.Errorf("%s gives %v, %v", header, first, err)
		}
	}
}
