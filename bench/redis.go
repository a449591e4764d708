package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/internal/testkit/redistest"
)

//go:embed redis/module.c
var moduleSource []byte

// A redisPeer is a private server that has loaded redis/module.c.
type redisPeer struct {
	server *redistest.Server
	client *redis.Client
	dir    string
}

func startRedis() (_ *redisPeer, err error) {
	r := new(redisPeer)
	if r.dir, err = os.MkdirTemp("", "bench"); err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			_ = os.RemoveAll(r.dir)
		}
	}()
	module := filepath.Join(r.dir, "module.so")
	compile := exec.Command("cc", "-O2", "-fPIC", "-shared", "-o", module, "-x", "c", "-")
	compile.Stdin = bytes.NewReader(moduleSource)
	if output, err := compile.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w %s", err, output)
	}
	if r.server, err = redistest.Start("--loadmodule", module); err != nil {
		return nil, err
	}
	r.client = redis.NewClient(&redis.Options{Network: "unix", Addr: r.server.Socket, ReadTimeout: 5 * time.Minute})
	return r, nil
}

func (r *redisPeer) stop() {
	_ = r.client.Close()
	r.server.Stop()
	_ = os.RemoveAll(r.dir)
}

// contender loads a workload, in place of the one before. It returns nil if
// there is no server, or if the sets differ in size.
func (r *redisPeer) contender(kind string, w workload) contender {
	if r == nil || slices.ContainsFunc(w.sets, func(s []int64) bool { return len(s) != len(w.sets[0]) }) {
		return nil
	}
	words := slices.Concat(
		[]int64{int64(len(w.sets)), int64(len(w.sets[0])), int64(len(w.values))},
		slices.Concat(w.sets...),
		each(w.targets, func(i int32) int64 { return int64(i) }),
		w.values,
	)
	file := filepath.Join(r.dir, "workload")
	check(os.WriteFile(file, must(binary.Append(nil, binary.NativeEndian, words)), 0o600))
	check(r.client.Do(context.Background(), "BENCH.LOAD", file).Err())
	return func() (time.Duration, int) {
		reply := must(r.client.Do(context.Background(), "BENCH.RUN", kind).Int64Slice())
		return time.Duration(reply[0]), int(reply[1])
	}
}

// memoryUsage returns MEMORY USAGE of a set built with SADD, or NaN.
func (r *redisPeer) memoryUsage(members []string) float64 {
	if r == nil {
		return math.NaN()
	}
	ctx := context.Background()
	check(r.client.Del(ctx, "s").Err())
	check(r.client.SAdd(ctx, "s", members).Err())
	return float64(must(r.client.MemoryUsage(ctx, "s", 0).Result()))
}

// timePerCall stores the sets and makes the calls. It returns a function that gives a
// command's mean time in nanoseconds by INFO commandstats, or NaN.
func (r *redisPeer) timePerCall(sets map[string][]string, calls [][]string) func(command string) float64 {
	if r == nil {
		return func(string) float64 { return math.NaN() }
	}
	ctx := context.Background()
	check(r.client.FlushAll(ctx).Err())
	for key, members := range sets {
		check(r.client.SAdd(ctx, key, members).Err())
	}
	check(r.client.ConfigResetStat(ctx).Err())
	for batch := range slices.Chunk(calls, 64) {
		pipeline := r.client.Pipeline()
		for _, args := range batch {
			pipeline.Do(ctx, each(args, func(arg string) any { return arg })...)
		}
		must(pipeline.Exec(ctx))
	}
	return r.commandStats()
}

func (r *redisPeer) commandStats() func(command string) float64 {
	stats := must(r.client.InfoMap(context.Background(), "commandstats").Result())["Commandstats"]
	return func(command string) float64 {
		var count, microseconds float64
		must(fmt.Sscanf(stats["cmdstat_"+command], "calls=%g,usec=%g", &count, &microseconds))
		return 1000 * microseconds / count
	}
}
