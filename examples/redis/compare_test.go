package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/set"
)

// A comparison runs the same random commands on a server and on a Keyspace.
type comparison struct {
	*testing.T
	*rand.Rand
	server *redis.Client
	local  *set.Keyspace

	// derived are the keys whose history is not only of adding and removing. The
	// encoding of those depends on the server's version.
	derived map[string]bool
}

var keyNames = []string{"a", "b", "c", "ints:1", "ints:2", "ints:3"}

func TestRandomCommandsAgainstARealServer(t *testing.T) {
	for _, limit := range []int{512, 8, 0} {
		t.Run(fmt.Sprint("limit ", limit), func(t *testing.T) {
			c := comparison{
				T: t, Rand: rand.New(rand.NewPCG(1, uint64(limit))), derived: map[string]bool{},
				server: startServer(t, "--set-max-intset-entries", strconv.Itoa(limit), "--rdbcompression", []string{"yes", "no"}[limit/512]),
				local:  set.NewKeyspace(set.MaxIntsetEntries(limit)),
			}
			commands := []func(key string){c.add, c.add, c.add, c.remove, c.ask, c.move, c.draw, c.scan, c.algebra, c.exchange, c.del, c.expire}
			for range 5000 {
				key := c.key()
				commands[c.IntN(len(commands))](key)
				c.compareKey(key, limit)
			}
		})
	}
}

func reply[T any](c *comparison, command interface{ Result() (T, error) }) T {
	c.Helper()
	value, err := command.Result()
	if err != nil && !errors.Is(err, redis.Nil) {
		c.Fatal(err)
	}
	return value
}

func same[T comparable](c *comparison, what string, local, server T) {
	c.Helper()
	if local != server {
		c.Fatalf("%s: %#v here, %#v on the server", what, local, server)
	}
}

func (c *comparison) sameCount(local int, server *redis.IntCmd) {
	c.Helper()
	same(c, server.String(), int64(local), reply(c, server))
}

func (c *comparison) sameMembers(what string, local, server []string) {
	c.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(local)), slices.Sorted(slices.Values(server))) {
		c.Fatalf("%s: %q here, %q on the server", what, local, server)
	}
}

func (c *comparison) compareKey(key string, limit int) {
	ctx := c.Context()
	c.sameMembers("SMEMBERS", c.local.SMembers(key), reply(c, c.server.SMembers(ctx, key)))
	c.compareExpiry(key)
	encoding, exists := c.local.ObjectEncoding(key)
	c.derived[key] = c.derived[key] && exists
	if c.derived[key] || !exists {
		return
	}
	// Redis 7.2 and later have listpacks where we have hashtables.
	same(c, "OBJECT ENCODING", encoding.String(), strings.Replace(reply(c, c.server.ObjectEncoding(ctx, key)), "listpack", "hashtable", 1))
	if uncompressed := limit == 512; uncompressed && encoding == set.Intset {
		const footer = 10 // the version differs, and so the checksum
		ours, _ := c.local.Dump(key)
		theirs := reply(c, c.server.Dump(ctx, key))
		same(c, "DUMP", string(ours[:len(ours)-footer]), theirs[:len(theirs)-footer])
	}
}

func (c *comparison) compareExpiry(key string) {
	local := int64(-1)
	if at, ok := c.local.ExpireTime(key); ok {
		local = at.UnixMilli()
	}
	server, err := c.server.Do(c.Context(), "pexpiretime", key).Int64()
	same(c, "PEXPIRETIME's error", err, nil)
	same(c, "PEXPIRETIME", local, max(server, -1))
}

func oneOf[T any](c *comparison, choices ...T) T { return choices[c.IntN(len(choices))] }

func (c *comparison) key() string { return oneOf(c, keyNames...) }

func (c *comparison) member(key string) string {
	switch kind := c.IntN(300); {
	case kind < 2:
		edge := oneOf[int64](c, math.MinInt16, math.MaxInt16, math.MinInt32, math.MaxInt32, math.MinInt64, math.MaxInt64)
		return strconv.FormatInt(edge+c.Int64N(3)-1, 10)
	case kind < 8 && !strings.HasPrefix(key, "ints"):
		return oneOf(c, "", "a", "007", "-0", "+1", " 1", "0x3", "9223372036854775808", "\x00\xff", strings.Repeat("long", 5000))
	}
	return strconv.Itoa(c.IntN(900) - 200)
}

func (c *comparison) members(key string) []string {
	members := make([]string, oneOf(c, 1, 1, 3, 20, 300))
	for i := range members {
		members[i] = c.member(key)
	}
	return members
}
