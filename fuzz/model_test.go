package fuzz

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
)

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// A model is a map, and the width that Redis's rules would have reached.
type model[E integer] struct {
	has   map[E]bool
	width int
}

func newModel[E integer](width int, values ...E) *model[E] {
	m := &model[E]{map[E]bool{}, width}
	for _, v := range values {
		m.insert(v)
	}
	return m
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

func (m *model[E]) insert(v E) bool {
	isNew := !m.has[v]
	m.has[v] = true
	m.width = max(m.width, widthOf(stored(v)))
	return isNew
}

func (m *model[E]) remove(v E) bool {
	had := m.has[v]
	delete(m.has, v)
	return had
}

func (m *model[E]) members() []E { return slices.Sorted(maps.Keys(m.has)) }

// where returns the sorted members of any of the models that satisfy keep.
func where[E integer](keep func(E) bool, models ...*model[E]) []E {
	all := newModel[E](0)
	for _, m := range models {
		for v := range m.has {
			if keep(v) {
				all.insert(v)
			}
		}
	}
	return all.members()
}

// blob returns Redis's form of the true values, or nil if there is none.
func (m *model[E]) blob() []byte {
	members, width := m.members(), m.width
	if len(members) > 0 {
		if last := members[len(members)-1]; last > 0 && uint64(last) > math.MaxInt64 {
			return nil
		} else if stored(last) != int64(last) {
			width = widthOf(int64(last))
		}
	}
	blob := binary.LittleEndian.AppendUint32(nil, uint32(width))
	blob = binary.LittleEndian.AppendUint32(blob, uint32(len(members)))
	for _, v := range members {
		for i := range width {
			blob = append(blob, byte(int64(v)>>(8*i)))
		}
	}
	return blob
}
