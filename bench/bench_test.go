package main

import (
	"os"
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
			race(1, intsetUpdater().churning(w), mapUpdater().churning(w), s.redis.contender("churn", w))
			race(1, intsetUpdater().building(w), mapUpdater().building(w), s.redis.contender("build", w))
			c.randomPairs(4, 50).race()
		}); message != "" {
			t.Errorf("%v: %s", c, message)
		}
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

func TestChart(t *testing.T) {
	file := filepath.Join(t.TempDir(), "chart.svg")
	check(drawChart(file, []string{"ours", "theirs"}, slices.Repeat([][]float64{{1, 2}}, len(standardCells()))))
	if svg := string(must(os.ReadFile(file))); !strings.Contains(svg, "theirs") || !strings.Contains(svg, "64-bit × 512") {
		t.Errorf("labels are missing from %s", svg)
	}
}
