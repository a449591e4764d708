package main

// The model's two prices, in cycles.
const perInstruction, perMiss = 0.25, 18

// A cost is what some work did.
type cost struct{ instructions, misses float64 }

func (c cost) cycles() float64 { return perInstruction*c.instructions + perMiss*c.misses }

// A predictor has a two-bit counter for each branch after each history of 12 outcomes. A history
// that is new starts from the branch's own counter.
type predictor struct {
	history  uint16
	counters map[situation]int8
}

type situation struct {
	address uint64
	history uint16
}

const (
	historyBits = 12
	anyHistory  = 1 << historyBits
)

// misses learns the outcome of a branch, and reports whether it had expected the other.
func (p *predictor) misses(address uint64, taken bool) bool {
	if p.counters == nil {
		p.counters = map[situation]int8{}
	}
	alone, inContext := situation{address, anyHistory}, situation{address, p.history}
	counter, known := p.counters[inContext]
	if !known {
		counter = p.counters[alone]
	}
	step, outcome := int8(-1), uint16(0)
	if taken {
		step, outcome = 1, 1
	}
	p.counters[alone] = min(max(p.counters[alone]+step, -1), 2)
	p.counters[inContext] = min(max(counter+step, -1), 2)
	p.history = (p.history<<1 | outcome) % anyHistory
	return counter > 0 != taken
}

// A meter prices the blocks of one contender, by the function that they are in.
type meter struct {
	predictor
	bySymbol map[string]cost
}

func (m *meter) add(block []instruction, next uint64) {
	last := block[len(block)-1]
	c := m.bySymbol[last.symbol]
	c.instructions += float64(len(block))
	if last.kind == branch && m.misses(last.address, next == last.target) {
		c.misses++
	}
	m.bySymbol[last.symbol] = c
}
