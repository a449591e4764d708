package suite

import (
	"math"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
)

func sliceLoop[E workload.Native](w workload.Stream) race.Contender {
	return race.Over(workload.Each(w.Sets, workload.Sorted[E]), peer.SumSlices[E])
}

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

func (s *suite) loops() {
	names := report.Columns("All", "Range", "Backward", "generated All", "generated Backward")
	s.Heading("Summing the members (ns per member)", report.Columns("cell"), names, report.Columns("slice"))
	ratios := report.Summary{}
	for _, c := range workload.StandardCells() {
		w := c.Source().Sets(workload.StreamLength/4/c.Size, c.Size)
		sets := workload.Each(w.Sets, intsetOf)
		// IDs are not negative. Complementing keeps their width; the checksum allows for it.
		generated := workload.Each(w.Sets, func(members []int64) ids.UserIDSet {
			asID := func(v int64) ids.UserID { return ids.UserID(max(v, ^v)) }
			return ids.UserIDSetOf(workload.Each(members, asID)...)
		})
		correction := sumAll(sets) - sumGenerated(generated)
		t := race.Run(len(sets)*c.Size,
			race.Over(sets, sumAll), race.Over(sets, sumRange), race.Over(sets, sumBackward),
			race.Timed(func() int { return sumGenerated(generated) + correction }),
			race.Timed(func() int { return sumGeneratedBackward(generated) + correction }),
			workload.ByWidth(c.Bits, sliceLoop[int16], sliceLoop[int32], sliceLoop[int64])(w))
		s.Row(c.String(), t)
		for i, name := range names {
			ratios.Add(name+" vs slice", t[len(names)]/t[i])
		}
	}
	s.Summarize(ratios)
}
