package program

import "slices"

// callsPerVertex cuts the search off, since a real graph's core has too many cliques to list.
const callsPerVertex = 32

// Cliques finds maximal cliques by the method of Bron and Kerbosch, with a pivot.
type Cliques struct {
	Algebra
	Neighbours []List

	levels    [callsPerVertex + 2]level
	callsLeft int
}

// A level is the lists of one depth of the search.
type level struct{ candidates, excluded, branches List }

// From counts the cliques whose least vertex is one of those given.
func (c *Cliques) From(vertices []int32) (found int) {
	for _, v := range vertices {
		around, top := c.Neighbours[v], &c.levels[0]
		earlier, _ := slices.BinarySearch(around, uint32(v))
		top.candidates = append(top.candidates[:0], around[earlier:]...)
		top.excluded = append(top.excluded[:0], around[:earlier]...)
		c.callsLeft = callsPerVertex
		found += c.extend(0)
	}
	return found
}

func (c *Cliques) extend(depth int) (found int) {
	l, next := &c.levels[depth], &c.levels[depth+1]
	if len(l.candidates) == 0 {
		return 1 - min(len(l.excluded), 1)
	}
	l.branches = c.Subtract(l.branches, l.candidates, c.Neighbours[c.pivot(l)])
	for _, v := range l.branches {
		c.callsLeft--
		if c.callsLeft < 0 {
			break
		}
		next.candidates = c.Intersect(next.candidates, l.candidates, c.Neighbours[v])
		next.excluded = c.Intersect(next.excluded, l.excluded, c.Neighbours[v])
		found += c.extend(depth + 1)

		from, _ := slices.BinarySearch(l.candidates, v)
		to, _ := slices.BinarySearch(l.excluded, v)
		l.candidates = slices.Delete(l.candidates, from, from+1)
		l.excluded = slices.Insert(l.excluded, to, v)
	}
	return found
}

// pivot returns the vertex that has the most candidates for neighbours.
func (c *Cliques) pivot(l *level) (best uint32) {
	most := -1
	for _, list := range [...]List{l.candidates, l.excluded} {
		for _, v := range list {
			if n := c.Count(l.candidates, c.Neighbours[v]); n > most {
				best, most = v, n
			}
		}
	}
	return best
}
