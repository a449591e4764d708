package set_test

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

func snapshot(t *testing.T, k *set.Keyspace) []byte {
	t.Helper()
	var buffer bytes.Buffer
	if err := k.WriteRDB(&buffer); err != nil {
		t.Fatal(err)
	}
	return buffer.Bytes()
}

func TestTheSameContentsGiveTheSameBytes(t *testing.T) {
	contents := map[string][]string{
		"": {""}, "7": {"5", "13"}, "wide": {"-9223372036854775808"}, "long": {strings.Repeat("x", 200_000)},
		"many": numbered("1", testkit.Rounds(50_000)), "mixed": append(numbered("", 700), numbered("w", 700)...),
		"costarring": {"costarring", "liquid"}, "liquid": {"1"}, // these two have one FNV-1a hash
	}
	for _, key := range numbered("user:", 3000) {
		contents[key] = []string{"1", key[len("user:"):] + "0"}
	}
	var straight, roundabout, again set.Keyspace
	keys := slices.Sorted(maps.Keys(contents))
	for i, key := range keys {
		straight.SAdd(key, contents[key]...)
		key = keys[len(keys)-1-i]
		passing := []string{"passing", "4000000000000000000"}[i%2]
		members := append(slices.Clone(contents[key]), passing)
		slices.Reverse(members)
		roundabout.SAdd(key, members...)
		roundabout.SRem(key, passing)
	}
	data := snapshot(t, &straight)
	if n, err := again.ReadRDB(bytes.NewReader(data), 0); n != len(keys) || err != nil {
		t.Fatalf("ReadRDB = %d, %v", n, err)
	}
	for key, members := range contents {
		wantSet(t, again.Get(key), set.Of(members...).Encoding(), members...)
	}
	if !bytes.Equal(data, snapshot(t, &roundabout)) || !bytes.Equal(data, snapshot(t, &again)) {
		t.Error("the bytes depend on the history")
	}
	if empty := snapshot(t, new(set.Keyspace)); !bytes.Equal(empty, file(t, "REDIS0007", "fe00 fb0000")) {
		t.Errorf("an empty keyspace is %x", empty)
	}
}

// A disk takes so many bytes. Then it fails with err, which may be nil.
type disk struct {
	room, refusals int
	err            error
}

func (d *disk) Write(p []byte) (int, error) {
	n := min(len(p), d.room)
	d.room -= n
	if n < len(p) {
		d.refusals++
		return n, d.err
	}
	return n, nil
}

func TestAFailedWriteIsAnError(t *testing.T) {
	k, errFull := fill(set.NewKeyspace(), 5000), errors.New("no space left")
	size := len(snapshot(t, k))
	for _, room := range []int{0, size / 2, size - 1} {
		for want, d := range map[error]*disk{errFull: {room: room, err: errFull}, io.ErrShortWrite: {room: room}} {
			if err := k.WriteRDB(d); !errors.Is(err, want) || d.refusals != 1 {
				t.Errorf("room for %d of %d bytes gives %v after %d refusals, want %v", room, size, err, d.refusals, want)
			}
		}
	}
	k.SAdd("unlocked", "1")
}

func TestASnapshotIsConsistent(t *testing.T) {
	k := fill(set.NewKeyspace(), 2000)
	keys := k.Keys("*")
	k.SAdd(keys[0], "token")
	var mover sync.WaitGroup
	var done atomic.Bool
	mover.Go(func() {
		for i := 0; !done.Load(); i++ {
			k.SMove(keys[i%len(keys)], keys[(i+1)%len(keys)], "token")
			runtime.Gosched()
		}
	})
	for range testkit.Rounds(30) {
		if n := bytes.Count(snapshot(t, k), []byte("token")); n != 1 {
			t.Errorf("a snapshot has %d tokens", n)
		}
	}
	done.Store(true)
	mover.Wait()
}
