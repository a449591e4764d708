package fuzz

import (
	"encoding/binary"
	"math"
	"slices"
)

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

func widthOf(v int64) int {
	switch {
	case math.MinInt16 <= v && v <= math.MaxInt16:
		return 2
	case math.MinInt32 <= v && v <= math.MaxInt32:
		return 4
	}
	return 8
}

// stored returns what stands for v in memory: the upper half of an unsigned
// type of two bytes or more wraps around to negative numbers.
func stored[E integer](v E) int64 {
	if greatest := ^E(0); greatest > 0 && uint64(greatest) > math.MaxUint8 && v > greatest/2 {
		return -int64(greatest-v) - 1
	}
	return int64(v)
}

// A model is a sorted slice, and the width that Redis's rules would have reached.
// It never changes, so it is worked out once for all later steps.
type model[E integer] struct {
	members []E
	width   int
	blob    []byte // Redis's form of the true values, or nil if there is none
}

// ascending returns the distinct values in order.
func ascending[E integer](values []E) []E {
	values = slices.Clone(values)
	slices.Sort(values)
	return slices.Compact(values)
}

// newModel takes ascending members, and the least width that they may have.
func newModel[E integer](width int, members []E) model[E] {
	// The widest is at an end, or where an unsigned type wraps around.
	middle, _ := slices.BinarySearch(members, ^E(0)/2+1)
	for _, i := range [...]int{0, middle - 1, middle, len(members) - 1} {
		if 0 <= i && i < len(members) {
			width = max(width, widthOf(stored(members[i])))
		}
	}
	return model[E]{members, width, blobOf(width, members)}
}

func blobOf[E integer](width int, members []E) []byte {
	if len(members) > 0 {
		if last := members[len(members)-1]; last > 0 && uint64(last) > math.MaxInt64 {
			return nil
		} else if stored(last) != int64(last) {
			width = widthOf(int64(last))
		}
	}
	blob := make([]byte, 0, 16+width*len(members))
	blob = binary.LittleEndian.AppendUint32(blob, uint32(width))
	blob = binary.LittleEndian.AppendUint32(blob, uint32(len(members)))
	for i, v := range members {
		binary.LittleEndian.PutUint64(blob[8+i*width:cap(blob)], uint64(v))
	}
	return blob[:8+width*len(members)]
}

func has[E integer](members []E, v E) bool {
	_, found := slices.BinarySearch(members, v)
	return found
}

// A venn says which members of two sets a result has.
type venn struct{ onlyInA, inBoth, onlyInB bool }

var (
	union               = venn{true, true, true}
	intersection        = venn{inBoth: true}
	difference          = venn{onlyInA: true}
	symmetricDifference = venn{onlyInA: true, onlyInB: true}
)

func combine[E integer](keep venn, a, b []E) []E {
	result := make([]E, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		v, stays := a[0], keep.inBoth
		switch {
		case a[0] < b[0]:
			stays, a = keep.onlyInA, a[1:]
		case b[0] < a[0]:
			v, stays, b = b[0], keep.onlyInB, b[1:]
		default:
			a, b = a[1:], b[1:]
		}
		if stays {
			result = append(result, v)
		}
	}
	if keep.onlyInA {
		result = append(result, a...)
	}
	if keep.onlyInB {
		result = append(result, b...)
	}
	return result
}

// changed returns the model after an operation in place, which never narrows.
func (m model[E]) changed(keep venn, others []E) model[E] {
	return newModel(m.width, combine(keep, m.members, others))
}

func where[E integer](values []E, keep func(E) bool) []E {
	return slices.DeleteFunc(slices.Clone(values), func(v E) bool { return !keep(v) })
}
