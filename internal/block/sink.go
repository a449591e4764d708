package block

import "runtime"

// KeepStores must follow stores through a pointer that is either to a local sink or to real memory. It
// hides a bug of Go 1.26's compiler, which 1.25 lacks. In
//
//	var sink int; to := &sink; if c { to = &global }; *to = 7
//
// the pass branchelim turns the choice into a conditional select. The pass "dead auto elim" follows only
// a phi, so it takes the store for one to sink, which nobody reads, and drops it.
func KeepStores[E Integer](sink *E) { runtime.KeepAlive(sink) }
