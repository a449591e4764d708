package suite

import (
	"fmt"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
)

// A listCell is the most values of each list, and their shape.
type listCell struct {
	workload.Uneven
	shape workload.ListShape
}

func (c listCell) String() string { return fmt.Sprintf("%v, to %d and %d", c.shape, c.First, c.Second) }

var listCells = []listCell{
	{workload.Uneven{First: 8, Second: 24}, workload.ScatteredIDs},
	{workload.Uneven{First: 128, Second: 512}, workload.ScatteredIDs},
	{workload.Uneven{First: 5000, Second: 5000}, workload.ScatteredIDs},
	{workload.Uneven{First: 100, Second: 100_000}, workload.ScatteredIDs},
	{workload.Uneven{First: 5000, Second: 5000}, workload.Runs},
	{workload.Uneven{First: 8, Second: 24}, workload.Hashes},
	{workload.Uneven{First: 128, Second: 512}, workload.Hashes},
}

// group names the mean that a cell is part of.
func (c listCell) group() string {
	if c.Second <= tinySizes[1].Second {
		return fmt.Sprint("tiny ", c.shape)
	}
	return fmt.Sprint("larger ", c.shape)
}

// A listRace is a cell's pairs, of one type.
type listRace struct {
	typeName  string
	pairs     int
	functions []listFunction
}

func newListRace[E workload.Unsigned](typeName string, bits int, c listCell) listRace {
	c.Bits = bits
	pairs := workload.ListPairs[E](c.Uneven, c.shape)
	return listRace{typeName, len(pairs), listFunctions(pairs)}
}

func (c listCell) races() []listRace {
	return []listRace{newListRace[uint32]("uint32", 32, c), newListRace[workload.DocumentID]("named uint64", 64, c)}
}

// race is againstFastest for the loops, of which the first is ours.
func (f listFunction) race(operations int) []float64 {
	contenders := workload.Each(f.loops, race.Timed)
	return againstFastest(operations, contenders[0], contenders[1:])
}

func (s *suite) sorted() {
	s.Heading("Package sorted (ns per pair)",
		report.Columns("function, cell"), tierColumns(), report.Columns("fastest loop", "vs that"))
	ratios := report.Summary{}
	for _, c := range listCells {
		for _, r := range c.races() {
			for _, f := range r.functions {
				t := f.race(r.pairs)
				s.Row(fmt.Sprintf("%s, %s %v", f.name, r.typeName, c), t, advantage(t, 0))
				addByTier(ratios, f.name+", "+c.group(), t)
			}
		}
	}
	s.Summarize(ratios)
}

func addByTier(ratios report.Summary, name string, t []float64) {
	for i, tier := range race.Tiers() {
		ratios.Add(fmt.Sprintf("%s, %v tier", name, tier), advantage(t, i))
	}
}
