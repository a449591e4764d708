// Package sorted does set algebra on a program's own slices of integers, with the vector
// kernels of this module's sets.
//
// A list is a slice in strictly ascending order. [Normalize] makes one of any slice. A [Query]
// combines many lists, and gives the result a page at a time.
//
// The functions that append keep these promises:
//
//   - They write only the elements that they append. What follows those in dst's array may be
//     another list.
//   - When the result fits in dst, even exactly, nothing is allocated and nothing moves. Long
//     lists borrow working memory from a pool.
//   - dst may overlap the lists in any way, as with append.
//
// Under the race detector, the functions and queries check the order of what they read, and panic
// with the index of a value that is out of place. In other builds a list that is out of order, or
// has repeats, gives an unspecified result or a panic. Even then no other memory is touched, no
// value is made up, and the time and memory are in proportion to the input.
package sorted

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Integer is any integer type.
type Integer interface{ block.Integer }

// The core reads 2, 4 or 8 bytes as a signed member. These tell the lists that need more.

func isByte[E Integer]() bool { return block.BytesIn[E]() == 1 }

func isUnsigned[E Integer]() bool { return ^E(0) > 0 }

// least returns a type's least value, whose complement is its greatest.
func least[E Integer]() E {
	if isUnsigned[E]() {
		return 0
	}
	return E(1) << (8*block.BytesIn[E]() - 1)
}

// hasTopBit reports whether the core would take v for a negative member.
func hasTopBit[E Integer](v E) bool { return isUnsigned[E]() && v > ^E(0)>>1 }

// wraps reports whether a list has values with the top bit, which a signed search would misplace. The last value would
// tell, but reading the first as well makes their cache misses overlap.
func wraps[E Integer](list []E) bool {
	return isUnsigned[E]() && len(list) > 0 && hasTopBit(list[0]|list[len(list)-1])
}

// isPaired reports whether kernel.FindFew compares a tiny list by all pairs, and so takes one that wraps.
func isPaired[E Integer](list []E) bool {
	return len(list)*block.BytesIn[E]() <= kernel.Thresholds.MostPaired
}

// orderOf returns Signed, in which the searches are quicker, unless one of the lists wraps.
func orderOf[E Integer](a, b []E) kernel.Order {
	if wraps(a) || wraps(b) {
		return kernel.Unsigned
	}
	return kernel.Signed
}
