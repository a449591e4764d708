// Package fuzz holds the reference model and the fuzz targets that compare the
// library with it. It exports nothing.
//
// "go test ./fuzz" runs each target on seeded inputs. To fuzz one:
//
//	go test ./fuzz -run '^$' -fuzz FuzzDispatch -fuzzminimizetime 1x
//
// FuzzIntset16, FuzzIntset32, FuzzIntset64, FuzzDispatch and FuzzTyped turn bytes
// into operations on three sets, and after each compare results, members, width
// and blob, on a CPU tier that the input chooses. FuzzKeyspace does so for the set
// commands, and FuzzSorted, FuzzMultimap and FuzzRelation for lists, queries and maps.
// FuzzMultimapFile, FuzzBlob, FuzzText, FuzzInterop, FuzzRestore and FuzzRDB feed the decoders.
package fuzz
