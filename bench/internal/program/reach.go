package program

import (
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/sorted"
)

// FriendsOfFriends unites lists in memory that it keeps.
type FriendsOfFriends struct {
	Neighbours []List

	theirs []List
	union  List
}

// Of returns the total size of the unions of the circles' lists.
func (f *FriendsOfFriends) Of(circles [][]int32) (members int) {
	for _, friends := range circles {
		f.theirs = f.theirs[:0]
		for _, friend := range friends {
			f.theirs = append(f.theirs, f.Neighbours[friend])
		}
		f.union = sorted.AppendUnion(f.union[:0], f.theirs...)
		members += len(f.union)
	}
	return members
}

// A Search goes breadth first. Its methods return the sum of the distances from a vertex.
type Search struct {
	distance, queue []int32
}

// NewSearch returns one for a graph of n vertices.
func NewSearch(n int) *Search { return &Search{make([]int32, n), make([]int32, 0, n)} }

// start counts distances from 1, so that 0 is a vertex not yet seen.
func (s *Search) start(from int32) (distance, queue []int32) {
	clear(s.distance)
	s.distance[from] = 1
	return s.distance, append(s.queue, from)
}

// OverSlices is the peer.
func (s *Search) OverSlices(neighbours [][]int32, from int32) (sum int) {
	distance, queue := s.start(from)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for _, w := range neighbours[v] {
			if distance[w] == 0 {
				distance[w], queue, sum = distance[v]+1, append(queue, w), sum+int(distance[v])
			}
		}
	}
	return sum
}

// OverMembers reads sets in place.
func (s *Search) OverMembers(neighbours []intset32.Set, from int32) (sum int) {
	distance, queue := s.start(from)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for _, w := range neighbours[v].Members() {
			if distance[w] == 0 {
				distance[w], queue, sum = distance[v]+1, append(queue, w), sum+int(distance[v])
			}
		}
	}
	return sum
}
