package suite

import (
	"io"
	"slices"
	"testing"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit"
)

// These check that the contenders do the same work. They assert nothing about time.

func TestContendersAgree(t *testing.T) {
	defer func(n int) { race.Rounds = n }(race.Rounds)
	race.Rounds = 1
	s := suite{Report: report.New(io.Discard, io.Discard)}
	s.Heading("Files (ms)", fileColumns)
	if rival, err := peer.StartRedis(); err != nil {
		t.Log("without Redis:", err)
	} else {
		s.redis = rival
		defer rival.Stop()
	}
	for _, c := range workload.Cells(8) {
		if message := testkit.Panic(func() {
			s.raceLookups("hot", c.Lookups(1, 1000))
			s.raceLookups("cold", c.Lookups(50, 1000))
			w := c.Churn()
			race.Run(1, intsetUpdater().Churning(w), peer.MapUpdater[int64]().Churning(w), s.redis.Contender("churn", w))
			race.Run(1, intsetUpdater().Building(w), peer.MapUpdater[int64]().Building(w), s.redis.Contender("build", w))
			racePairs(c.RandomPairs(4, 50))
			racePairs(c.RandomPairs(16, 50))
			raceFilters(c.LookupsAt(5, 1, 1000))
			raceOf(c, workload.Patterns[2].Arrange)
		}); message != "" {
			t.Errorf("%v: %s", c, message)
		}
	}
	if message := testkit.Panic(func() {
		s.fileRow(100, 8, 1)
		raceSingles(600)
		raceTreeAlgebra(600)
		s.longestPauses(100, 0)
		s.twoGoroutines(100)
		s.timeCommands(slices.Concat(memberCommands, setCommands), 600, 1)
	}); message != "" {
		t.Errorf("package set: %s", message)
	}
	one, two := race.Timed(func() int { return 1 }), race.Timed(func() int { return 2 })
	if testkit.Panic(func() { race.Run(1, one, two) }) == "" {
		t.Error("a race does not notice different checksums")
	}
}

func TestHalfOfTheQueriesHit(t *testing.T) {
	w := workload.Cell{Bits: 16, Size: 512}.Lookups(1, workload.StreamLength)
	if _, hits := peer.MapLookups(w)(); hits < workload.StreamLength*49/100 || hits > workload.StreamLength*51/100 {
		t.Errorf("%d of %d hit", hits, workload.StreamLength)
	}
}

func TestGraphHoldersAgree(t *testing.T) {
	defer func(n int) { race.Rounds = n }(race.Rounds)
	race.Rounds = 1
	// A ring whose users know the next two, with a loop and a repeat: a triangle for each user.
	edges := [][2]int32{{3, 3}, {1, 0}}
	for user := range int32(100) {
		edges = append(edges, [2]int32{user, (user + 1) % 100}, [2]int32{user, (user + 2) % 100})
	}
	ring := workload.NewGraph("ring", edges)
	for _, g := range []workload.Graph{ring, ring.WithSnowflakes()} {
		if message := testkit.Panic(func() {
			w := g.Work()
			raceGraph(w)
			raceCounting(w)
			for _, d := range slices.Concat(generatedDuels(ring.Work()), integerDuels(w)) {
				race.Run(d.count, d.base, d.over)
			}
		}); message != "" || countTriangles(g) != 100 {
			t.Errorf("%s has %d triangles; %s", g.Name, countTriangles(g), message)
		}
	}
}
