package order

import (
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/scratch"
)

const (
	// spareBits is how many more bits are sorted on than it takes to number the
	// values. Few of them then tie, so the lower bits need no passes.
	spareBits = 5

	maxDigitBits = 11 // the counts of two digits stay in the first-level cache
	fewTies      = 48
)

// radixSort sorts values that are all from lo to hi, by two digits at the top of
// that range. It overwrites spare, which is as long, and returns values.
func radixSort[E block.Member](values, spare []E, lo, hi E) []E {
	base := int64(lo)
	varying := bits.Len64(uint64(int64(hi) - int64(lo)))
	digitBits := min((min(varying, bits.Len(uint(len(values)))+spareBits)+1)/2, maxDigitBits)
	ignored := max(varying-2*digitBits, 0)

	buffer, loan := scratch.Span(nil, 4, 2<<digitBits)
	counts := block.Elements[int32](buffer)
	low, high := counts[:1<<digitBits], counts[1<<digitBits:]
	clear(counts)
	countDigits(low, high, values, base, uint(ignored), uint(digitBits))
	distribute(spare, values, low, base, uint(ignored))
	distribute(values, spare, high, base, uint(ignored+digitBits))
	loan.Return()
	if ignored > 0 {
		sortTies(values, spare, base, uint(ignored))
	}
	return values
}

// countDigits leaves in low and high the index at which each digit's values start.
func countDigits[E block.Member](low, high []int32, values []E, base int64, shift, digitBits uint) {
	high, mask := high[:len(low)], uint64(len(low)-1)
	for _, v := range values {
		key := uint64(int64(v)-base) >> (shift & 63)
		low[key&mask]++
		high[key>>(digitBits&63)]++
	}
	var lowSum, highSum int32
	for i := range low {
		low[i], lowSum = lowSum, lowSum+low[i]
		high[i], highSum = highSum, highSum+high[i]
	}
}

func distribute[E block.Member](dst, src []E, starts []int32, base int64, shift uint) {
	mask := uint64(len(starts) - 1)
	for _, v := range src {
		next := &starts[uint64(int64(v)-base)>>(shift&63)&mask]
		dst[*next] = v
		*next++
	}
}

// sortTies sorts each run of values that differ only in their ignored bits.
func sortTies[E block.Member](values, spare []E, base int64, ignored uint) {
	top := func(v E) uint64 { return uint64(int64(v)-base) >> (ignored & 63) }
	for i := 1; i < len(values); i++ {
		if values[i-1] <= values[i] {
			continue
		}
		start, end := i-1, i+1
		key := top(values[i])
		for start > 0 && top(values[start-1]) == key {
			start--
		}
		for end < len(values) && top(values[end]) == key {
			end++
		}
		switch run := values[start:end]; {
		case len(run) == 2:
			run[0], run[1] = run[1], run[0]
		case len(run) <= fewTies:
			slices.Sort(run)
		default:
			lo, hi := bounds(run)
			radixSort(run, spare[:len(run)], lo, hi)
		}
		i = end
	}
}
