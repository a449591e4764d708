package peer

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

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit/redistest"
)

//go:embed redis/module.c
var moduleSource []byte

// A Redis is a private server that has loaded redis/module.c.
type Redis struct {
	server *redistest.Server
	Client *redis.Client
	dir    string
}

func StartRedis() (_ *Redis, err error) {
	r := new(Redis)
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
	r.Client = newClient(r.server)
	return r, nil
}

// Connect returns a peer for a server that has no module.
func Connect(server *redistest.Server) *Redis {
	return &Redis{server: server, Client: newClient(server)}
}

func newClient(server *redistest.Server) *redis.Client {
	return redis.NewClient(&redis.Options{Network: "unix", Addr: server.Socket, ReadTimeout: 5 * time.Minute})
}

func (r *Redis) Stop() {
	_ = r.Client.Close()
	r.server.Stop()
	_ = os.RemoveAll(r.dir)
}

// Contender loads a workload, in place of the one before. It returns nil if
// there is no server, or if the sets differ in size.
func (r *Redis) Contender(kind string, w workload.Stream) race.Contender {
	if r == nil || slices.ContainsFunc(w.Sets, func(s []int64) bool { return len(s) != len(w.Sets[0]) }) {
		return nil
	}
	words := slices.Concat(
		[]int64{int64(len(w.Sets)), int64(len(w.Sets[0])), int64(len(w.Values))},
		slices.Concat(w.Sets...),
		workload.Each(w.Targets, func(i int32) int64 { return int64(i) }),
		w.Values,
	)
	file := filepath.Join(r.dir, "workload")
	must.Succeed(os.WriteFile(file, must.Have(binary.Append(nil, binary.NativeEndian, words)), 0o600))
	must.Succeed(r.Client.Do(context.Background(), "BENCH.LOAD", file).Err())
	return func() (time.Duration, int) {
		reply := must.Have(r.Client.Do(context.Background(), "BENCH.RUN", kind).Int64Slice())
		return time.Duration(reply[0]), int(reply[1])
	}
}

// TimePerCall stores the sets and makes the calls. It returns a function that gives a
// command's mean time in nanoseconds by INFO commandstats, or NaN.
func (r *Redis) TimePerCall(sets map[string][]string, calls [][]string) func(command string) float64 {
	if r == nil {
		return func(string) float64 { return math.NaN() }
	}
	ctx := context.Background()
	must.Succeed(r.Client.FlushAll(ctx).Err())
	for key, members := range sets {
		must.Succeed(r.Client.SAdd(ctx, key, members).Err())
	}
	must.Succeed(r.Client.ConfigResetStat(ctx).Err())
	for batch := range slices.Chunk(calls, 64) {
		pipeline := r.Client.Pipeline()
		for _, args := range batch {
			pipeline.Do(ctx, workload.Each(args, func(arg string) any { return arg })...)
		}
		must.Have(pipeline.Exec(ctx))
	}
	return r.CommandStats()
}

func (r *Redis) CommandStats() func(command string) float64 {
	stats := must.Have(r.Client.InfoMap(context.Background(), "commandstats").Result())["Commandstats"]
	return func(command string) float64 {
		var count, microseconds float64
		must.Have(fmt.Sscanf(stats["cmdstat_"+command], "calls=%g,usec=%g", &count, &microseconds))
		return 1000 * microseconds / count
	}
}
