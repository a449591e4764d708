package main

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// randomFollows returns whom each user follows, with repeats. Most follow a few
// dozen others, chiefly from their own circle; a few accounts are popular with all.
func randomFollows(users int) [][]int64 {
	const circle = 300
	random := rand.New(rand.NewPCG(1, 2))
	follows := make([][]int64, users)
	for user := range follows {
		for range 1 + int(math.Exp(3+0.9*random.NormFloat64())) {
			other := (user/circle*circle + random.IntN(circle)) % users
			if random.IntN(3) == 0 {
				other = int(float64(users) * math.Pow(random.Float64(), 4))
			}
			if other != user {
				follows[user] = append(follows[user], int64(other))
			}
		}
	}
	return follows
}

// A graph answers questions about who follows whom.
type graph interface {
	follows(user, other int64) bool
	// mutual returns the accounts that both users follow, in any order.
	mutual(a, b int64) []int64
	// suggestions returns the accounts that user does not follow but their friends
	// do, best first: by how many friends they have in common with user.
	suggestions(user int64, n int) []int64
}

type candidate struct {
	user  int64
	score int
}

func best(candidates []candidate, n int) []int64 {
	slices.SortFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.user, b.user))
	})
	var users []int64
	for _, c := range candidates[:min(n, len(candidates))] {
		users = append(users, c.user)
	}
	return users
}
