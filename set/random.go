package set

import "math/rand/v2"

// Random returns a member chosen uniformly, in O(1) time, or false if s is empty.
func (s *Set) Random() (string, bool) {
	if s.Len() == 0 {
		return "", false
	}
	return s.at(rand.IntN(s.Len())).String(), true
}

// Pop is like Random, and removes the member.
func (s *Set) Pop() (string, bool) {
	m, ok := s.Random()
	return m, ok && s.Remove(m)
}

// Sample returns n distinct members chosen uniformly, or all of them if there
// are no more than that, in random order. It takes O(n) time.
func (s *Set) Sample(n int) []string {
	size := s.Len()
	sample := make([]string, min(max(n, 0), size))
	if len(sample) > size/4 {
		for i, position := range rand.Perm(size)[:len(sample)] {
			sample[i] = s.at(position).String()
		}
		return sample
	}
	// At most a quarter of the draws hit a position that is taken.
	taken := make(map[int]bool, len(sample))
	for len(taken) < len(sample) {
		if position := rand.IntN(size); !taken[position] {
			sample[len(taken)] = s.at(position).String()
			taken[position] = true
		}
	}
	return sample
}

// PopN is like Sample, and removes the members.
func (s *Set) PopN(n int) []string {
	sample := s.Sample(n)
	s.removeAll(sample)
	return sample
}
