package workload

import "slices"

// A DocumentID is a program's own named type.
type DocumentID uint64

// Unsigned are the types of the lists that package sorted is given.
type Unsigned interface{ uint32 | DocumentID }

// A ListPair is a Pair of a program's own slices.
type ListPair[E Unsigned] struct {
	A, B     []E
	Values   [4]E
	Shuffled []E // B, with a repeat for every eighth value; nil if an earlier pair has that B
}

// Recombined pairs each first list with many second ones, and each of those with many values. Work that takes
// only a few steps needs so many pairs, or the CPU learns its branches.
func Recombined[E Unsigned](pairs []ListPair[E]) []ListPair[E] {
	random := Cell{64, 1}.Source()
	all := slices.Clone(pairs)
	draw := func() ListPair[E] { return pairs[random.IntN(len(pairs))] }
	for len(all) < StreamLength/8 {
		values := draw().B
		all = append(all, ListPair[E]{A: draw().A, B: draw().B, Values: [4]E{values[random.IntN(len(values))]}})
	}
	return all
}

// A ListShape says what values the lists of an Uneven have.
type ListShape int

// The shapes.
const (
	ScatteredIDs ListShape = iota // below the top bit, as counters and timestamps are
	Hashes                        // on both sides of it
	Runs                          // of 32 neighbours, as in a posting list
)

func (s ListShape) String() string { return [...]string{"IDs", "hashes", "runs of 32"}[s] }

// ListPairs returns the pairs of u, which must be as wide as E.
func ListPairs[E Unsigned](u Uneven, shape ListShape) []ListPair[E] {
	const run = 32
	if shape == Runs {
		u.First, u.Second = u.First/run, u.Second/run
	}
	value := func(v int64) E {
		if shape == Hashes {
			return E(v)
		}
		return E(v) >> 1
	}
	list := func(members []int64) []E {
		values := Each(members, value)
		if shape == Runs {
			for _, first := range values {
				for i := E(1); i < run; i++ {
					values = append(values, first+i)
				}
			}
		}
		slices.Sort(values)
		return slices.Clone(slices.Compact(values))
	}
	random := Cell{u.Bits, u.First}.Source()
	pairs := u.Pairs()
	if shape == Runs {
		pairs = pairs[:len(pairs)/run]
	}
	all := make([]ListPair[E], len(pairs))
	seconds := map[*int64]*ListPair[E]{}
	for i, p := range pairs {
		all[i] = ListPair[E]{A: list(p.A), Values: [4]E(Each(p.Values[:], value))}
		if earlier := seconds[&p.B[0]]; earlier != nil {
			all[i].B = earlier.B
		} else {
			all[i].B = list(p.B)
			seconds[&p.B[0]] = &all[i]
		}
	}
	for i := range len(seconds) {
		s := slices.Concat(all[i].B, all[i].B[:len(all[i].B)/8])
		random.Shuffle(len(s), func(i, j int) { s[i], s[j] = s[j], s[i] })
		all[i].Shuffled = s
	}
	return all
}
