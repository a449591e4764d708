package suite

import (
	"cmp"
	"io"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/internal/testkit/api"
)

// These check that the contenders do the same work. They assert nothing about time.

func TestMain(m *testing.M) {
	race.Rounds, race.RoundTime, workload.StreamLength = 1, 0, 1<<12
	m.Run()
}

const (
	readsTheHeader = "it reads only the header, as Len does"
	hasNoPeer      = "it is about how a set is stored, and a slice has nothing like it"
	anAdapter      = "it hands the members to a driver or an encoder, whose own work takes the time"
)

// unmeasured says why an operation has no row.
var unmeasured = map[string]string{
	"IsZero": readsTheHeader, "Width": hasNoPeer, "MemoryUsage": hasNoPeer, "Clear": "it stores one word",
	"String": "it is AppendText with other punctuation",
	"Value":  anAdapter, "Scan": anAdapter, "MarshalYAML": anAdapter, "UnmarshalYAML": anAdapter,
	"MarshalBSONValue": anAdapter, "UnmarshalBSONValue": anAdapter, "ProxyBSON": anAdapter, "UnmarshalBSON": anAdapter,
	"Hash": anAdapter,
}

var allOperations = slices.Concat(commonOperations, otherOperations, encodingOperations)

func TestEveryOperationHasARowOrAReason(t *testing.T) {
	exported := api.Operations(t, "../../../dispatch", "Set")
	for _, name := range exported {
		hasRow := slices.ContainsFunc(allOperations, func(op operation) bool { return op.name == name && len(op.peers) > 0 })
		if hasRow == (unmeasured[name] != "") {
			t.Errorf("%s must have either a row beside plain Go, or a reason", name)
		}
	}
	for name := range unmeasured {
		if !slices.Contains(exported, name) {
			t.Errorf("dispatch has no %s", name)
		}
	}
}

func TestEveryFunctionOfSortedHasARow(t *testing.T) {
	rows := slices.Concat(listFunctions[uint32](nil, nil), programJobs(ring()), questionJobs(40_000))
	for _, name := range api.Operations(t, "../../../sorted", "") {
		const ofQueries = "Any()" // which every row of that section calls
		if name != ofQueries && !slices.ContainsFunc(rows, func(j job) bool { return j.name+"()" == name && len(j.peers) > 0 }) {
			t.Errorf("sorted.%s has no row beside plain Go", name)
		}
	}
}

// ring has users who know the next three, with a loop and a repeat.
func ring() workload.GraphWork {
	edges := [][2]int32{{3, 3}, {1, 0}}
	for i := range int32(300) {
		edges = append(edges, [2]int32{i / 3, (i/3 + i%3 + 1) % 100})
	}
	return workload.NewGraph("ring", edges).Work()
}

func TestContendersAgree(t *testing.T) {
	s, w := suite{Report: report.New(io.Discard, io.Discard)}, ring()
	if rival, err := peer.StartRedis(); err == nil {
		s.redis = rival
		defer rival.Stop()
	}
	agree := func(jobs ...job) {
		for _, j := range jobs {
			if message := testkit.Panic(func() { race.Run(1, append(race.OnEachTier(j.ours), j.peers...)...) }); message != "" {
				t.Errorf("%s: %s", j.name, message)
			}
		}
	}
	for _, c := range workload.Cells(8) {
		agree(s.lookupJob(c.Lookups(1, 50)))
		agree(s.lookupJob(c.Lookups(50, 50)))
		agree(s.updateJob("build", c.Churn(), peer.Updater.Building))
		agree(s.updateJob("churn", c.Churn(), peer.Updater.Churning))
		agree(slices.Concat(filterJobs(c.Lookups(1, 5)), patternJobs(c), algebraJobs(c.RandomPairs(4, 50)), algebraJobs(c.RandomPairs(16, 50)))...)
	}
	for _, u := range append(tinySizes[1].AtEachWidth(), largerSize) {
		agree(operationJobs(allOperations, u)...)
	}
	for _, c := range listCells {
		agree(append(listJobs[uint32](c), listJobs[workload.DocumentID](c)...)...)
	}
	agree(slices.Concat(graphJobs(w), graphJobs(w.WithSnowflakes().Work()), programJobs(w), layerJobs(w), largeSetJobs(600))...)
	for _, k := range append(workload.LabelQueries(20_000), workload.WordQueries(os.DirFS("..")), w.Suggestions()) {
		k.Queries = k.Queries[:20]
		agree(queryJobs(k, byQuery))
		agree(queryJobs(k, byMultimap(k.Queries)))
	}
	tags := workload.ZipfTags(100_000, 100)
	agree(slices.Concat(engineJobs(40_000), indexJobs(tags), facetJobs(tags, 100_000, 90_000, 5000), relationJobs(tags, 100_000))...)
	agree(excludedJob(100_000), reachJob(1000, 5), reachJob(1000, 1000))
	for _, shape := range longShapes {
		j, _ := changeJob(50_000, shape.value)
		agree(j)
	}
	agree(append(multimapJobs(w.Keyed()), multimapJobs(workload.UnevenKeys(500).Scattered())...)...)
	s.commands(600)
	s.files("files", 100)
	s.pauses(100, 0)
	one, two := race.Timed(func() int { return 1 }), race.Timed(func() int { return 2 })
	if testkit.Panic(func() { race.Run(1, one, two) }) == "" {
		t.Error("a race does not notice different checksums")
	}
}

func TestLiveIndexesAgree(t *testing.T) {
	const documents = 100_000
	lists := workload.ZipfTags(documents, 1000)
	queries, flips := liveWork(lists, documents)
	var want []int
	for _, index := range liveIndexes {
		var got []int
		x, page := index.build(lists, documents), make([]uint32, 20)
		for i, q := range queries {
			x.Flip(flips[i][0], flips[i][1])
			n, total := x.Search(q, page)
			got = append(got, total, sum(page[:n], func(d *uint32) int { return int(*d) }))
		}
		if want == nil {
			want = got
		}
		if _, writes := runLive(x, queries, flips, time.Millisecond); !slices.Equal(got, want) || len(writes) == 0 {
			t.Errorf("%s gives other answers, or makes no change", index.name)
		}
	}
}

func TestHalfOfTheQueriesHit(t *testing.T) {
	w := workload.Cell{Bits: 16, Size: 512}.Lookups(1, 50)
	if _, hits := peer.Lookups[int16](w)[0](); hits < len(w.Values)*47/100 || hits > len(w.Values)*53/100 {
		t.Errorf("%d of %d hit", hits, len(w.Values))
	}
}

func TestProgramsAreRightAndKeepTheirMemory(t *testing.T) {
	w := ring()
	for i := range w.Users {
		w.Users[i] = int32(i % 100)
	}
	// Each user is the first of three triangles, and of a maximal clique of four.
	want := map[string]int{"triangles": 300, "maximal cliques": len(w.Users)}
	for _, j := range programJobs(w) {
		if _, got := j.ours(); got == 0 || got != cmp.Or(want[j.name], got) {
			t.Errorf("%s gives %d", j.name, got)
		}
		if allocations := testing.AllocsPerRun(3, func() { j.ours() }); allocations > 0 && j.name != "MostCommon" {
			t.Errorf("%s allocates %v times, with its buffers grown", j.name, allocations)
		}
	}
}
