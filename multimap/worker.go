package multimap

import (
	"slices"
	"sync"

	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/piece"
	"github.com/intset/intset/sorted"
)

// A worker is the working memory for making one version.
type worker[K, V sorted.Integer] struct {
	sorter  sorter[K, V]
	settler settler[V]
	builder *longlist.Builder
	merged  lists[K, V]
	kept    []V           // what is left of a list before its inserts
	entries []entry[K, V] // the leaves that take the place of one
	altered int           // how many keys' lists have been altered
}

// workers has a *sync.Pool for each type of them.
var workers sync.Map

func poolOf[K, V sorted.Integer]() *sync.Pool {
	pool, ok := workers.Load((*worker[K, V])(nil))
	if !ok {
		pool, _ = workers.LoadOrStore((*worker[K, V])(nil), new(sync.Pool))
	}
	return pool.(*sync.Pool)
}

func newWorker[K, V sorted.Integer]() *worker[K, V] {
	if w, ok := poolOf[K, V]().Get().(*worker[K, V]); ok {
		return w
	}
	return &worker[K, V]{builder: longlist.NewBuilder(piece.DomainOf[V]())}
}

// mostPooled is how many values a worker may have room for, and still be kept.
const mostPooled = 128 << 10

// release is for a worker that has finished. One that met a panic or an error may hold half of a list.
func (w *worker[K, V]) release() {
	if cap(w.sorter.all.values)+cap(w.merged.values)+cap(w.kept) <= mostPooled {
		poolOf[K, V]().Put(w)
	}
}

// addEntry doubles their room when it is full. append would allocate five times what a large map needs.
func (w *worker[K, V]) addEntry(e entry[K, V]) {
	if len(w.entries) == cap(w.entries) {
		w.entries = slices.Grow(w.entries, len(w.entries))
	}
	w.entries = append(w.entries, e)
}

func (w *worker[K, V]) dropEntries() {
	clear(w.entries)
	w.entries = w.entries[:0]
}
