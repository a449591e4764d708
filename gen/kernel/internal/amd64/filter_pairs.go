package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
)

// compareWithPairs is a comparer for a window of 16. Those go by in pairs, broadcast from memory,
// so the members meet them both ways round.
func (e *emitter) compareWithPairs(members reg.VecVirtual, b operand.Mem) reg.GPVirtual {
	size := e.width.Bytes()
	sides, hits := []reg.VecVirtual{members, e.swapped(members, size)}, []reg.VecVirtual(nil)
	for at := 0; at < 16; at += 2 {
		both := e.vector()
		if e.width == width.Widest {
			e.VBROADCASTI128(b.Offset(at*size), both)
		} else {
			e.VPBROADCASTQ(b.Offset(at*size), both)
		}
		hits = e.addHits(hits, sides, both)
	}
	return e.laneBits(e.either(hits[0], e.swapped(hits[1], size)))
}

// addHits adds to each side's hits its lanes that equal v's.
func (e *emitter) addHits(hits, sides []reg.VecVirtual, v reg.VecVirtual) []reg.VecVirtual {
	for k, side := range sides {
		if hit := e.apply(e.equal, v, side); k == len(hits) {
			hits = append(hits, hit)
		} else {
			e.either(hits[k], hit)
		}
	}
	return hits
}

func (e *emitter) either(v, more reg.VecVirtual) reg.VecVirtual {
	e.VPOR(more, v, v)
	return v
}
