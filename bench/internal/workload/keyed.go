package workload

import (
	"math"
	"math/rand/v2"
)

// Keyed is pairs of a key and a value, in random order. Each value is some key.
type Keyed struct {
	Name  string
	Pairs [][2]uint32
	Keys  int // if they are consecutive, from 0; or else 0
}

// Keyed returns the edges, both ways.
func (g Graph) Keyed() Keyed {
	k := Keyed{Name: g.Name, Keys: g.Len()}
	for _, e := range g.Edges {
		k.Pairs = append(k.Pairs, [2]uint32{uint32(e[0]), uint32(e[1])}, [2]uint32{uint32(e[1]), uint32(e[0])})
	}
	return k.shuffled()
}

// UnevenKeys returns consecutive keys with about 8 values each, log-normally.
func UnevenKeys(keys int) Keyed {
	k := Keyed{"consecutive keys", make([][2]uint32, 0, 9*keys), keys}
	random := rand.New(rand.NewPCG(8, 8))
	for key := range uint32(keys) {
		for range 1 + int(math.Exp(1.5+random.NormFloat64())) {
			k.Pairs = append(k.Pairs, [2]uint32{key, random.Uint32N(uint32(keys))})
		}
	}
	return k.shuffled()
}

func (k Keyed) shuffled() Keyed {
	rand.New(rand.NewPCG(9, 9)).Shuffle(len(k.Pairs), func(i, j int) { k.Pairs[i], k.Pairs[j] = k.Pairs[j], k.Pairs[i] })
	return k
}

// Scattered returns the pairs with their numbers hashed, one to one.
func (k Keyed) Scattered() Keyed {
	hash := func(x uint32) uint32 { x *= 0x9E3779B1; return (x ^ x>>15) * 0x85EBCA6B }
	return Keyed{"scattered keys", Each(k.Pairs, func(p [2]uint32) [2]uint32 { return [2]uint32{hash(p[0]), hash(p[1])} }), 0}
}

// Mixed returns pairs of a random key and a value, which every so many times is one of that key's.
func (k Keyed) Mixed(n, hitEvery int) (pairs [][2]uint32) {
	random := rand.New(rand.NewPCG(10, 10))
	for range n {
		p := k.Pairs[random.IntN(len(k.Pairs))]
		if random.IntN(hitEvery) > 0 {
			p[1] = k.Pairs[random.IntN(len(k.Pairs))][1]
		}
		pairs = append(pairs, p)
	}
	return pairs
}
