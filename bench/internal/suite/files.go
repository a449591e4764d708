package suite

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/internal/testkit/redistest"
	"github.com/intset/intset/set"
)

// userKeys fills a keyspace with keys like user:123456.
func userKeys(keys, size int) *set.Keyspace {
	k := set.NewKeyspace()
	source := workload.Cell{Bits: 32, Size: size}.Source()
	members := make([]int64, size)
	for i := range keys {
		for j := range members {
			members[j] = source.Value()
		}
		k.SAddInts("user:"+strconv.Itoa(i), members...)
	}
	return k
}

// saveFile saves as Redis does, with a sync.
func saveFile(k *set.Keyspace, name string) {
	file := must.Have(os.Create(name))
	must.Succeed(errors.Join(k.WriteRDB(file), file.Sync(), file.Close()))
}

func milliseconds(run func()) float64 {
	runtime.GC()
	start := time.Now()
	run()
	return time.Since(start).Seconds() * 1e3
}

var loadedIn = regexp.MustCompile(`DB loaded from disk: ([\d.]+) seconds`)

// timeFileInRedis starts a server on the file. The times are the server's own: from its
// log, and from INFO commandstats. It does not compress, which would slow it.
func timeFileInRedis(name string, keys int) (load, save float64) {
	dir := must.Have(os.MkdirTemp(filepath.Dir(name), "redis"))
	defer func() { _ = os.RemoveAll(dir) }()
	must.Succeed(os.Link(name, filepath.Join(dir, "dump.rdb")))
	server := must.Have(redistest.Start("--dir", dir, "--rdbcompression", "no"))
	rival := peer.Connect(server)
	defer rival.Stop()
	ctx := context.Background()
	for redis.HasErrorPrefix(rival.Client.DBSize(ctx).Err(), "LOADING") {
		time.Sleep(50 * time.Millisecond)
	}
	if must.Have(rival.Client.DBSize(ctx).Result()) != int64(keys) {
		panic("Redis lost keys")
	}
	must.Succeed(rival.Client.Save(ctx).Err())
	seconds := loadedIn.FindSubmatch(must.Have(os.ReadFile(filepath.Join(server.Dir, "log"))))[1]
	return must.Have(strconv.ParseFloat(string(seconds), 64)) * 1e3, rival.CommandStats()("save") / 1e6
}

func (s *suite) files(title string, most int) {
	s.Heading(title+" (ms)", "file", "ReadRDB", "Redis loads", "WriteRDB", "Redis saves", "each key (bytes)")
	dir := must.Have(os.MkdirTemp("", "bench"))
	defer func() { _ = os.RemoveAll(dir) }()
	name := filepath.Join(dir, "dump.rdb")
	for _, shape := range [][2]int{{most, 8}, {most / 100, 500}} {
		keys := shape[0]
		k := userKeys(shape[0], shape[1])
		save := milliseconds(func() { saveFile(k, name) })
		load := 0.0
		redisLoad, redisSave := math.NaN(), math.NaN()
		bytes := testkit.Retained(1, func() *set.Keyspace {
			file := must.Have(os.Open(name))
			loaded := set.NewKeyspace()
			load = milliseconds(func() { must.Have(loaded.ReadRDB(file, 0)) })
			must.Succeed(file.Close())
			return loaded
		})
		if s.redis != nil {
			redisLoad, redisSave = timeFileInRedis(name, keys)
		}
		s.Row(fmt.Sprintf("%d keys of %d", keys, shape[1]), []float64{load, redisLoad, save, redisSave, bytes / float64(keys)})
	}
}
