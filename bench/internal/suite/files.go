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
	"slices"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/internal/testkit/redistest"
	"github.com/intset/intset/set"
)

// A fileTimes is how long it took to load and to save one file.
type fileTimes struct{ load, save time.Duration }

// saveFile saves as Redis does, with a sync.
func saveFile(k *set.Keyspace, name string) {
	file := must.Have(os.Create(name))
	must.Succeed(errors.Join(k.WriteRDB(file), file.Sync(), file.Close()))
}

func loadFile(name string) *set.Keyspace {
	file, k := must.Have(os.Open(name)), set.NewKeyspace()
	must.Have(k.ReadRDB(file, 0))
	must.Succeed(file.Close())
	return k
}

// timeFile returns this library's times for a file, and the bytes that loading allocates.
func timeFile(name string, keys int) (t fileTimes, allocated uint64) {
	var k *set.Keyspace
	runtime.GC()
	allocated = testkit.Allocated(func() { t.load, _ = race.Timed(func() int { k = loadFile(name); return 0 })() })
	if k.DBSize() != keys {
		panic("keys were lost")
	}
	runtime.GC()
	t.save, _ = race.Timed(func() int { saveFile(k, name+".again"); return 0 })()
	must.Succeed(os.Remove(name + ".again"))
	return t, allocated
}

var loadedIn = regexp.MustCompile(`DB loaded from disk: ([\d.]+) seconds`)

// timeFileInRedis starts a server on the file. The times are the server's own: from its
// log, and from INFO commandstats. It does not compress, which would slow it.
func timeFileInRedis(name string, keys int) fileTimes {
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
	return fileTimes{must.Have(time.ParseDuration(string(seconds) + "s")), time.Duration(rival.CommandStats()("save"))}
}

// fileRow prints the medians of some runs, taken in turn with Redis's.
func (s *suite) fileRow(keys, size, runs int) {
	dir := must.Have(os.MkdirTemp("", "bench"))
	defer func() { _ = os.RemoveAll(dir) }()
	name := filepath.Join(dir, "dump.rdb")
	saveFile(userKeys(keys, size), name)
	var figures [5][]float64
	for range runs {
		ours, allocated := timeFile(name, keys)
		loadMs, saveMs := ours.load.Seconds()*1000, ours.save.Seconds()*1000
		run := [...]float64{loadMs, math.NaN(), saveMs, math.NaN(), float64(allocated) / 1e6}
		if s.redis != nil {
			theirs := timeFileInRedis(name, keys)
			run[1], run[3] = theirs.load.Seconds()*1000, theirs.save.Seconds()*1000
		}
		for i, figure := range run {
			figures[i] = append(figures[i], figure)
		}
	}
	median := func(all []float64) float64 { return slices.Sorted(slices.Values(all))[runs/2] }
	medians := workload.Each(figures[:], median)
	s.Row(fmt.Sprintf("%d keys of %d", keys, size), medians, medians[1]/medians[0], medians[3]/medians[2])
}

var fileColumns = report.Columns("file", "ReadRDB", "Redis loads", "WriteRDB", "Redis saves",
	"allocated to read (MB)", "load vs Redis", "save vs Redis")

func (s *suite) files() {
	s.Heading("RDB files (ms)", fileColumns)
	s.fileRow(1_000_000, 8, race.Rounds)
	s.fileRow(10_000, 500, race.Rounds)
}

func (s *suite) filesAtScale() {
	s.Heading("RDB files of ten times the size (ms)", fileColumns)
	s.fileRow(10_000_000, 8, 3)
	s.fileRow(100_000, 500, 3)
}
