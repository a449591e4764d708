package fuzz

import (
	"bytes"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

// A register is a model, and the set that must match it.
type register[S any, E integer] struct {
	model[E]
	set S
}

// A machine runs a program on three registers.
type machine[S any, E integer, P setAPI[S, E]] struct {
	*testing.T
	subject[S, E]
	program
	registers [3]register[S, E]
	trace     []string
	viewed    [][2][]byte // each blob that was viewed, and a copy

	members []E // reused, as is blob
	blob    []byte
}

// maxSteps bounds the time of an input, and so that of minimizing it.
const maxSteps = 24

// execute runs a program on the tier that its first byte chooses.
func execute[S any, E integer, P setAPI[S, E]](t *testing.T, sub subject[S, E], input []byte) {
	m := machine[S, E, P]{T: t, subject: sub, program: input}
	defer kernel.Use(kernel.Use(pick(&m.program, testkit.Tiers(t)...)))
	for i := range m.registers {
		m.registers[i].model = newModel[E](sub.narrowest, nil)
	}
	for len(m.program) > 0 && len(m.trace) < maxSteps {
		m.step()
		m.verify()
	}
}

func (m *machine[S, E, P]) fail(what, detail string) {
	m.Fatalf("%T on %v, after %v\n%s %s", *new(S), kernel.Active(), m.trace, what, detail)
}

// A failer is a machine of any set type, or another check.
type failer interface{ fail(what, detail string) }

// A plainFailer has nothing to add to what went wrong.
type plainFailer struct{ *testing.T }

func (f plainFailer) fail(what, detail string) { f.Fatal(what, detail) }

// expect and expectAll leave cmp what differs: its walk by reflection through
// equal values would take most of the fuzzer's time.
func expect[T comparable](m failer, what string, got, want T) {
	if got != want {
		m.fail(what, "(-want +got):\n"+cmp.Diff(want, got))
	}
}

func expectAll[T comparable](m failer, what string, got, want []T) {
	if !slices.Equal(got, want) {
		m.fail(what, "(-want +got):\n"+cmp.Diff(want, got, cmpopts.EquateEmpty()))
	}
}

func expectBytes(m failer, what string, got, want []byte) {
	if !bytes.Equal(got, want) {
		expectAll(m, what, got, want)
	}
}

func (m *machine[S, E, P]) must(err error) {
	if err != nil {
		m.fail("error:", err.Error())
	}
}

// verify checks every register, since an operation must not touch the others.
func (m *machine[S, E, P]) verify() {
	for i := range m.registers {
		r := &m.registers[i]
		set := P(&r.set)
		expect(m, "Len", set.Len(), len(r.members))
		if variable, ok := any(set).(interface{ Width() int }); ok {
			expect(m, "Width", variable.Width(), r.width)
		}
		var err error
		m.blob, err = set.AppendBinary(m.blob[:0])
		expect(m, "AppendBinary fails", err != nil, r.blob == nil)
		if err != nil || !bytes.Equal(m.blob, r.blob) {
			m.members = set.AppendTo(m.members[:0])
			expectAll(m, "the members", m.members, r.members)
		}
		expectBytes(m, "the blob", m.blob, r.blob)
	}
	for _, v := range m.viewed {
		expectBytes(m, "viewed bytes", v[0], v[1])
	}
}

func (m *machine[S, E, P]) register() *register[S, E] { return &m.registers[m.byte()%len(m.registers)] }

// element returns a new value, or a member of some register.
func (m *machine[S, E, P]) element() E {
	if members := m.register().members; len(members) > 0 && m.byte()%2 == 0 {
		return members[m.byte()*len(members)/256]
	}
	return E(m.value())
}

func (m *machine[S, E, P]) elements() []E {
	values := m.values()
	elements := make([]E, len(values))
	for i, v := range values {
		elements[i] = E(v)
	}
	return elements
}

func (m *machine[S, E, P]) step() {
	type operation struct {
		name string
		run  func(*register[S, E])
	}
	op := pick(&m.program, []operation{
		{"build", m.build}, {"build", m.build}, {"build", m.build},
		{"one", m.changeOne}, {"one", m.changeOne}, {"many", m.changeMany}, {"many", m.changeMany},
		{"memory", m.manageMemory}, {"query", m.query}, {"batch", m.batch},
		{"remove range", m.removeRange}, {"insert range", m.insertRange},
		{"loop", m.changeInLoop}, {"encode", m.roundTrip},
		{"algebra", m.algebra}, {"algebra", m.algebra}, {"algebra", m.algebra}, {"algebra", m.algebra},
		{"algebra of many", m.algebraOfMany},
		{"counting", m.counting},
	}...)
	m.trace = append(m.trace, op.name)
	op.run(m.register())
}
