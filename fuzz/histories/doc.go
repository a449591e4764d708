// Package histories checks that concurrent commands and saves of a set.Keyspace are
// linearizable. It is a module of its own, so that the library does not need porcupine.
package histories
