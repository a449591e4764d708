package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/internal/testkit/redistest"
	"github.com/intset/intset/set"
)

func numbered(prefix string, n int) []string {
	members := make([]string, n)
	for i := range members {
		members[i] = prefix + strconv.Itoa(i)
	}
	return members
}

// sampleSets has every encoding and width, and some that compress.
var sampleSets = map[string][]string{
	"narrow": {"5", "13"}, "medium": numbered("100000", 500), "wide": {"-9223372036854775808", "5"}, "many": numbered("-1", 20_000),
	"words": numbered("word", 1000), "": {""}, "123": {"007", "7", "\x00\xff", strings.Repeat("long", 50_000)},
}

// readSaved has the server SAVE, and reads a database of its file into k.
func readSaved(t *testing.T, k *set.Keyspace, server *redistest.Server, client *redis.Client, db int) int {
	t.Helper()
	check(t, client.Save(t.Context()).Err())
	file, err := os.Open(filepath.Join(server.Dir, "dump.rdb"))
	check(t, err)
	n, err := k.ReadRDB(file, db)
	check(t, errors.Join(err, file.Close()))
	return n
}

func wantSets(t *testing.T, k *set.Keyspace, want map[string][]string) {
	t.Helper()
	for key, members := range want {
		if !k.Get(key).Equal(set.Of(members...)) {
			t.Errorf("key %q has %d members, which are not the %d wanted", key, k.SCard(key), len(members))
		}
	}
	if k.DBSize() != len(want) {
		t.Errorf("there are %d keys, want %d", k.DBSize(), len(want))
	}
}

func wantSameExpiry(t *testing.T, k *set.Keyspace, client *redis.Client, key string) {
	t.Helper()
	theirs, err := client.Do(t.Context(), "pexpiretime", key).Int64()
	check(t, err)
	if ours, ok := k.ExpireTime(key); !ok || ours.UnixMilli() != theirs {
		t.Errorf("key %q expires at %d here, and at %d on the server", key, ours.UnixMilli(), theirs)
	}
}

func TestReadingAServerThatHoldsEveryType(t *testing.T) {
	// The policies save each key's idle time, and its frequency.
	for _, policy := range []string{"allkeys-lru", "allkeys-lfu"} {
		server, client := start(t, "--maxmemory-policy", policy)
		ctx := t.Context()
		for _, command := range []string{
			"set string hello", "set number 12345 ex 1000", "setbit bitmap 100000 1", "pfadd hyperloglog a b", "geoadd geo 13 38 here",
			"rpush list a 1", "hset hash f v", "zadd zset 1.5 a inf b",
			"xadd stream 1-1 f v", "xadd stream 2-1 f v", "xadd stream 3-1 f v", "xdel stream 3-1", "xgroup create stream g 0", "xgroup create stream idle $",
			"xreadgroup group g reader streams stream >", "xgroup createconsumer stream g other", "xgroup create empty g $ mkstream",
		} {
			var args []any
			for word := range strings.FieldsSeq(command) {
				args = append(args, word)
			}
			check(t, client.Do(ctx, args...).Err())
		}
		pipeline := client.Pipeline()
		for i, word := range numbered(strings.Repeat("long", 30), 1000) {
			pipeline.RPush(ctx, "long list", word)
			pipeline.HSet(ctx, "long hash", word, i)
			pipeline.ZAdd(ctx, "long zset", redis.Z{Score: float64(i), Member: word})
			pipeline.XAdd(ctx, &redis.XAddArgs{Stream: "long stream", Values: []string{"f", word}})
		}
		pipeline.FunctionLoad(ctx, "#!lua name=library\nredis.register_function('one', function() return 1 end)")
		for key, members := range sampleSets {
			pipeline.SAdd(ctx, key, members)
		}
		pipeline.Expire(ctx, "narrow", time.Hour)
		pipeline.Copy(ctx, "wide", "elsewhere", 3, false)
		_, err := pipeline.Exec(ctx)
		check(t, err)

		var first, fourth set.Keyspace
		readSaved(t, &first, server, client, 0)
		readSaved(t, &fourth, server, client, 3)
		wantSets(t, &first, sampleSets)
		wantSameExpiry(t, &first, client, "narrow")
		wantSets(t, &fourth, map[string][]string{"elsewhere": sampleSets["wide"]})
	}
}

func TestAServerStartsFromOurFile(t *testing.T) {
	var k set.Keyspace
	for key, members := range sampleSets {
		k.SAdd(key, members...)
	}
	k.ExpireAt("words", time.Now().Add(time.Hour))
	dir := t.TempDir()
	file, err := os.Create(filepath.Join(dir, "dump.rdb"))
	check(t, err)
	check(t, errors.Join(k.WriteRDB(file), file.Close()))

	client, served := startServer(t, "--dir", dir), set.NewKeyspace()
	for _, key := range client.Keys(t.Context(), "*").Val() {
		served.SAdd(key, client.SMembers(t.Context(), key).Val()...)
	}
	wantSets(t, served, sampleSets)
	wantSameExpiry(t, &k, client, "words")
	if output, err := exec.Command("redis-check-rdb", file.Name()).CombinedOutput(); err != nil || !strings.Contains(string(output), "Checksum OK") {
		t.Errorf("redis-check-rdb: %v\n%s", err, output)
	}
}

func TestReadingWhatRedisCliFetches(t *testing.T) {
	server, client := start(t, "--repl-diskless-sync", "yes", "--repl-diskless-sync-delay", "0")
	for key, members := range sampleSets {
		check(t, client.SAdd(t.Context(), key, members).Err())
	}
	output, err := exec.Command("redis-cli", "-s", server.Socket, "--rdb", "-").Output()
	check(t, err)
	if len(output) < 40 || len(bytes.Trim(output[len(output)-40:], "0123456789abcdef")) > 0 {
		t.Log("this redis-cli leaves no end mark")
	}
	var k set.Keyspace
	_, err = k.ReadRDB(bytes.NewReader(output), 0)
	check(t, err)
	wantSets(t, &k, sampleSets)
}
