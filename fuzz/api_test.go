package fuzz

import (
	"encoding"
	"encoding/json"
	"fmt"
	"iter"
)

// setAPI is what every set of integers offers.
type setAPI[S any, E integer] interface {
	*S
	Len() int
	Contains(E) bool
	ContainsMany([]bool, []E) int
	AppendPresent(dst, vs []E) []E
	AppendAbsent(dst, vs []E) []E
	AppendIntersection([]E, S) []E
	RangeLen(lo, hi E) int
	InsertRange(lo, hi E) int
	RemoveRange(lo, hi E) int
	MemoryUsage() int
	IsZero() bool
	Search(E) (int, bool)
	At(int) E
	Min() (E, bool)
	Max() (E, bool)
	Ceil(E) (E, bool)
	Floor(E) (E, bool)
	Random() (E, bool)
	All() iter.Seq[E]
	Backward() iter.Seq[E]
	Range(lo, hi E) iter.Seq[E]
	AppendTo([]E) []E
	Clone() S
	Equal(S) bool
	SubsetOf(S) bool
	Intersects(S) bool
	IntersectionLen(S) int
	Insert(E) bool
	Remove(E) bool
	InsertMany(...E) int
	RemoveMany(...E) int
	RemoveFunc(func(E) bool) int
	Clear()
	Grow(int)
	Compact()
	Union(S) S
	Intersection(S) S
	Difference(S) S
	SymmetricDifference(S) S
	UnionWith(S)
	IntersectionWith(S)
	DifferenceWith(S)
	SymmetricDifferenceWith(S)
	Hash() (uint64, error)
	fmt.Stringer
	encoding.BinaryMarshaler
	encoding.BinaryAppender
	encoding.BinaryUnmarshaler
	encoding.TextMarshaler
	encoding.TextAppender
	encoding.TextUnmarshaler
	json.Marshaler
	json.Unmarshaler
}

// A subject is a set type's functions.
type subject[S any, E integer] struct {
	narrowest                       int
	of                              func(...E) S
	collect                         func(iter.Seq[E]) S
	view                            func([]byte) (S, error)
	viewFirst                       func([]byte) (S, []byte, error)
	union, intersection, difference func(...S) S
	atLeast                         func(int, ...S) S
	mostCommon                      func(int, S, ...S) ([]E, []int)
}
