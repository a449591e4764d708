package arm64

// The shift kernels insert or remove a member of a small set by rewriting every slot
// from a pair of neighbours, so they neither search nor branch on where the member is.

// A shift computes a slot from the lower and the upper of two neighbours.
type shift struct {
	*emitter
	p, pairs, v operand
	up          bool // the result replaces the upper neighbour, so the walk is downward
	scalar      func(lower, upper operand) operand
	lanewise    func(lower, upper, needle vector) vector
}

func (e *emitter) beginShift(up bool) shift {
	e.declareKernel("implements " + e.width.Name(e.job.Entry) + ".")
	s := shift{emitter: e, up: up}
	s.p, s.pairs = e.slice("members")
	s.v = e.loadMember(slot(e.param("v")))
	return s
}

// keep sets x to y unless x is in the relation to it.
func (e *emitter) keep(x, condition, y operand) operand {
	e.op("CMP", y, x)
	e.op("CSEL", condition, x, y, x)
	return x
}

func (e *emitter) shiftIn() {
	s := e.beginShift(true)
	e.op("SUB", imm(2), s.pairs)
	first := e.keep(e.loadMember(at(s.p, 0)), "LT", s.v)
	e.temporarily(func() {
		last := e.compute("ADD", e.bytesOf(s.pairs), s.p)
		e.op(move(e.width), e.keep(e.loadMember(at(last, 0)), "GT", s.v), at(last, e.width.Bytes()))
	})
	s.scalar = func(lower, upper operand) operand { return e.keep(e.keep(upper, "LT", s.v), "GT", lower) }
	s.lanewise = func(lower, upper, needle vector) vector {
		return e.max(e.min(upper, needle, e.vector()), lower, e.vector())
	}
	s.run()
	e.op(move(e.width), first, at(s.p, 0))
	e.op("RET")
}

func (e *emitter) shiftOut() {
	s := e.beginShift(false)
	e.op("SUB", imm(1), s.pairs)
	s.scalar = func(lower, upper operand) operand {
		e.op("CMP", s.v, lower)
		e.op("CSEL", "LT", lower, upper, lower)
		return lower
	}
	s.lanewise = func(lower, upper, needle vector) vector {
		return e.choose(e.greater(needle, lower, e.vector()), lower, upper)
	}
	s.run()
	e.op("RET")
}

// run rewrites a slot for each pair. The vector where a walk ends overlaps the one
// before it, so it is computed before anything is stored.
func (s shift) run() {
	size := s.width.Bytes()
	offset := 0
	advance := "ADD"
	if s.up {
		offset, advance = size, "SUB"
	}
	// ends returns where a walk in steps of so many bytes starts, and its last address.
	ends := func(bytes int) (start, last operand) {
		low := s.compute("MOVD", s.p)
		high := s.compute("ADD", s.bytesOf(s.pairs), s.p)
		s.op("SUB", imm(bytes), high)
		if s.up {
			return high, low
		}
		return low, high
	}
	before := map[bool]string{false: "LO", true: "HI"}[s.up]

	s.branch(s.pairs, "LO", imm(s.lanes()), "underOneVector")
	needle := s.broadcast(s.v)
	compute := func(p operand) vector { return s.lanewise(s.load(at(p, 0)), s.load(at(p, size)), needle) }
	p, last := ends(vectorBytes)
	final := compute(last)
	s.label("vector")
	s.op("FMOVQ", compute(p).whole(), at(p, offset))
	s.op(advance, imm(vectorBytes), p)
	s.branch(p, before, last, "vector")
	s.op("FMOVQ", final.whole(), at(last, offset))
	s.op("B", "done")

	s.label("underOneVector")
	s.op("CBZ", s.pairs, "done")
	p, last = ends(size)
	s.label("member")
	s.op(move(s.width), s.scalar(s.loadMember(at(p, 0)), s.loadMember(at(p, size))), at(p, offset))
	s.op("CMP", last, p)
	s.op(advance, imm(size), p)
	s.op("BNE", "member")
	s.label("done")
}
