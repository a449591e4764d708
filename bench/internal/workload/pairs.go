package workload

// Pairs holds operands: sets 0 and 1 are a pair, 2 and 3 the next, and so on.
type Pairs struct {
	Bits    int
	Sets    [][]int64
	Repeats int // passes over the pairs in one run

	// scattered members each get a container of their own in roaring. It then
	// runs apart, for the better of two runs, since the collector's work on its
	// millions of pointers would be charged to whoever allocates.
	Scattered bool
}

// RandomPairs returns pairs of c.size and ratio times as many members, which
// share the given percentage of the smaller. Half have the smaller set first.
func (c Cell) RandomPairs(ratio, percent int) Pairs {
	s, small, large := c.Source(), c.Size, c.Size*ratio
	p := Pairs{Bits: c.Bits, Repeats: 1, Scattered: c.Bits > 16}
	shared := (small*percent + 50) / 100
	for i := range min(max(StreamLength/small, 2048), 2<<20/large) {
		values := s.Distinct(small + large - shared)
		if a, b := values[:small], values[small-shared:]; i%2 == 0 {
			p.Sets = append(p.Sets, a, b)
		} else {
			p.Sets = append(p.Sets, b, a)
		}
	}
	return p
}
