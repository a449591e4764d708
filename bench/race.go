package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

var rounds = 5

const roundTime = 100 * time.Millisecond

// A contender does a whole workload once. Its checksum must equal the others',
// which also keeps the compiler from dropping the work. nil is one that cannot run.
type contender func() (elapsed time.Duration, checksum int)

// timed makes a contender of a loop. The small function that builds the loop must not
// be inlined: the compiler then copies the closure and inlines nothing into the copy,
// so kernel.Bit becomes a call, with a branch that is mispredicted.
func timed(work func() int) contender {
	return func() (time.Duration, int) {
		start := time.Now()
		checksum := work()
		return time.Since(start), checksum
	}
}

// onTier runs c with the kernels of t.
func onTier(t tier.Tier, c contender) contender {
	return func() (time.Duration, int) {
		defer kernel.Use(kernel.Use(t))
		return c()
	}
}

// onEachTier returns c on every tier of the machine, best first.
func onEachTier(c contender) []contender {
	var all []contender
	for _, t := range tiers() {
		all = append(all, onTier(t, c))
	}
	return all
}

func tiers() []tier.Tier {
	all := tier.Available()
	slices.Reverse(all)
	return all
}

func tierColumns() []string {
	var names []string
	for _, t := range tiers() {
		names = append(names, "intset "+t.String())
	}
	return names
}

// race returns each contender's mean nanoseconds per operation, or NaN. They
// take short turns in random order, so that a noisy spell, or the wake of another
// contender, falls on all alike. Each turn is one untimed run, to bring the
// contender's own data into the caches, and one timed run.
func race(operations int, contenders ...contender) []float64 {
	means := make([]float64, len(contenders))
	_, want := contenders[0]()
	runtime.GC()
	// Quick workloads get more turns.
	for round, start := 0, time.Now(); round < rounds || time.Since(start) < time.Duration(rounds)*roundTime; round++ {
		for _, i := range rand.Perm(len(contenders)) {
			c := contenders[i]
			if c == nil {
				means[i] = math.NaN()
				continue
			}
			c()
			elapsed, checksum := c()
			if checksum != want {
				panic(fmt.Sprintf("contender %d has checksum %d, but the first has %d", i, checksum, want))
			}
			means[i] += (float64(elapsed)/float64(operations) - means[i]) / float64(round+1)
		}
	}
	return means
}

// fastest ignores contenders that could not run.
func fastest(times []float64) float64 {
	return slices.Min(slices.DeleteFunc(slices.Clone(times), math.IsNaN))
}

// apart times a contender alone, and returns the better of two runs. One that
// takes over a second has no need of a second.
func apart(operations int, c, reference contender) float64 {
	elapsed, checksum := c()
	if _, want := reference(); checksum != want {
		panic(fmt.Sprintf("a contender has checksum %d, but the reference has %d", checksum, want))
	}
	if elapsed < time.Second {
		again, _ := c()
		elapsed = min(elapsed, again)
	}
	return float64(elapsed) / float64(operations)
}
