package main

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/set"
)

func (c *comparison) add(key string) {
	members := c.members(key)
	c.sameCount(c.local.SAdd(key, members...), c.server.SAdd(c.Context(), key, members))
}

func (c *comparison) remove(key string) {
	members := c.members(key)
	c.sameCount(c.local.SRem(key, members...), c.server.SRem(c.Context(), key, members))
}

func (c *comparison) del(key string) {
	other := oneOf(c, key, "missing")
	c.sameCount(c.local.Del(key, other), c.server.Del(c.Context(), key, other))
}

func (c *comparison) expire(key string) {
	if c.IntN(4) == 0 {
		same(c, "PERSIST", c.local.Persist(key), reply(c, c.server.Persist(c.Context(), key)))
		return
	}
	at := time.Now().Add(oneOf(c, -time.Hour, time.Hour, 2*time.Hour, 3*time.Hour))
	same(c, "PEXPIREAT", c.local.ExpireAt(key, at), reply(c, c.server.PExpireAt(c.Context(), key, at)))
}

func (c *comparison) ask(key string) {
	ctx, members, other := c.Context(), c.members(key), c.key()
	same(c, "SISMEMBER", c.local.SIsMember(key, members[0]), reply(c, c.server.SIsMember(ctx, key, members[0])))
	same(c, "SMISMEMBER agrees", slices.Equal(c.local.SMIsMember(key, members...), reply(c, c.server.SMIsMember(ctx, key, members))), true)
	c.sameCount(c.local.SCard(key), c.server.SCard(ctx, key))
	c.sameCount(c.local.Exists(key, other), c.server.Exists(ctx, key, other))
	pattern := oneOf(c, "*", "ints:*", "?", "[^a]*", "")
	c.sameMembers("KEYS "+pattern, c.local.Keys(pattern), reply(c, c.server.Keys(ctx, pattern)))
}

func (c *comparison) move(src string) {
	dst := c.key()
	member := c.member(dst)
	same(c, "SMOVE", c.local.SMove(src, dst, member), reply(c, c.server.SMove(c.Context(), src, dst, member)))
}

// draw compares the sizes of random replies, and then makes the two sides agree.
func (c *comparison) draw(key string) {
	ctx, count := c.Context(), oneOf(c, -5, -1, 0, 1, 4, 50, 2000)
	sample, err := c.local.SRandMemberN(key, count)
	same(c, "SRANDMEMBER's error", err, nil)
	same(c, "SRANDMEMBER's size", len(sample), len(reply(c, c.server.SRandMemberN(ctx, key, int64(count)))))
	if m, ok := c.local.SRandMember(key); ok {
		same(c, "SRANDMEMBER gives members", slices.Contains(reply(c, c.server.SMIsMember(ctx, key, append(sample, m))), false), false)
	}

	reply(c, c.server.Copy(ctx, key, "scratch", 0, true))
	theirs, serverErr := c.server.SPopN(ctx, "scratch", int64(count)).Result()
	reply(c, c.server.Del(ctx, "scratch"))
	popped, err := c.local.SPopN(key, count)
	same(c, "SPOP fails", err != nil, serverErr != nil)
	same(c, "SPOP's size", len(popped), len(theirs))
	if m, ok := c.local.SPop(key); ok {
		popped = append(popped, m)
	}
	if len(popped) > 0 {
		c.sameCount(len(popped), c.server.SRem(ctx, key, popped))
	}
}

func scanAll(scan func(cursor uint64) ([]string, uint64)) []string {
	all, cursor := scan(0)
	for cursor != 0 {
		var page []string
		page, cursor = scan(cursor)
		all = append(all, page...)
	}
	return all
}

func (c *comparison) scan(key string) {
	match, count := oneOf(c, "", "*", "1*", "-?", "*[0-4]", "[^-1]*"), oneOf(c, 0, 7, 1000)
	local := scanAll(func(cursor uint64) ([]string, uint64) { return c.local.SScan(key, cursor, match, count) })
	server := scanAll(func(cursor uint64) ([]string, uint64) {
		page, next, err := c.server.SScan(c.Context(), key, cursor, match, int64(count)).Result()
		same(c, "SSCAN's error", err, nil)
		return page, next
	})
	c.sameMembers("SSCAN "+match, local, slices.Compact(slices.Sorted(slices.Values(server))))
}

func (c *comparison) algebra(dst string) {
	ctx, keys, limit := c.Context(), make([]string, 1+c.IntN(4)), c.IntN(20)
	for i := range keys {
		keys[i] = c.key()
	}
	union, difference := reply(c, c.server.SUnion(ctx, keys...)), reply(c, c.server.SDiff(ctx, keys...))
	c.sameMembers("SUNION", c.local.SUnion(keys...), union)
	c.sameMembers("SDIFF", c.local.SDiff(keys...), difference)
	c.sameMembers("SINTER", c.local.SInter(keys...), reply(c, c.server.SInter(ctx, keys...)))
	c.sameCount(c.local.SInterCard(limit, keys...), c.server.SInterCard(ctx, int64(limit), keys...))
	same(c, "SUNIONCARD", c.local.SUnionCard(0, keys...), len(union))
	same(c, "SDIFFCARD", c.local.SDiffCard(0, keys...), len(difference))

	switch c.IntN(6) {
	case 0:
		c.sameCount(c.local.SUnionStore(dst, keys...), c.server.SUnionStore(ctx, dst, keys...))
	case 1:
		c.sameCount(c.local.SInterStore(dst, keys...), c.server.SInterStore(ctx, dst, keys...))
	case 2:
		c.sameCount(c.local.SDiffStore(dst, keys...), c.server.SDiffStore(ctx, dst, keys...))
	default:
		return
	}
	c.derived[dst] = true
}

// exchange restores each side's payload on the other.
func (c *comparison) exchange(dst string) {
	ctx, src, replace := c.Context(), c.key(), c.IntN(2) == 0
	ours, exists := c.local.Dump(src)
	theirs := reply(c, c.server.Dump(ctx, src))
	same(c, "DUMP finds the key", exists, theirs != "")
	if !exists {
		return
	}
	var serverReply *redis.StatusCmd
	if replace {
		serverReply = c.server.RestoreReplace(ctx, dst, 0, string(ours))
	} else {
		serverReply = c.server.Restore(ctx, dst, 0, string(ours))
	}
	err := c.local.Restore(dst, []byte(theirs), replace)
	if errors.Is(err, set.ErrKeyExists) && redis.HasErrorPrefix(serverReply.Err(), "BUSYKEY") {
		return
	}
	same(c, "RESTORE's errors", errors.Join(err, serverReply.Err()), nil)
	c.derived[dst] = true
}

func TestRandomPatternsAgainstARealServer(t *testing.T) {
	c := &comparison{T: t, Rand: rand.New(rand.NewPCG(2, 2)), server: startServer(t), local: set.NewKeyspace()}
	word := func(longest int) string {
		var w strings.Builder
		for range c.IntN(longest + 1) {
			w.WriteByte(oneOf(c, []byte(`aabc**?[[]]^-\`)...))
		}
		return w.String()
	}
	for range 400 {
		key := word(4)
		c.sameCount(c.local.SAdd(key, "m"), c.server.SAdd(t.Context(), key, "m"))
	}
	for range 10_000 {
		pattern := word(7)
		c.sameMembers("KEYS "+pattern, c.local.Keys(pattern), reply(c, c.server.Keys(t.Context(), pattern)))
	}
}
