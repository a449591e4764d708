package suite

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/set"
)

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
	return len(p), nil
}

func (s *suite) pauses(keys int, stall time.Duration) {
	s.Heading("Pauses (ms)", fmt.Sprint("among ", keys, " keys or strings"), "longest call")
	k := set.NewKeyspace()
	names := make([]string, keys)
	for i := range names {
		names[i] = "user:" + strconv.Itoa(i)
	}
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

	sharedBy := func(goroutines int) race.Contender {
		return race.Timed(func() int {
			var all sync.WaitGroup
			for range goroutines {
				all.Go(func() {
					for i := range keys / 4 / goroutines {
						lookUpOrAdd(k, names[rand.IntN(keys/40)], i)
					}
				})
			}
			all.Wait()
			return k.DBSize()
		})
	}
	t := race.Run(keys/4, sharedBy(1), sharedBy(2))

	s.Row("Del, as it empties", []float64{longestOf(names, func(key string) { k.Del(key) })})
	var words set.Set
	s.Row("Insert, as one set grows", []float64{longestOf(names, func(word string) { words.Insert(word) })})
	s.Heading("90% lookups and 10% adds (ns per command)", "keys", "one goroutine", "two goroutines")
	s.Row(strconv.Itoa(keys/40), t)
}

// lookUpOrAdd adds one time in ten.
func lookUpOrAdd(k *set.Keyspace, key string, i int) {
	member := int64(i / 10 % 32)
	if i%10 == 0 {
		k.SAddInts(key, member)
	} else {
		k.SIsMemberInt(key, member)
	}
}
