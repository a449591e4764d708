package peer

import (
	"math"

	"github.com/intset/intset/internal/kernel"
)

// A Seeker is an iterator over a list, as search engines have them.
type Seeker interface {
	// Advance returns the least value from v on, or End. No call has a lower v than the one before.
	Advance(v int64) int64
}

// End is above every value.
const End = math.MaxInt64

// A ListSeeker gallops.
type ListSeeker struct{ Rest []uint32 }

func (s *ListSeeker) Advance(v int64) int64 {
	if len(s.Rest) > 0 && int64(s.Rest[0]) < v {
		at, _ := gallop(s.Rest, uint32(min(v, math.MaxUint32)))
		s.Rest = s.Rest[at:]
	}
	if len(s.Rest) == 0 || v > math.MaxUint32 {
		return End
	}
	return int64(s.Rest[0])
}

type head struct {
	value int64
	list  ListSeeker
}

// A unionSeeker is a heap of lists, by their next values.
type unionSeeker []head

// SeekUnion starts at a value.
func SeekUnion(lists [][]uint32, from uint32) Seeker {
	start := func(list []uint32) ListSeeker { return ListSeeker{list[SearchBranchFree(list, from):]} }
	if len(lists) == 1 {
		return new(start(lists[0]))
	}
	heap := make(unionSeeker, 0, len(lists))
	for _, list := range lists {
		if len(list) > 0 && list[len(list)-1] >= from {
			s := start(list)
			heap = append(heap, head{int64(s.Rest[0]), s})
		}
	}
	for i := len(heap)/2 - 1; i >= 0; i-- {
		heap.sink(i)
	}
	return heap
}

func (h unionSeeker) sink(i int) {
	moved := h[i]
	for child := 2*i + 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) {
			child += kernel.Bit(h[child+1].value < h[child].value)
		}
		if moved.value <= h[child].value {
			break
		}
		h[i] = h[child]
	}
	h[i] = moved
}

func (h unionSeeker) Advance(v int64) int64 {
	if len(h) == 0 {
		return End
	}
	for h[0].value < v {
		h[0].value = h[0].list.Advance(v)
		h.sink(0)
	}
	return h[0].value
}

// Leapfrog appends up to n values that all of some seekers have, of which the first is the rarest, and that another lacks.
func Leapfrog(dst []uint32, n int, all []Seeker, none Seeker) []uint32 {
candidates:
	for v := all[0].Advance(0); v != End && len(dst) < n; v = all[0].Advance(v) {
		for _, s := range all[1:] {
			if next := s.Advance(v); next != v {
				v = next
				continue candidates
			}
		}
		if none.Advance(v) != v {
			dst = append(dst, uint32(v))
		}
		v++
	}
	return dst
}
