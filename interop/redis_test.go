package interop

import (
	"fmt"
	"testing"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/internal/testkit/redistest"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
	"github.com/intset/intset/set"
)

func TestAStructInARedisHash(t *testing.T) {
	server, err := redistest.Start()
	skipOrFail(t, err)
	defer server.Stop()
	client := redis.NewClient(&redis.Options{Addr: server.Socket})
	defer func() { _ = client.Close() }()

	type user struct {
		Narrow   intset16.Set   `redis:"narrow"`
		Medium   intset32.Set   `redis:"medium"`
		Wide     *intset64.Set  `redis:"wide"`
		Ints     dispatch.Set   `redis:"ints,omitempty"`
		Empty    dispatch.Set   `redis:"empty"`
		Groups   ids.GroupIDSet `redis:"groups"`
		Words    set.Set        `redis:"words,omitempty"`
		Numerals *set.Set       `redis:"numerals"`
		NoWords  set.Set        `redis:"none"`
	}
	wide := intset64.Of(5)
	sent := user{
		Narrow: intset16.Of(5, 13), Medium: intset32.Of(-1), Wide: &wide, Ints: dispatch.Of(1 << 40),
		Groups: ids.GroupIDSetOf(4e9), Words: *set.Of("a", "\xff"), Numerals: set.Of("5"),
	}
	var got user
	check(t, client.HSet(t.Context(), "user", sent).Err())
	check(t, client.HGetAll(t.Context(), "user").Scan(&got))
	if fmt.Sprint(got) != fmt.Sprint(sent) {
		t.Errorf("read %v, want %v", got, sent)
	}
}

func TestGoRedisPanicsOnANilSet(t *testing.T) {
	server, err := redistest.Start()
	skipOrFail(t, err)
	defer server.Stop()
	client := redis.NewClient(&redis.Options{Addr: server.Socket})
	defer func() { _ = client.Close() }()
	if testkit.Panic(func() { client.Set(t.Context(), "k", (*dispatch.Set)(nil), 0) }) == "" {
		t.Error("it no longer does, as docs/formats.md says")
	}
}
