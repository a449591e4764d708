package arm64

import "fmt"

// A packer stores the lanes of v that have a bit in keep at out, and moves out past
// them. It overwrites a whole vector there.
type packer func(v vector, keep, out operand)

func (e *emitter) packer() packer {
	shuffles, counts := e.table(e.width.Name("pack")), e.table("bitCounts")
	return func(v vector, keep, out operand) {
		e.temporarily(func() {
			packed := e.load(at(e.compute("ADD", keep+"<<4", shuffles), 0))
			e.op("VTBL", packed.as(bytewise), "["+v.as(bytewise)+"]", packed.as(bytewise))
			e.op("FMOVQ", packed.whole(), at(out, 0))
			e.op("ADD", e.bytesOf(e.compute("MOVBU", "("+counts+")("+keep+")")), out)
		})
	}
}

// pick packs the marked members of each group to the front of its vectors.
func (e *emitter) pick() {
	e.declareKernel(fmt.Sprintf("implements Pick, and returns how far it got in dst and src. "+
		"It stops where either has fewer than %d members left.", group))
	dst, dstLast := e.slice("dst")
	src, srcLast := e.slice("src")
	marks := e.base("marks")
	out, in := e.compute("MOVD", dst), e.compute("MOVD", src)
	pack := e.packer()
	e.comment("The addresses of the last full groups.")
	for _, r := range [][2]operand{{dst, dstLast}, {src, srcLast}} {
		e.op("SUB", imm(group), r[1])
		e.op("ADD", e.bytesOf(r[1]), r[0], r[1])
	}
	e.op("B", "more")

	e.label("group")
	keep := e.compute("MOVBU.P", at(marks, 1))
	vectors := e.loadVectors(in, 0, group/e.lanes())
	e.op("ADD", imm(group*e.width.Bytes()), in)
	for k, v := range vectors {
		e.temporarily(func() {
			own := keep
			if len(vectors) > 1 {
				own = e.compute("UBFX", imm(k*e.lanes()), keep, imm(e.lanes()))
			}
			pack(v, own, out)
		})
	}

	e.label("more")
	e.branch(out, "GT", dstLast, "done")
	e.branch(in, "LE", srcLast, "group")

	e.label("done")
	e.membersBetween(dst, out)
	e.membersBetween(src, in)
	e.op("MOVD", out, e.result("written"))
	e.op("MOVD", in, e.result("read"))
	e.op("RET")
}
