package amd64

import (
	"math/bits"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/gen/kernel/internal/kernels"
	"github.com/intset/intset/internal/tier"
)

// An emitter writes one kernel: one job, for one width and one tier.
type emitter struct {
	asm   *build.Context // not embedded: wrappers of its thousands of methods are slow to compile
	job   kernels.Job
	width width.Width
	tier  tier.Tier
	tiers []tier.Tier // that have kernels of the job
}

type (
	op    = operand.Op
	label = operand.LabelRef
	imm8  = operand.U8
)

func imm(n int) op { return operand.I32(n) }

// at returns an emitter for the same function, whose members have another width.
func (e *emitter) at(w width.Width) *emitter { return &emitter{e.asm, e.job, w, e.tier, e.tiers} }

func (e *emitter) avx512() bool { return e.tier >= tier.AVX512 }

// byWidth chooses among the 16-, 32- and 64-bit forms of something.
func byWidth[T any](e *emitter, forms ...T) T {
	return forms[e.log2Width()-1]
}

func (e *emitter) log2Width() int { return bits.TrailingZeros(uint(e.width)) }

// member addresses the member that is offset members after p.
func (e *emitter) member(p reg.Register, offset int) operand.Mem {
	return operand.Mem{Base: p, Disp: offset * e.width.Bytes()}
}

// indexed addresses the member that is i+offset members after p.
func (e *emitter) indexed(p, i reg.Register, offset int) operand.Mem {
	return e.member(p, offset).Idx(i, uint8(e.width))
}

// slice loads the base and the length of a slice parameter.
func (e *emitter) slice(name string) (base, length reg.GPVirtual) {
	base = e.base(name)
	length = e.asm.GP64()
	e.asm.Load(e.asm.Param(name).Len(), length)
	return base, length
}

func (e *emitter) base(name string) reg.GPVirtual {
	base := e.asm.GP64()
	e.asm.Load(e.asm.Param(name).Base(), base)
	return base
}

func (e *emitter) address(m operand.Mem) reg.GPVirtual {
	p := e.asm.GP64()
	e.asm.LEAQ(m, p)
	return p
}

func (e *emitter) copyOf(r op) reg.GPVirtual {
	c := e.asm.GP64()
	e.asm.MOVQ(r, c)
	return c
}

func (e *emitter) zero() reg.GPVirtual {
	r := e.asm.GP64()
	e.asm.XORL(r.As32(), r.As32())
	return r
}

// least returns a new register with the lesser of two indexes or addresses.
func (e *emitter) least(a op, b reg.Register) reg.GPVirtual {
	r := e.copyOf(a)
	e.asm.CMPQ(r, b)
	e.asm.CMOVQHI(b, r)
	return r
}

// loadMember sign-extends a member into a new register.
func (e *emitter) loadMember(m operand.Mem) reg.GPVirtual {
	r := e.asm.GP64()
	byWidth(e, e.asm.MOVWQSX, e.asm.MOVLQSX, e.asm.MOVQ)(m, r)
	return r
}

func (e *emitter) storeMember(r reg.GPVirtual, m operand.Mem) {
	byWidth(e, e.asm.MOVW, e.asm.MOVL, e.asm.MOVQ)(e.sized(r), m)
}

// sized returns the part of r that is as wide as a member.
func (e *emitter) sized(r reg.GPVirtual) reg.Register {
	return byWidth(e, r.As16(), r.As32(), r.As64())
}

// compareMember sets the flags for the member at m against v.
func (e *emitter) compareMember(m operand.Mem, v reg.GPVirtual) {
	byWidth(e, e.asm.CMPW, e.asm.CMPL, e.asm.CMPQ)(m, e.sized(v))
}

// membersBetween turns end into its distance in members from start.
func (e *emitter) membersBetween(start, end reg.Register) {
	e.asm.SUBQ(start, end)
	e.asm.SHRQ(imm8(e.log2Width()), end)
}

// prefetchAhead serves a walk through operands too short for the CPU's own
// prefetcher to catch on. A prefetch past the end is only a hint, and cannot fault.
func (e *emitter) prefetchAhead(streams ...operand.Mem) {
	for _, m := range streams {
		e.asm.PREFETCHT0(m.Offset(8 * cacheLine))
	}
}

// prefetchStart fetches what comes before what prefetchAhead fetches. b is taken to be the longer.
func (e *emitter) prefetchStart(a, b reg.Register) {
	for line := 1; line < 8; line++ {
		e.asm.PREFETCHT0(operand.Mem{Base: b, Disp: line * cacheLine})
		if line <= 4 {
			e.asm.PREFETCHT0(operand.Mem{Base: a, Disp: line * cacheLine})
		}
	}
}

// result addresses a named result.
func (e *emitter) result(name string) operand.Mem { return slotOf(e.asm.Return(name)) }

// slotOf addresses a parameter or a result.
func slotOf(component gotypes.Component) operand.Mem {
	resolved, err := component.Resolve()
	if err != nil {
		panic(err) // names are constants of this package
	}
	return resolved.Addr
}

// leave returns from a path that used the upper halves of vector registers,
// which would otherwise slow the SSE code that Go runs next.
func (e *emitter) leave() {
	e.asm.VZEROUPPER()
	e.asm.RET()
}
