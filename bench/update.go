package main

import (
	"slices"
	"time"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/RoaringBitmap/roaring/v2/roaring64"
	"github.com/kamstrup/intmap"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
)

// An updater builds one set by single inserts, and returns how many succeeded.
// Its churn runs a stream on the set built last. Both count successes.
type updater struct {
	build, churn func(values []int64) int
}

func (u updater) building(w workload) contender {
	return timed(func() (changes int) {
		for _, members := range w.sets {
			changes += u.build(members)
		}
		return changes
	})
}

func (u updater) churning(w workload) contender {
	return func() (time.Duration, int) {
		u.build(w.sets[0])
		return timed(func() int { return u.churn(w.values) })()
	}
}

func (s *suite) update() {
	s.raceUpdates("Building by single inserts (ns per insert)", "build", updater.building, func(c cell) workload {
		return c.source().sets(streamLength/c.size, c.size)
	})
	s.raceUpdates("Insert/remove churn (ns per change)", "churn", updater.churning, cell.churn)
}

func (s *suite) raceUpdates(title, kind string, enter func(updater, workload) contender, prepare func(cell) workload) {
	heading(title, columns("cell", "intset"), peerColumns, columns("vs Redis C", "vs Go map"))
	var ratios summary
	for _, c := range standardCells() {
		w := prepare(c)
		t := race(streamLength,
			enter(intsetUpdater(), w),
			enter(byWidth(c.bits, mapUpdater[int16], mapUpdater[int32], mapUpdater[int64])(), w),
			enter(byWidth(c.bits, sliceUpdater[int16], sliceUpdater[int32], sliceUpdater[int64])(), w),
			enter(byWidth(c.bits, roaringUpdater, roaringUpdater, roaring64Updater)(c.bits), w),
			enter(byWidth(c.bits, intmapUpdater[int16], intmapUpdater[int32], intmapUpdater[int64])(), w),
			s.redis.contender(kind, w),
		)
		row(c.String(), t, ratios.add("vs Redis C", t[1+redisPeerColumn]/t[0]), ratios.add("vs Go map", t[1+mapPeer]/t[0]))
	}
	ratios.print()
}

//go:noinline // see timed
func intsetUpdater() updater {
	var s dispatch.Set
	return updater{func(values []int64) (n int) {
		s = dispatch.Set{}
		for _, v := range values {
			n += kernel.Bit(s.Insert(v))
		}
		return n
	}, func(values []int64) (n int) {
		for i := 0; i < len(values); i += 2 {
			n += kernel.Bit(s.Insert(values[i])) + kernel.Bit(s.Remove(values[i+1]))
		}
		return n
	}}
}

//go:noinline // see timed
func mapUpdater[E native]() updater {
	var s map[E]struct{}
	return updater{func(values []int64) int {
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

//go:noinline // see timed
func sliceUpdater[E native]() updater {
	var s []E
	insert := func(v E) int {
		i, found := slices.BinarySearch(s, v)
		if found {
			return 0
		}
		s = slices.Insert(s, i, v)
		return 1
	}
	return updater{func(values []int64) (n int) {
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

//go:noinline // see timed
func intmapUpdater[E native]() updater {
	var s *intmap.Set[E]
	return updater{func(values []int64) (n int) {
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

//go:noinline // see timed
func roaringUpdater(bits int) updater {
	var s *roaring.Bitmap
	mask := roaringMask(bits)
	return updater{func(values []int64) (n int) {
		s = roaring.New()
		for _, v := range values {
			n += kernel.Bit(s.CheckedAdd(uint32(v) & mask))
		}
		return n
	}, func(values []int64) (n int) {
		for i := 0; i < len(values); i += 2 {
			n += kernel.Bit(s.CheckedAdd(uint32(values[i])&mask)) + kernel.Bit(s.CheckedRemove(uint32(values[i+1])&mask))
		}
		return n
	}}
}

//go:noinline // see timed
func roaring64Updater(int) updater {
	var s *roaring64.Bitmap
	return updater{func(values []int64) (n int) {
		s = roaring64.New()
		for _, v := range values {
			n += kernel.Bit(s.CheckedAdd(uint64(v)))
		}
		return n
	}, func(values []int64) (n int) {
		for i := 0; i < len(values); i += 2 {
			n += kernel.Bit(s.CheckedAdd(uint64(values[i]))) + kernel.Bit(s.CheckedRemove(uint64(values[i+1])))
		}
		return n
	}}
}
