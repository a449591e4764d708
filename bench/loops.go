package main

import (
	"math"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
)

// Each loop is a function of its own, written out as a program would have it.

func sumSlices[E native](sets [][]E) (sum int) {
	for _, s := range sets {
		for _, v := range s {
			sum += int(v)
		}
	}
	return sum
}

func sliceLoop[E native](w workload) contender { return over(each(w.sets, sorted[E]), sumSlices[E]) }

func sumAll(sets []dispatch.Set) (sum int) {
	for _, s := range sets {
		for v := range s.All() {
			sum += int(v)
		}
	}
	return sum
}

func sumRange(sets []dispatch.Set) (sum int) {
	for _, s := range sets {
		for v := range s.Range(math.MinInt64+1, math.MaxInt64-1) {
			sum += int(v)
		}
	}
	return sum
}

func sumBackward(sets []dispatch.Set) (sum int) {
	for _, s := range sets {
		for v := range s.Backward() {
			sum += int(v)
		}
	}
	return sum
}

func sumGenerated(sets []ids.UserIDSet) (sum int) {
	for _, s := range sets {
		for v := range s.All() {
			sum += int(v)
		}
	}
	return sum
}

func sumGeneratedBackward(sets []ids.UserIDSet) (sum int) {
	for _, s := range sets {
		for v := range s.Backward() {
			sum += int(v)
		}
	}
	return sum
}

func over[S any](sets []S, loop func([]S) int) contender {
	return timed(func() int { return loop(sets) })
}

func (s *suite) loops() {
	names := columns("All", "Range", "Backward", "generated All", "generated Backward")
	heading("Summing the members (ns per member)", columns("cell"), names, columns("slice"))
	var ratios summary
	for _, c := range standardCells() {
		w := c.source().sets(streamLength/4/c.size, c.size)
		sets := each(w.sets, intsetOf)
		// IDs are not negative. Complementing keeps their width; the checksum allows for it.
		generated := each(w.sets, func(members []int64) ids.UserIDSet {
			return ids.UserIDSetOf(each(members, func(v int64) ids.UserID { return ids.UserID(max(v, ^v)) })...)
		})
		correction := sumAll(sets) - sumGenerated(generated)
		t := race(len(sets)*c.size, over(sets, sumAll), over(sets, sumRange), over(sets, sumBackward),
			timed(func() int { return sumGenerated(generated) + correction }),
			timed(func() int { return sumGeneratedBackward(generated) + correction }),
			byWidth(c.bits, sliceLoop[int16], sliceLoop[int32], sliceLoop[int64])(w))
		row(c.String(), t)
		for i, name := range names {
			ratios.add(name+" vs slice", t[len(names)]/t[i])
		}
	}
	ratios.print()
}
