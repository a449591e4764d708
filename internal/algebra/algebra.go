// Package algebra does set operations on ascending spans, and writes each result to a
// block.Dest that it is handed. It knows no header, and allocates no result.
//
// plan.go chooses the way, by the operands' sizes and ranges. There are three families:
//
//	filter.go  intersection and difference: mark the members of a that are in b, and pick by the marks
//	count.go   the count and the predicates: mark, and stop there
//	merge.go   union and symmetric difference
//
// many.go has the operations on any number of operands.
//
// Operands that are out of order give a wrong result or a panic. But the result then has
// only values of theirs, and nothing else is touched.
package algebra

import "github.com/intset/intset/internal/block"

// Span saves every signature a word.
type Span = block.Span

// Regions says which parts of the Venn diagram of operands a and b a result has.
type Regions uint8

// The operations.
const (
	InBoth Regions = iota
	OnlyInA
	InEither
	InOne
)
