package workload

// Pairs holds operands: sets 0 and 1 are a pair, 2 and 3 the next, and so on.
type Pairs struct {
	Stream
	Repeats int // passes over the pairs in one run
}

// RandomPairs returns pairs of c.size and ratio times as many members, which
// share the given percentage of the smaller. Half have the smaller set first.
func (c Cell) RandomPairs(ratio, percent int) Pairs {
	s := c.Source()
	small := c.Size
	large := c.Size * ratio
	p := Pairs{Stream{Bits: c.Bits}, 1}
	shared := (small*percent + 50) / 100
	for i := range min(max(StreamLength/small, 2048), 2<<20/large) {
		values := s.Distinct(small + large - shared)
		a, b := values[:small], values[small-shared:]
		if i%2 == 0 {
			p.Sets = append(p.Sets, a, b)
		} else {
			p.Sets = append(p.Sets, b, a)
		}
	}
	return p
}
