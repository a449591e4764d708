// Package set is Redis's set type: a set of binary-safe strings.
//
// A [Set] is an intset (see package dispatch) while every member is a canonical
// integer, exactly what [strconv.FormatInt] prints, and there are at most
// [MaxIntsetEntries] of them. Otherwise its [Encoding] becomes Hashtable, and
// removal never turns it back. Such a set keeps its integers in a B+tree whose
// leaves are intsets, and only its other members in a hash table.
//
// A [Keyspace] holds named sets and runs Redis's set commands on them, under the
// method names of go-redis. [Set.Dump] and [Restore] speak the format of DUMP
// and RESTORE, which is how sets go to and from a Redis or Valkey server.
//
// The methods whose names end in Int or Ints take and give integers, and make no strings.
package set
