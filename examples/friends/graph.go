package main

import (
	"math"
	"math/rand/v2"
)

// randomNetwork returns users of whom most follow a few dozen others,
// chiefly from their own circle; a few accounts are popular with all.
func randomNetwork(users int) *network {
	const circle = 300
	random := rand.New(rand.NewPCG(1, 2))
	n := newNetwork()
	for user := range users {
		n.number(int64(user))
	}
	for user := range users {
		for range 1 + int(math.Exp(3+0.9*random.NormFloat64())) {
			other := (user/circle*circle + random.IntN(circle)) % users
			if random.IntN(3) == 0 {
				other = int(float64(users) * math.Pow(random.Float64(), 4))
			}
			if other != user {
				n.follow(int64(user), int64(other))
			}
		}
	}
	return n
}

// A graph answers questions about who follows whom. A user is an index into the
// network's IDs, and an account is an ID.
type graph interface {
	follows(user int32, account int64) bool
	// followed appends those of the accounts that user follows.
	followed(dst []int64, user int32, accounts []int64) []int64
	// mutual appends the accounts that both users follow, in any order.
	mutual(dst []int64, a, b int32) []int64
	// suggestions returns the accounts that user does not follow but their friends do:
	// first those that the most friends follow, and then by ID.
	suggestions(user int32, n int) []int64
}
