package peer

import (
	"slices"
	"time"

	"github.com/kamstrup/intmap"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
)

// An Updater builds one set by single inserts, and returns how many succeeded.
// Its Churn runs a stream on the set built last. Both count successes.
type Updater struct {
	Build, Churn func(values []int64) int
}

// Updaters returns a Go map's, a sorted slice's and intmap's.
func Updaters[E workload.Native]() []Updater {
	return []Updater{MapUpdater[E](), sliceUpdater[E](), intmapUpdater[E]()}
}

func (u Updater) Building(w workload.Stream) race.Contender {
	return race.Timed(func() (changes int) {
		for _, members := range w.Sets {
			changes += u.Build(members)
		}
		return changes
	})
}

func (u Updater) Churning(w workload.Stream) race.Contender {
	return func() (time.Duration, int) {
		u.Build(w.Sets[0])
		return race.Timed(func() int { return u.Churn(w.Values) })()
	}
}

//go:noinline // see race.Timed
func MapUpdater[E workload.Native]() Updater {
	var s map[E]struct{}
	return Updater{func(values []int64) int {
		s = map[E]struct{}{}
		for _, v := range values {
			s[E(v)] = struct{}{}
		}
		return len(s)
	}, func(values []int64) (n int) {
		for i := 0; i < len(values); i += 2 {
			before := len(s)
			s[E(values[i])] = struct{}{}
			peak := len(s)
			delete(s, E(values[i+1]))
			n += 2*peak - before - len(s)
		}
		return n
	}}
}

//go:noinline // see race.Timed
func sliceUpdater[E workload.Native]() Updater {
	var s []E
	insert := func(v E) int {
		i, found := slices.BinarySearch(s, v)
		if found {
			return 0
		}
		s = slices.Insert(s, i, v)
		return 1
	}
	return Updater{func(values []int64) (n int) {
		s = nil
		for _, v := range values {
			n += insert(E(v))
		}
		return n
	}, func(values []int64) (n int) {
		for i := 0; i < len(values); i += 2 {
			n += insert(E(values[i]))
			if at, found := slices.BinarySearch(s, E(values[i+1])); found {
				s = slices.Delete(s, at, at+1)
				n++
			}
		}
		return n
	}}
}

//go:noinline // see race.Timed
func intmapUpdater[E workload.Native]() Updater {
	var s *intmap.Set[E]
	return Updater{func(values []int64) (n int) {
		s = intmap.NewSet[E](8)
		for _, v := range values {
			n += kernel.Bit(s.Add(E(v)))
		}
		return n
	}, func(values []int64) (n int) {
		for i := 0; i < len(values); i += 2 {
			n += kernel.Bit(s.Add(E(values[i]))) + kernel.Bit(s.Del(E(values[i+1])))
		}
		return n
	}}
}
