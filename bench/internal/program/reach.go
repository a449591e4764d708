package program

import (
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/multimap"
)

// A Search goes breadth first. Its methods return the sum of the distances from a vertex.
type Search struct {
	distance, queue []uint32
}

// NewSearch returns one for a graph of n vertices.
func NewSearch(n int) *Search { return &Search{make([]uint32, n), make([]uint32, 0, n)} }

// start counts distances from 1, so that 0 is a vertex not yet seen.
func (s *Search) start(from uint32) (distance, queue []uint32) {
	clear(s.distance)
	s.distance[from] = 1
	return s.distance, append(s.queue, from)
}

// OverSlices is the peer.
func (s *Search) OverSlices(neighbours [][]uint32, from uint32) (sum int) {
	distance, queue := s.start(from)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for _, w := range neighbours[v] {
			if distance[w] == 0 {
				distance[w] = distance[v] + 1
				queue = append(queue, w)
				sum += int(distance[v])
			}
		}
	}
	return sum
}

// OverMembers reads sets in place.
func (s *Search) OverMembers(neighbours []intset32.Set, from uint32) (sum int) {
	distance, queue := s.start(from)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for _, w := range neighbours[v].Members() {
			if distance[w] == 0 {
				distance[w] = distance[v] + 1
				queue = append(queue, uint32(w))
				sum += int(distance[v])
			}
		}
	}
	return sum
}

// OverMultimap looks each list up.
func (s *Search) OverMultimap(neighbours *multimap.Map[uint32, uint32], from uint32) (sum int) {
	distance, queue := s.start(from)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for _, w := range neighbours.Get(v) {
			if distance[w] == 0 {
				distance[w] = distance[v] + 1
				queue = append(queue, w)
				sum += int(distance[v])
			}
		}
	}
	return sum
}
