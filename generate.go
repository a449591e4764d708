// Package intset is the overview of a library that holds many small sets of
// integers in little memory, searches them with vector instructions, and
// exchanges them with Redis byte for byte. It exports nothing itself.
//
// # Which package do I want?
//
//   - [github.com/intset/intset/dispatch] is a set of int64 that stores
//     its members in 2, 4 or 8 bytes, as they need. Start here.
//   - [github.com/intset/intset/intset16],
//     [github.com/intset/intset/intset32] and
//     [github.com/intset/intset/intset64] have the same API at one
//     fixed width.
//   - [github.com/intset/intset/sorted] does the same algebra, and
//     paged queries, on sorted slices of your own, of any integer type.
//   - [github.com/intset/intset/multimap] holds millions of such
//     slices by key, with versions and a file.
//   - [github.com/intset/intset/set] is Redis's set type: string
//     members, the set commands, DUMP and RESTORE.
//   - [github.com/intset/intset/gen] writes a set for an ID type of
//     your own, from a go:generate line.
package intset

//go:generate go run ./gen
//go:generate go run ./gen -type UserID,GroupID,Offset ./internal/testkit/ids
