package arm64

import (
	"fmt"
	"slices"
	"strings"

	"github.com/intset/intset/gen/internal/width"
)

// A vector is the number of a SIMD register.
type vector int

const vectorBytes = 16

func lanesOf(w width.Width) int { return vectorBytes / w.Bytes() }

func (e *emitter) lanes() int { return lanesOf(e.width) }

// A shape is the size of a lane in bytes: a width, or 1.
type shape = width.Width

const bytewise shape = 1

func (v vector) as(s shape) operand {
	return operand(fmt.Sprint("V", int(v), ".", [...]string{"B16", "H8", "S4", "D2"}[log2(s)]))
}

// whole is the name by which a vector is loaded and stored.
func (v vector) whole() operand { return operand(fmt.Sprint("F", int(v))) }

func (e *emitter) vector() vector {
	e.inUse.vectors++
	if e.inUse.vectors > 32 {
		panic("out of vector registers")
	}
	return vector(e.inUse.vectors - 1)
}

// unassembled has the encodings of the instructions that Go's assembler lacks.
var unassembled = map[string]uint32{
	"BIC": 0x4E601C00, "CMGT": 0x4E203400, "SMAX": 0x4E206400, "SMIN": 0x4E206C00, "UMAXP": 0x6E20A400,
}

// vectorOp sets dst to x OP y, and returns it. The mnemonic is Arm's.
func (e *emitter) vectorOp(mnemonic string, s shape, x, y, dst vector) vector {
	encoding, lacked := unassembled[mnemonic]
	if !lacked {
		e.op("V"+mnemonic, y.as(s), x.as(s), dst.as(s))
		return dst
	}
	encoding |= uint32(log2(s))<<22 | uint32(y)<<16 | uint32(x)<<5 | uint32(dst)
	e.op("WORD", operand(fmt.Sprintf("$%#08x // %s v%d.%[6]s, v%[4]d.%[6]s, v%[5]d.%[6]s",
		encoding, strings.ToLower(mnemonic), dst, x, y, [...]string{"16b", "8h", "4s", "2d"}[log2(s)])))
	return dst
}

func (e *emitter) equal(x, y, dst vector) vector { return e.vectorOp("CMEQ", e.width, x, y, dst) }

func (e *emitter) greater(x, y, dst vector) vector { return e.vectorOp("CMGT", e.width, x, y, dst) }

// either leaves in x the bits of x or y.
func (e *emitter) either(x, y vector) vector { return e.vectorOp("ORR", bytewise, x, y, x) }

// choose leaves in mask x's lanes where it was set, and y's elsewhere.
func (e *emitter) choose(mask, x, y vector) vector { return e.vectorOp("BSL", bytewise, x, y, mask) }

// min and max have no instruction for 64-bit lanes, so dst must not be an operand.
func (e *emitter) min(x, y, dst vector) vector {
	if e.width == 8 {
		return e.choose(e.greater(x, y, dst), y, x)
	}
	return e.vectorOp("SMIN", e.width, x, y, dst)
}

func (e *emitter) max(x, y, dst vector) vector {
	if e.width == 8 {
		return e.choose(e.greater(x, y, dst), x, y)
	}
	return e.vectorOp("SMAX", e.width, x, y, dst)
}

func (e *emitter) load(from operand) vector {
	v := e.vector()
	e.op("FMOVQ", from, v.whole())
	return v
}

// loadVectors loads one vector, or an even number of them, from offset after p on.
func (e *emitter) loadVectors(p operand, offset, n int) (vectors []vector) {
	if n == 1 {
		return []vector{e.load(at(p, offset))}
	}
	for i := 0; i < n; i += 2 {
		vectors = append(vectors, e.vector(), e.vector())
		e.op("FLDPQ", at(p, offset+i*vectorBytes), "("+vectors[i].whole()+", "+vectors[i+1].whole()+")")
	}
	return vectors
}

func (e *emitter) broadcast(r operand) vector {
	v := e.vector()
	e.op("VDUP", r, v.as(e.width))
	return v
}

// broadcastMembers returns a vector for each of one or four members at p, and moves
// p past them if told to.
func (e *emitter) broadcastMembers(p operand, n int, advance bool) (vectors []vector) {
	var names []string
	for i := range n {
		vectors = append(vectors, e.vector())
		names = append(names, string(vectors[i].as(e.width)))
	}
	mnemonic := fmt.Sprint("VLD", n, "R")
	from := at(p, 0)
	if advance {
		mnemonic += ".P"
		from = at(p, n*e.width.Bytes())
	}
	e.op(mnemonic, from, operand("["+strings.Join(names, ", ")+"]"))
	return vectors
}

// table returns the address of a variable in tables_arm64.go.
func (e *emitter) table(name string) operand { return e.compute("MOVD", operand("$·"+name+"(SB)")) }

// constant loads one of those variables.
func (e *emitter) constant(name string) vector {
	v := e.vector()
	e.temporarily(func() { e.op("FMOVQ", at(e.table(name), 0), v.whole()) })
	return v
}

// sumOfLanes adds up v's lanes, and uses it up.
func (e *emitter) sumOfLanes(v vector, s shape) operand {
	e.op("VADDV", v.as(s), operand(fmt.Sprint("V", int(v))))
	return e.compute("FMOVD", v.whole())
}

// laneBits returns a bit for each of the eight lanes that the results of comparisons
// have in all. weights must be the constant of that name.
func (e *emitter) laneBits(weights vector, results ...vector) operand {
	for s := shape(2 * len(results)); len(results) > 1; s /= 2 {
		var narrowed []vector
		for pair := range slices.Chunk(results, 2) {
			narrowed = append(narrowed, e.vectorOp("UZP1", s/2, pair[0], pair[1], pair[0]))
		}
		results = narrowed
	}
	return e.sumOfLanes(e.vectorOp("AND", bytewise, results[0], weights, results[0]), 2)
}
