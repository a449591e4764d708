package fuzz

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/testkit"
)

// A program is fuzz input, read as a series of choices. It is all zeros once used up.
type program []byte

// seed adds random programs, which "go test" runs and the fuzzer starts from.
func seed(f *testing.F, count int) { seedAfter(f, count, nil) }

// seedEachTier adds each program once for each tier, after a byte that chooses that.
func seedEachTier(f *testing.F, count int) {
	for i := range testkit.Tiers(f) {
		seedAfter(f, count, []byte{byte(i)})
	}
}

func seedAfter(f *testing.F, count int, prefix []byte) {
	random := rand.NewChaCha8([32]byte{})
	for range testkit.Rounds(count) {
		input := make([]byte, 160)
		_, _ = random.Read(input)
		f.Add(slices.Concat(prefix, input))
	}
}

func (p *program) byte() int {
	if len(*p) == 0 {
		return 0
	}
	b := (*p)[0]
	*p = (*p)[1:]
	return int(b)
}

func pick[T any](p *program, choices ...T) T { return choices[p.byte()%len(choices)] }

// edge favours zero, where sets of all widths overlap.
func (p *program) edge() int64 {
	return pick[int64](p, 0, 0, 0, 0, 0, 0, 0, 0, math.MinInt16, math.MaxInt16, 1<<16,
		math.MinInt32, math.MaxInt32, 1<<32, math.MinInt64, math.MaxInt64)
}

func (p *program) value() int64 {
	edge, offset := p.edge(), int64(int8(p.byte()))
	if offset%2 == 0 {
		offset /= 64
	}
	return edge + offset
}

// size favours the lengths at which a kernel or a plan changes.
func (p *program) size() int {
	return pick(p, 1, 1, 3, 4, 4, 8, 8, 16, 16, 24, 32, 32, 48, 64, 64, 128, 128, 256, 512, 1100) + pick(p, -1, 0, 1)
}

// values returns a list around an edge, perhaps reversed or shuffled, with repeats or outliers.
func (p *program) values() []int64 {
	n, stride := p.size(), pick[int64](p, 1, 1, 1, 1, 1, 29, 1<<16+1, 1<<32+1)
	gaps, flags := pick[int64](p, 1, 2, 3, 40), p.byte()
	random := rand.New(rand.NewPCG(uint64(p.byte()), 0))
	v := p.edge() - int64(n)*(gaps+1)/2*stride*pick[int64](p, 0, 1, 1, 2)/2
	values := make([]int64, n)
	for i := range values {
		values[i] = v
		v += stride * (1 + random.Int64N(gaps))
	}
	if flags&3 == 0 {
		values = append(values, p.value())
	}
	switch flags >> 2 & 7 {
	case 0:
		slices.Reverse(values)
	case 1:
		if n > 0 {
			values[random.IntN(n)] = values[random.IntN(n)] + 1
		}
	case 2, 3, 4:
		values = append(values, values[:n/4]...)
		random.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	}
	return values
}
