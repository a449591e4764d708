package suite

import (
	"fmt"

	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/block"
)

// A listCell is the most values of each list, and their shape.
type listCell struct {
	workload.Uneven
	shape workload.ListShape
}

var listCells = []listCell{
	{tinySizes[1], workload.ScatteredIDs},
	{middleSizes[0], workload.ScatteredIDs},
	{middleSizes[1], workload.ScatteredIDs},
	{middleSizes[2], workload.ScatteredIDs},
	{middleSizes[3], workload.ScatteredIDs},
	{middleSizes[4], workload.ScatteredIDs},
	{largerSize, workload.ScatteredIDs},
	{workload.Uneven{First: 5000, Second: 5000}, workload.ScatteredIDs},
	{workload.Uneven{First: 100, Second: 100_000}, workload.ScatteredIDs},
	{workload.Uneven{First: 5000, Second: 5000}, workload.Runs},
	{tinySizes[1], workload.Hashes},
	{middleSizes[3], workload.Hashes},
	{largerSize, workload.Hashes},
}

func listJobs[E workload.Unsigned](c listCell) []job {
	c.Bits = 8 * block.BytesIn[E]()
	pairs := workload.ListPairs[E](c.Uneven, c.shape)
	return listFunctions(pairs, workload.Recombined(pairs))
}

func raceLists[E workload.Unsigned](s *suite, title string) *table {
	t := s.table(title, "ns per pair")
	for _, c := range listCells {
		column := sizeClass(c.Uneven)
		if c.shape != workload.ScatteredIDs {
			column = c.shape.String()
		}
		for _, j := range listJobs[E](c) {
			t.race(j, fmt.Sprintf("%v to %d and %d", c.shape, c.First, c.Second), column)
		}
	}
	t.summarize()
	return t
}

func (s *suite) sorted() {
	t := raceLists[uint32](s, "Lists of uint32")
	t.plot("lists of up to 128: intersection", "AppendIntersection", sizeClass(middleSizes[0]))
	t.plot("lists of up to 128: union", "AppendUnion", sizeClass(middleSizes[0]))
	raceLists[workload.DocumentID](s, "Lists of a named uint64")
}
