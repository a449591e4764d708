package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A network is a bitonic merge network over the lanes of an AVX-512 vector.
type network struct {
	*emitter
	upper map[int]reg.Register // the upper lane of each pair, by their distance in bytes
}

// upperBits returns a bit for each of n units that is the upper one of a pair
// at the given distance.
func upperBits(n, distance int) (mask uint32) {
	for i := range n {
		if i&distance != 0 {
			mask |= 1 << i
		}
	}
	return mask
}

func (e *emitter) network() network {
	n := network{e, map[int]reg.Register{}}
	size := e.width.Bytes()
	for distance := e.lanes() * size / 2; distance >= size; distance /= 2 {
		mask := e.asm.GP64()
		e.asm.MOVL(operand.U32(upperBits(e.lanes(), distance/size)), mask.As32())
		n.upper[distance] = e.opmask(mask)
	}
	return n
}

// sort sorts a bitonic vector in place.
func (n network) sort(v reg.VecVirtual) {
	for distance := n.lanes() * n.width.Bytes() / 2; distance >= n.width.Bytes(); distance /= 2 {
		partner := n.swapped(v, distance)
		sorted := n.apply(n.min, partner, v)
		n.max(partner, v, n.upper[distance], sorted)
		n.move(sorted, v)
	}
}
