// Package typed supports the sets that the gen command writes for a program's
// own integer types. Programs use those sets and need not call this package.
//
// A generated set keeps a key for each member in a dispatch.Set, and each
// function here implements its method or function of the same name. The key of a signed or
// one-byte value is the value. Other unsigned values are read as the signed type
// of their size, so that none is stored wider than its type; the upper half of
// their range then has negative keys, and these functions restore the order.
package typed

import (
	"math"

	"github.com/intset/intset/internal/block"
)

// Integer is any integer type.
type Integer interface{ block.Integer }

// key must agree with the shift that the generator spells out. T(key)
// is its inverse.
func key[T Integer](v T) int64 {
	switch uint64(^T(0)) {
	case math.MaxUint16:
		return int64(int16(v))
	case math.MaxUint32:
		return int64(int32(v))
	}
	return int64(v)
}
