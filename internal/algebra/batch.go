package algebra

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// spread has a bool for each bit of a byte.
var spread = func() (spread [256][8]bool) {
	for i := range 256 * 8 {
		spread[i/8][i%8] = i/8>>(i%8)&1 != 0
	}
	return spread
}()

// CheckAnswers panics unless found has room for the answers about n values.
func CheckAnswers(found []bool, n int) {
	if len(found) < n {
		panic(fmt.Sprintf("intset: ContainsMany of %d values has room for only %d answers", n, len(found)))
	}
}

// ContainsMany implements the method.
func ContainsMany(b block.Block, found []bool, values block.Span) (n int) {
	CheckAnswers(found, values.Len())
	for values.Len() > 0 {
		size := min(values.Len(), kernel.MaxFound)
		m, i := kernel.Find(values.Head(size), b.Span()), 0
		n += bits.OnesCount64(m)
		for ; i+8 <= size; i, m = i+8, m>>8 {
			*(*[8]bool)(found[i:]) = spread[uint8(m)]
		}
		for ; i < size; i, m = i+1, m>>1 {
			found[i] = m&1 != 0
		}
		found, values = found[size:], values.Tail(size)
	}
	return n
}

// AppendKept appends the values that are members of b, for InBoth, or those that are
// not, for OnlyInA. dst may be values[:0].
func AppendKept[E block.Member](keep Regions, b block.Block, dst, values []E) []E {
	var local localMarks
	for len(values) > 0 {
		chunk := values[:min(len(values), 64*len(local))]
		m := marks(local[:kernel.MarkWords(len(chunk))])
		for i := range m {
			m[i] = kernel.Find(block.SpanOf(chunk[64*i:min(64*i+64, len(chunk))]), b.Span())
		}
		dst, values = appendMarked(dst, block.SpanOf(chunk), keep.apply(m, len(chunk))), values[len(chunk):]
	}
	return dst
}

// AppendIntersection appends the members of both x and y, which must fit E.
func AppendIntersection[E block.Member](dst []E, x, y block.Block) []E {
	if x, y = fewFirst(x, y); !isShort(x.Len()) {
		return appendCommon(dst, x.Span(), y.Span())
	}
	return appendMarked(dst, x.Span(), marks{sharedWith(x, y)})
}

func appendCommon[E block.Member](dst []E, a, b block.Span) []E {
	var s sweep
	for s.i < a.Len() && s.j < b.Len() {
		chunk, m := s.next(a, b)
		dst = appendMarked(dst, chunk, m)
	}
	return dst
}

// appendMarked writes nothing past what it appends.
func appendMarked[E block.Member](dst []E, src block.Span, m marks) []E {
	start, n := len(dst), m.count()
	if n == 0 {
		return dst
	}
	dst = slices.Grow(dst, n)[:start+n]
	if added := block.SpanOf(dst[start:]); added.Width() == src.Width() {
		kernel.Pick(added, src, m)
	} else {
		m.copyEach(added, src)
	}
	return dst
}
