package set

import (
	"math/rand/v2"
	"strconv"
)

// Random returns a member chosen uniformly, in O(log n) time, or false if s is empty.
func (s *Set) Random() (string, bool) {
	if s.Len() == 0 {
		return "", false
	}
	position := rand.IntN(s.Len())
	ints := s.integers()
	if position < ints.Len() {
		return strconv.FormatInt(ints.At(position), 10), true
	}
	return s.strings().At(position - ints.Len()), true
}

// Pop is like Random, and removes the member.
func (s *Set) Pop() (string, bool) {
	m, ok := s.Random()
	return m, ok && s.Remove(m)
}

// Sample returns n distinct members chosen uniformly, or all of them if there
// are no more than that, in random order. It takes O(log s.Len()) time for each.
func (s *Set) Sample(n int) []string {
	size := s.Len()
	n = min(max(n, 0), size)
	if n > size/4 {
		positions := rand.Perm(size)
		return s.draw(n, func(i int) int { return positions[i] })
	}
	// At most a quarter of the draws hit a position that is taken.
	taken := make(map[int]bool, n)
	return s.draw(n, func(int) int {
		for {
			if position := rand.IntN(size); !taken[position] {
				taken[position] = true
				return position
			}
		}
	})
}

// PopN is like Sample, and removes the members.
func (s *Set) PopN(n int) []string {
	sample := s.Sample(n)
	s.removeAll(sample)
	return sample
}
