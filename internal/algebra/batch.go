package algebra

import (
	"fmt"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
)

// A batch of values, in any order, is looked up a chunk at a time.
const chunkSize = 512

// A prober looks up the chunks of one batch.
type prober struct {
	words  [chunkSize / 64]uint64
	padded [4]uint64
}

// members returns those of b. A few are repeated to fill a vector, if the batch is
// long enough to repay that.
func (p *prober) members(b block.Block, values int) block.Span {
	members := b.Span()
	n, size := members.Len(), members.Len()*members.Width()
	if n == 0 || size >= 8*len(p.padded) || values < 16 || kernel.Active() == tier.Go {
		return members
	}
	padded := block.Overlay(p.padded[:], members.Width(), 8*len(p.padded)/members.Width())
	for i := range padded.Len() {
		padded.Put(i, members.At(min(i, n-1)))
	}
	return padded
}

func (p *prober) probe(chunk, members block.Span) marks {
	p.words = [len(p.words)]uint64{}
	m := marks(p.words[:kernel.MarkWords(chunk.Len())])
	if members.Len() > 0 {
		kernel.Probe(m, chunk, members)
	}
	return m
}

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

// ContainsMany implements the method. The values have b's width or the widest.
func ContainsMany(b block.Block, found []bool, values block.Span) (n int) {
	CheckAnswers(found, values.Len())
	var p prober
	for members := p.members(b, values.Len()); values.Len() > 0; {
		size := min(values.Len(), chunkSize)
		m, i := p.probe(values.Head(size), members), 0
		for ; i+8 <= size; i += 8 {
			*(*[8]bool)(found[i:]) = spread[uint8(m[i>>6]>>(i&63))]
		}
		for ; i < size; i++ {
			found[i] = m[i>>6]>>(i&63)&1 != 0
		}
		n, found, values = n+m.count(), found[size:], values.Tail(size)
	}
	return n
}

// AppendPresent appends the values that are members of b, whose width E has unless
// it is the widest. dst may be values[:0].
func AppendPresent[E block.Member](b block.Block, dst, values []E) []E {
	return appendKept(InBoth, b, dst, values)
}

// AppendAbsent is AppendPresent for the other values.
func AppendAbsent[E block.Member](b block.Block, dst, values []E) []E {
	return appendKept(OnlyInA, b, dst, values)
}

func appendKept[E block.Member](keep Regions, b block.Block, dst, values []E) []E {
	var p prober
	for members := p.members(b, len(values)); len(values) > 0; {
		chunk := block.SpanOf(values[:min(len(values), chunkSize)])
		dst = appendMarked(dst, chunk, keep.apply(p.probe(chunk, members), chunk.Len()))
		values = values[chunk.Len():]
	}
	return dst
}

// AppendIntersection appends the members of both x and y, which must fit E.
func AppendIntersection[E block.Member](dst []E, x, y block.Block) []E {
	a, b := smallerFirst(x.Span(), y.Span())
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
