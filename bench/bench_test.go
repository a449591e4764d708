package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/internal/testkit"
)

// These check that the contenders do the same work. They assert nothing about time.

func TestContendersAgree(t *testing.T) {
	defer func(n int) { rounds = n }(rounds)
	rounds = 1
	var s suite
	if peer, err := startRedis(); err != nil {
		t.Log("without Redis:", err)
	} else {
		s.redis = peer
		defer peer.stop()
	}
	for _, c := range cells(8) {
		if message := testkit.Panic(func() {
			s.raceLookups("hot", c.lookups(1, 1000))
			s.raceLookups("cold", c.lookups(50, 1000))
			w := c.churn()
			race(1, intsetUpdater().churning(w), mapUpdater[int64]().churning(w), s.redis.contender("churn", w))
			race(1, intsetUpdater().building(w), mapUpdater[int64]().building(w), s.redis.contender("build", w))
			c.randomPairs(4, 50).race()
			c.randomPairs(16, 50).race()
			raceFilters(c.lookupsAt(5, 1, 1000))
			c.raceOf(patterns[2].arrange)
		}); message != "" {
			t.Errorf("%v: %s", c, message)
		}
	}
	if message := testkit.Panic(func() {
		s.fileRow(100, 8, 1)
		raceSingles(600)
		raceTreeAlgebra(600)
		s.timeCommands(slices.Concat(memberCommands, setCommands), 600, 1)
	}); message != "" {
		t.Errorf("package set: %s", message)
	}
	one, two := timed(func() int { return 1 }), timed(func() int { return 2 })
	if testkit.Panic(func() { race(1, one, two) }) == "" {
		t.Error("a race does not notice different checksums")
	}
}

func TestHalfOfTheQueriesHit(t *testing.T) {
	w := cell{16, 512}.lookups(1, streamLength)
	if _, hits := mapLookups(w)(); hits < streamLength*49/100 || hits > streamLength*51/100 {
		t.Errorf("%d of %d hit", hits, streamLength)
	}
}

func TestGraphHoldersAgree(t *testing.T) {
	defer func(n int) { rounds = n }(rounds)
	rounds = 1
	// A ring whose users know the next two, with a loop and a repeat: a triangle for each user.
	edges := [][2]int32{{3, 3}, {1, 0}}
	for user := range int32(100) {
		edges = append(edges, [2]int32{user, (user + 1) % 100}, [2]int32{user, (user + 2) % 100})
	}
	ring := newGraph("ring", edges)
	for _, g := range []graph{ring, ring.withSnowflakes()} {
		if message := testkit.Panic(func() { g.work().race() }); message != "" || g.triangles() != 100 {
			t.Errorf("%s has %d triangles; %s", g.name, g.triangles(), message)
		}
	}
}

func TestChart(t *testing.T) {
	file := filepath.Join(t.TempDir(), "chart.svg")
	check(drawChart(file, []bar{{"one job", 2.5}, {"another", 0.5}}))
	if svg := string(must(os.ReadFile(file))); !strings.Contains(svg, "another") || !strings.Contains(svg, "2.50×") {
		t.Errorf("labels are missing from %s", svg)
	}
}

func TestNoLoopCallsBit(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "bench")
	check(exec.Command("go", "build", "-o", binary, ".").Run())
	symbols := string(must(exec.Command("go", "tool", "nm", binary).Output()))
	if !strings.Contains(symbols, "main.race") || strings.Contains(symbols, "kernel.Bit\n") {
		t.Error("kernel.Bit is not always inlined; see the comment on timed")
	}
}
