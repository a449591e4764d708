package amd64

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"

	"github.com/intset/intset/gen/internal/kernels"
)

func prefetchEntry(c *build.Context) {
	declareEntry(c, "Prefetch", "prefetch", kernels.PrefetchDoc)
	header, offset := loadBlock(c), c.GP64()
	c.Load(c.Param("offset"), offset)
	c.PREFETCHT0(operand.Mem{Base: header})
	for line := range 3 {
		c.PREFETCHT0(operand.Mem{Base: header, Index: offset, Scale: 1, Disp: line * cacheLine})
	}
	c.RET()
}
