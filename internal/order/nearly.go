package order

import (
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// A trend is the way that a list starts.
type trend int8

const (
	falling trend = iota - 1
	none
	rising
	strictlyRising // from end to end
)

// sample is how many values show the trend. So few are not worth sorting by it.
const sample = 12

// trendOf does not branch on the values, since on random ones that would be
// mispredicted. In a longer list it forgives one that is out of place.
func trendOf[E block.Member](values []E) trend {
	ups, downs := 0, 0
	for i := 1; i < min(len(values), sample); i++ {
		x, y := values[i-1], values[i]
		ups, downs = ups+kernel.Bit(x < y), downs+kernel.Bit(x > y)
	}
	switch forgiven := kernel.Bit(len(values) > sample); {
	case ups >= min(len(values), sample)-1 && (len(values) <= sample || block.AscendingPrefix(values) == len(values)):
		return strictlyRising
	case downs <= forgiven:
		return rising
	case ups <= forgiven:
		return falling
	}
	return none
}

// followTrend sorts a short list that has no strays, and returns the number of
// distinct values.
func followTrend[E block.Member](dst *[sample]E, values []E, t trend) (n int) {
	i := 0
	if t == falling {
		i = len(values) - 1
	}
	for last := ^values[i]; uint(i) < uint(len(values)); i += int(t) {
		v := values[i]
		dst[n] = v
		n += kernel.Bit(v != last)
		last = v
	}
	return n
}

// sortNearly sorts values that follow their trend but for a few strays. It returns
// the number of distinct ones, or gives up if there are more strays.
func sortNearly[E block.Member](dst, values []E, t trend) (int, bool) {
	dst = dst[:len(values)]
	if t == rising {
		copy(dst, values)
	} else {
		for i, v := range values {
			dst[len(dst)-1-i] = v
		}
	}
	var local [32]E
	strays, n := local[:0], 0
	for i := 0; i < len(dst); i++ {
		n, i = keepAscending(dst, n, i)
		if i == len(dst) {
			break
		}
		if len(strays) == len(local) {
			return 0, false
		}
		// Either of the two may be the one that is out of place.
		n--
		strays = append(strays, dst[n], dst[i])
	}
	slices.Sort(strays)
	strays = slices.DeleteFunc(slices.Compact(strays), func(v E) bool {
		_, found := kernel.Search(block.SpanOf(dst[:n]), int64(v))
		return found
	})
	end := n
	for k, v := range slices.Backward(strays) {
		at := kernel.Below(block.SpanOf(dst[:end]), int64(v))
		copy(dst[at+k+1:], dst[at:end])
		dst[at+k], end = v, at
	}
	return n + len(strays), true
}

// keepAscending moves the values from index i on to follow the first n, without
// repeats, until one is below the last. It returns the new n, and that one's index.
func keepAscending[E block.Member](values []E, n, i int) (int, int) {
	if n == 0 {
		values[0] = values[i]
		n = 1
		i++
	}
	if last := values[n-1]; i < len(values) && values[i] > last {
		run := block.AscendingPrefix(values[i:])
		if n < i {
			copy(values[n:], values[i:i+run])
		}
		n, i = n+run, i+run
	}
	for last := values[n-1]; i < len(values) && values[i] >= last; i++ {
		v := values[i]
		values[n] = v
		n += kernel.Bit(v != last)
		last = v
	}
	return n, i
}
