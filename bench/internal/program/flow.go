package program

// Flow passes facts along a graph's edges, as a pointer analysis does. Each vertex passes on
// only what is new to it.
type Flow struct {
	Algebra
	Neighbours []List

	known, fresh  []List
	queue         []uint32
	added, merged List
}

// mostEdges cuts the run off, since every fact would in the end be known everywhere.
const mostEdges = 100_000

// From starts a fact at each of the vertices, and returns how many times one reached a new vertex.
func (f *Flow) From(vertices []int32) (arrivals int) {
	if f.known == nil {
		f.known, f.fresh = make([]List, len(f.Neighbours)), make([]List, len(f.Neighbours))
	}
	for v := range f.known {
		f.known[v], f.fresh[v] = f.known[v][:0], f.fresh[v][:0]
	}
	f.queue = f.queue[:0]
	for fact, v := range vertices {
		f.added = append(f.added[:0], uint32(fact))
		f.learn(uint32(v))
	}
	for next, edges := 0, 0; next < len(f.queue) && edges < mostEdges; next++ {
		v := f.queue[next]
		for _, w := range f.Neighbours[v] {
			f.added = f.Subtract(f.added, f.fresh[v], f.known[w])
			if len(f.added) > 0 {
				arrivals += len(f.added)
				f.learn(w)
			}
		}
		f.fresh[v] = f.fresh[v][:0]
		edges += len(f.Neighbours[v])
	}
	return arrivals
}

// learn gives v the facts that were just added.
func (f *Flow) learn(v uint32) {
	if len(f.fresh[v]) == 0 {
		f.queue = append(f.queue, v)
	}
	for _, facts := range [...]*List{&f.known[v], &f.fresh[v]} {
		f.merged = f.Unite(f.merged, *facts, f.added)
		*facts = append((*facts)[:0], f.merged...)
	}
}
