// Package race times contenders side by side, and checks that they agree.
package race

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

func Over[S any](sets []S, loop func([]S) int) Contender {
	return Timed(func() int { return loop(sets) })
}

// A race has at least so many rounds, and goes on for RoundTime for each.
var (
	Rounds    = 5
	RoundTime = 20 * time.Millisecond
)

// A Contender does a whole workload once. Its checksum must equal the others',
// which also keeps the compiler from dropping the work. nil is one that cannot run.
type Contender func() (elapsed time.Duration, checksum int)

// Timed makes a contender of a loop. The small function that builds the loop must not
// be inlined: the compiler then copies the closure and inlines nothing into the copy,
// so kernel.Bit becomes a call, with a branch that is mispredicted.
func Timed(work func() int) Contender {
	return func() (time.Duration, int) {
		start := time.Now()
		checksum := work()
		return time.Since(start), checksum
	}
}

// OnEachTier returns c on every tier of the machine, best first.
func OnEachTier(c Contender) (all []Contender) {
	for _, t := range Tiers() {
		all = append(all, func() (time.Duration, int) {
			defer kernel.Use(kernel.Use(t))
			return c()
		})
	}
	return all
}

func Tiers() []tier.Tier {
	all := tier.Available()
	slices.Reverse(all)
	return all
}

// Run returns each contender's mean nanoseconds per operation, or NaN. They
// take short turns in random order, so that a noisy spell, or the wake of another
// contender, falls on all alike. Each turn is one untimed run, to bring the
// contender's own data into the caches, and one timed run. A long run is its own warm-up.
func Run(operations int, contenders ...Contender) []float64 {
	means := make([]float64, len(contenders))
	_, want := contenders[0]()
	runtime.GC()
	// Quick workloads get more turns.
	for round, start := 0, time.Now(); round < Rounds || time.Since(start) < time.Duration(Rounds)*RoundTime; round++ {
		for _, i := range rand.Perm(len(contenders)) {
			c := contenders[i]
			if c == nil {
				means[i] = math.NaN()
				continue
			}
			elapsed, checksum := c()
			if elapsed < RoundTime {
				elapsed, checksum = c()
			}
			if checksum != want {
				panic(fmt.Sprintf("contender %d has checksum %d, but the first has %d", i, checksum, want))
			}
			means[i] += (float64(elapsed)/float64(operations) - means[i]) / float64(round+1)
		}
	}
	return means
}

// Fastest ignores contenders that could not run.
func Fastest(times []float64) float64 {
	return slices.Min(slices.DeleteFunc(slices.Clone(times), math.IsNaN))
}
