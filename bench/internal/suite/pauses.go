package suite

import (
	"io"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/set"
)

func keyNames(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = "user:" + strconv.Itoa(i)
	}
	return names
}

// longest returns the milliseconds of the slowest call of step, until one returns false.
func longest(step func(i int) bool) float64 {
	var worst time.Duration
	for i, more := 0, true; more; i++ {
		start := time.Now()
		more = step(i)
		worst = max(worst, time.Since(start))
	}
	return worst.Seconds() * 1e3
}

// longestOf is longest for each of the names, with the collector off.
func longestOf(names []string, step func(name string)) float64 {
	runtime.GC()
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	return longest(func(i int) bool {
		step(names[i])
		return i+1 < len(names)
	})
}

// A stallingWriter discards what it gets, and is slow once.
type stallingWriter struct{ stall time.Duration }

func (w *stallingWriter) Write(p []byte) (int, error) {
	time.Sleep(w.stall)
	w.stall = 0
	return io.Discard.Write(p)
}

func (s *suite) pauses() {
	s.longestPauses(4_000_000, 2*time.Second)
	s.twoGoroutines(100_000)
}

func (s *suite) longestPauses(keys int, stall time.Duration) {
	s.Heading("The longest pause among "+strconv.Itoa(keys)+" keys or strings (ms)",
		report.Columns("while", "longest call"))
	k, names := set.NewKeyspace(), keyNames(keys)
	add := func(key string) { k.SAddInts(key, 1, 2, 3, 4, 5, 6, 7, 8) }
	s.Row("SAddInts, as a keyspace grows", []float64{longestOf(names, add)})

	var saved atomic.Bool
	runtime.GC()
	go func() {
		must.Succeed(k.WriteRDB(&stallingWriter{stall}))
		saved.Store(true)
	}()
	s.Row("lookups and adds, during a save that stalls", []float64{longest(func(i int) bool {
		lookUpOrAdd(k, names[rand.IntN(keys)], i)
		return !saved.Load()
	})})

	s.Row("Del, as it empties", []float64{longestOf(names, func(key string) { k.Del(key) })})
	var words set.Set
	s.Row("Insert, as one set grows", []float64{longestOf(names, func(word string) { words.Insert(word) })})
}

// lookUpOrAdd adds one time in ten.
func lookUpOrAdd(k *set.Keyspace, key string, i int) {
	if member := int64(i / 10 % 32); i%10 == 0 {
		k.SAddInts(key, member)
	} else {
		k.SIsMemberInt(key, member)
	}
}

func (s *suite) twoGoroutines(keys int) {
	s.Heading("90% lookups and 10% adds (ns per command)",
		report.Columns("keys", "one goroutine", "two goroutines", "work of two ÷ one"))
	k, names := set.NewKeyspace(), keyNames(keys)
	for _, key := range names {
		k.SAddInts(key, 1, 2, 3, 4, 5, 6, 7, 8)
	}
	commands := 10 * keys
	sharedBy := func(goroutines int) race.Contender {
		return race.Timed(func() int {
			var all sync.WaitGroup
			for range goroutines {
				all.Go(func() {
					for i := range commands / goroutines {
						lookUpOrAdd(k, names[rand.IntN(keys)], i)
					}
				})
			}
			all.Wait()
			return k.DBSize()
		})
	}
	t := race.Run(commands, sharedBy(1), sharedBy(2))
	s.Row(strconv.Itoa(keys), t, t[0]/t[1])
}
