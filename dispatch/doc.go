// Package dispatch provides a set of int64 that is stored as Redis stores an
// intset: a sorted array of 2-, 4- or 8-byte members behind an 8-byte header.
//
// A [Set] is a handle to one allocation that the garbage collector does not
// scan, so millions of them are cheap. Each method reads the width from the
// header and runs that width's code; [Set.Insert] widens the set when a value
// does not fit. The same inserts and removals give the same bytes as in Redis.
//
// Lookups take O(log n) time and use vector instructions where the CPU has them.
// To ask about many values, [Set.AppendPresent] and [Set.ContainsMany] save a call
// and a branch for each. A single insert or removal takes O(n) time, so build large
// sets with [Of], [Collect] or [Set.InsertMany], and use package set for a large one
// that keeps changing.
//
// [AtLeast] and [MostCommon] count members across many sets. [ViewFirst] reads sets in
// place from a file that has them end to end.
//
// [Set.Clone] and the decoders of a blob keep the width that they find. Other operations
// that return a new set give it the narrowest width that holds its members. Those that
// change a set in place never narrow it, except [Set.Compact] and [Set.Clear].
package dispatch
