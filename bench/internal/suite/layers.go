package suite

import (
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
)

// layers shows what dispatch adds to a width's package, and a generated set to dispatch.
func (s *suite) layers() {
	s.Heading("Contains through each layer, hot (ns)",
		report.Columns("cell", "width's package", "dispatch", "generated set", "dispatch ÷ package", "generated ÷ dispatch"))
	ratios := report.Summary{}
	for _, c := range workload.StandardCells() {
		w := c.Lookups(1, workload.StreamLength)
		direct := workload.ByWidth(c.Bits, lookups16, lookups32, lookups64)
		t := race.Run(len(w.Values), direct(w), intsetLookups(w), generatedLookups(w))
		s.Row(c.String(), t, ratios.Add("dispatch ÷ package", t[1]/t[0]), ratios.Add("generated ÷ dispatch", t[2]/t[1]))
	}
	s.Summarize(ratios)
}

func lookups16(w workload.Stream) race.Contender {
	s := intset16.Of(workload.Sorted[int16](w.Sets[0])...)
	return race.Timed(func() (hits int) {
		for _, v := range w.Values {
			hits += kernel.Bit(s.Contains(int16(v)))
		}
		return hits
	})
}

func lookups32(w workload.Stream) race.Contender {
	s := intset32.Of(workload.Sorted[int32](w.Sets[0])...)
	return race.Timed(func() (hits int) {
		for _, v := range w.Values {
			hits += kernel.Bit(s.Contains(int32(v)))
		}
		return hits
	})
}

func lookups64(w workload.Stream) race.Contender {
	s := intset64.Of(w.Sets[0]...)
	return race.Timed(func() (hits int) {
		for _, v := range w.Values {
			hits += kernel.Bit(s.Contains(v))
		}
		return hits
	})
}

func generatedLookups(w workload.Stream) race.Contender {
	s := ids.UserIDSetOf(workload.Each(w.Sets[0], func(v int64) ids.UserID { return ids.UserID(v) })...)
	return race.Timed(func() (hits int) {
		for _, v := range w.Values {
			hits += kernel.Bit(s.Contains(ids.UserID(v)))
		}
		return hits
	})
}
