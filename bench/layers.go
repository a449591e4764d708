package main

import (
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
)

// layers shows what dispatch adds to a width's package, and a generated set to dispatch.
func (s *suite) layers() {
	heading("Contains through each layer, hot (ns)", columns("cell", "width's package", "dispatch", "generated set", "dispatch ÷ package", "generated ÷ dispatch"))
	var ratios summary
	for _, c := range standardCells() {
		w := c.lookups(1, streamLength)
		direct := byWidth(c.bits, lookups16, lookups32, lookups64)
		t := race(len(w.values), direct(w), intsetLookups(w), generatedLookups(w))
		row(c.String(), t, ratios.add("dispatch ÷ package", t[1]/t[0]), ratios.add("generated ÷ dispatch", t[2]/t[1]))
	}
	ratios.print()
}

func lookups16(w workload) contender {
	s := intset16.Of(sorted[int16](w.sets[0])...)
	return timed(func() (hits int) {
		for _, v := range w.values {
			hits += kernel.Bit(s.Contains(int16(v)))
		}
		return hits
	})
}

func lookups32(w workload) contender {
	s := intset32.Of(sorted[int32](w.sets[0])...)
	return timed(func() (hits int) {
		for _, v := range w.values {
			hits += kernel.Bit(s.Contains(int32(v)))
		}
		return hits
	})
}

func lookups64(w workload) contender {
	s := intset64.Of(w.sets[0]...)
	return timed(func() (hits int) {
		for _, v := range w.values {
			hits += kernel.Bit(s.Contains(v))
		}
		return hits
	})
}

func generatedLookups(w workload) contender {
	s := ids.UserIDSetOf(each(w.sets[0], func(v int64) ids.UserID { return ids.UserID(v) })...)
	return timed(func() (hits int) {
		for _, v := range w.values {
			hits += kernel.Bit(s.Contains(ids.UserID(v)))
		}
		return hits
	})
}
