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
	places  map[int64]int32 // each ID's index in ids

	unsigned bool // the IDs are uint64, held in int64
}

// format returns IDs as the file had them.
func (n *network) format(ids ...int64) string {
	words := make([]string, len(ids))
	for i, id := range ids {
		if words[i] = strconv.FormatInt(id, 10); n.unsigned {
			words[i] = strconv.FormatUint(uint64(id), 10)
		}
	}
	return strings.Join(words, " ")
}

func newNetwork() *network { return &network{places: map[int64]int32{}} }

func networkOf(list edges.List, directed bool) *network {
	n := newNetwork()
	n.unsigned = list.Unsigned
	for _, ends := range list.Edges {
		n.follow(ends[0], ends[1])
		if !directed {
			n.follow(ends[1], ends[0])
		}
	}
	return n
}

func (n *network) place(id int64) int32 {
	place, known := n.places[id]
	if !known {
		place = int32(len(n.ids))
		n.places[id], n.ids, n.follows = place, append(n.ids, id), append(n.follows, nil)
	}
	return place
}

func (n *network) follow(user, other int64) {
	place := n.place(user)
	n.place(other)
	n.follows[place] = append(n.follows[place], other)
}
