// Redis intersects sets that live on a server, off the server: it pulls them with
// pipelined DUMPs, intersects them here, and stores the result with RESTORE.
//
//	go run . -addr /path/to/redis.sock result key1 key2
//	go run . -addr host1:6379,host2:6379,host3:6379 result key1 key2
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/set"
)

func main() {
	log.SetFlags(0)
	addr := flag.String("addr", "",
		"a server's host:port or the absolute path of its Unix socket, or a cluster's nodes with commas between")
	flag.Parse()
	if *addr == "" || flag.NArg() < 2 {
		log.Println("usage: redis -addr address destination key...")
		os.Exit(2)
	}
	n, err := intersect(context.Background(), connect(*addr), flag.Arg(0), flag.Args()[1:])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s has %d members\n", flag.Arg(0), n)
}

// connect takes several addresses for a cluster, and one for a single server.
func connect(addresses string) redis.UniversalClient {
	return redis.NewUniversalClient(&redis.UniversalOptions{Addrs: strings.Split(addresses, ",")})
}

// intersect replaces dst with the intersection of keys, and returns its size.
// Unlike SINTERSTORE it is not atomic, and it works across a cluster's slots.
// If any key cannot be read, dst stays as it was.
func intersect(ctx context.Context, client redis.Cmdable, dst string, keys []string) (int, error) {
	pipeline := client.Pipeline()
	dumps := make([]*redis.StringCmd, len(keys))
	for i, key := range keys {
		dumps[i] = pipeline.Dump(ctx, key)
	}
	if _, err := pipeline.Exec(ctx); err != nil && !errors.Is(err, redis.Nil) {
		return 0, err
	}

	sets := make([]*set.Set, len(keys))
	for i, dump := range dumps {
		payload, err := dump.Bytes()
		if err == nil {
			sets[i], err = set.Restore(payload)
		}
		if err != nil && !errors.Is(err, redis.Nil) { // a missing key stays nil, the empty set
			return 0, fmt.Errorf("key %q: %w", keys[i], err)
		}
	}

	common := set.Intersection(sets...)
	if common.Len() == 0 {
		return 0, client.Del(ctx, dst).Err()
	}
	payload, err := common.Dump()
	if err != nil {
		return 0, err
	}
	return common.Len(), client.RestoreReplace(ctx, dst, 0, string(payload)).Err()
}
