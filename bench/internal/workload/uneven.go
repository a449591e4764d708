package workload

import (
	"fmt"
	"slices"
)

// An Uneven is pairs of sets whose sizes are random, as real ones are.
type Uneven struct {
	Bits          int  // of the members; if Mixed, of the wider sets
	Mixed         bool // each set is, at random, of that width or of the one below
	First, Second int  // the most members of each
}

func (u Uneven) String() string {
	widths := fmt.Sprint(u.Bits)
	if u.Mixed {
		widths = fmt.Sprintf("%d- and %d", u.Bits/2, u.Bits)
	}
	return fmt.Sprintf("%s-bit, to %d and %d", widths, u.First, u.Second)
}

// AtEachWidth returns u at one width and at two.
func (u Uneven) AtEachWidth() (all []Uneven) {
	for _, bits := range []int{16, 32, 64} {
		all = append(all, Uneven{Bits: bits, First: u.First, Second: u.Second})
	}
	for _, wider := range all[1:] {
		wider.Mixed = true
		all = append(all, wider)
	}
	return all
}

// A Pair is two ascending sets, and some values from the same pool, in no order.
type Pair struct {
	A, B   []int64
	Values [4]int64
}

// Pairs returns so many that no branch can be learned. They are drawn from a pool six
// times the larger size, and a third of the first sets are subsets of the second.
func (u Uneven) Pairs() []Pair {
	s := Cell{u.Bits, u.Second}.Source()
	pools := [][]int64{s.Distinct(6 * u.Second)}
	if u.Mixed {
		narrow := Cell{u.Bits / 2, u.Second}.Source().Distinct(3 * u.Second)
		pools = [][]int64{narrow, slices.Concat(narrow, pools[0][:3*u.Second])}
	}
	draw := func(from []int64, most int) []int64 {
		n := min(1+s.IntN(most), len(from))
		for i := range n {
			j := i + s.IntN(len(from)-i)
			from[i], from[j] = from[j], from[i]
		}
		return slices.Compact(Sorted[int64](from[:n]))
	}
	// Where the second sets are long, many first ones share each.
	seconds := max(min(8192, 1<<19/u.Second), 16)
	pairs := make([]Pair, max(seconds, min(8192, 1<<15/u.First)))
	for i := range pairs {
		p, pool := &pairs[i], pools[s.IntN(len(pools))]
		p.B = pairs[i%seconds].B
		if i < seconds {
			p.B = draw(pools[s.IntN(len(pools))], u.Second)
		}
		if s.IntN(3) == 0 {
			p.A = draw(slices.Clone(p.B), u.First)
		} else {
			p.A = draw(pool, u.First)
		}
		for k := range p.Values {
			p.Values[k] = pool[s.IntN(len(pool))]
		}
	}
	return pairs
}
