package main

import (
	"strconv"
	"strings"

	"github.com/intset/intset/examples/friends/edges"
)

// A network is the users' IDs, and whom each user follows, with repeats.
type network struct {
	ids     []int64
	follows [][]int64       // in the order of ids
	numbers map[int64]int32 // each ID's index in ids

	unsigned bool // the IDs are uint64, held in int64
}

// format returns IDs as the file had them.
func (n *network) format(ids ...int64) string {
	words := make([]string, len(ids))
	for i, id := range ids {
		words[i] = strconv.FormatInt(id, 10)
		if n.unsigned {
			words[i] = strconv.FormatUint(uint64(id), 10)
		}
	}
	return strings.Join(words, " ")
}

func newNetwork() *network { return &network{numbers: map[int64]int32{}} }

func networkOf(list edges.List, directed bool) *network {
	n := newNetwork()
	n.unsigned = list.Unsigned
	for _, ends := range list.Edges {
		n.follow(ends[0], ends[1])
		if !directed || list.Symmetric {
			n.follow(ends[1], ends[0])
		}
	}
	return n
}

func (n *network) number(id int64) int32 {
	number, known := n.numbers[id]
	if !known {
		number = int32(len(n.ids))
		n.numbers[id] = number
		n.ids = append(n.ids, id)
		n.follows = append(n.follows, nil)
	}
	return number
}

func (n *network) follow(user, other int64) {
	number := n.number(user)
	n.number(other)
	n.follows[number] = append(n.follows[number], other)
}
