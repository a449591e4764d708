package codec

import (
	"encoding/binary"
	"hash/fnv"

	"github.com/intset/intset/internal/block"
)

// Hash returns the FNV-1a hash of the n members that at returns, eight bytes each.
func Hash[T block.Integer](n int, at func(int) T) uint64 {
	hash := fnv.New64a()
	var word [8]byte
	for i := range n {
		binary.LittleEndian.PutUint64(word[:], uint64(at(i)))
		_, _ = hash.Write(word[:]) // it cannot fail
	}
	return hash.Sum64()
}
