package fuzz

import (
	"encoding"
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

// setAPI is what every set of integers offers.
type setAPI[S any, E integer] interface {
	*S
	Len() int
	Contains(E) bool
	Search(E) (int, bool)
	At(int) E
	Min() (E, bool)
	Max() (E, bool)
	Random() (E, bool)
	All() iter.Seq[E]
	Backward() iter.Seq[E]
	Range(lo, hi E) iter.Seq[E]
	AppendTo([]E) []E
	Clone() S
	Equal(S) bool
	SubsetOf(S) bool
	Intersects(S) bool
	IntersectionLen(S) int
	Insert(E) bool
	Remove(E) bool
	InsertMany(...E) int
	RemoveMany(...E) int
	RemoveFunc(func(E) bool) int
	Clear()
	Grow(int)
	Compact()
	Union(S) S
	Intersection(S) S
	Difference(S) S
	SymmetricDifference(S) S
	UnionWith(S)
	IntersectionWith(S)
	DifferenceWith(S)
	SymmetricDifferenceWith(S)
	fmt.Stringer
	encoding.BinaryMarshaler
	encoding.BinaryAppender
	encoding.BinaryUnmarshaler
	encoding.TextMarshaler
	encoding.TextAppender
	encoding.TextUnmarshaler
	json.Marshaler
	json.Unmarshaler
}

// A subject is a set type's functions. Generated sets have only of and collect.
type subject[S any, E integer] struct {
	narrowest                       int
	of                              func(...E) S
	collect                         func(iter.Seq[E]) S
	view                            func([]byte) (S, error)
	union, intersection, difference func(...S) S
}

// A register is a set and its model.
type register[S any, E integer] struct {
	set   S
	model *model[E]
}

// A machine runs a program on three registers.
type machine[S any, E integer, P setAPI[S, E]] struct {
	*testing.T
	subject[S, E]
	program
	registers [3]register[S, E]
	trace     []string
	viewed    [][2][]byte // each blob that was viewed, and a copy
}

const maxSteps = 60

// execute runs input on every tier.
func execute[S any, E integer, P setAPI[S, E]](t *testing.T, sub subject[S, E], input []byte) {
	for _, each := range testkit.Tiers(t) {
		m := machine[S, E, P]{T: t, subject: sub, program: input, trace: []string{fmt.Sprintf("%T on %v:", *new(S), each)}}
		for i := range m.registers {
			m.registers[i].model = newModel[E](sub.narrowest)
		}
		func() {
			defer kernel.Use(kernel.Use(each))
			for len(m.program) > 0 && len(m.trace) < maxSteps {
				m.step()
				m.verify()
			}
		}()
	}
}

// wholeSlices spares cmp a walk by reflection through equal slices.
func wholeSlices[E integer]() cmp.Option {
	return cmp.Options{cmp.Comparer(slices.Equal[[]E]), cmp.Comparer(func(a, b blob) bool { return slices.Equal(a, b) })}
}

type blob []byte

func expect[T any, S any, E integer, P setAPI[S, E]](m *machine[S, E, P], what string, got, want T) {
	m.Helper()
	if !cmp.Equal(got, want, wholeSlices[E]()) {
		m.Fatalf("%v\n%s (-want +got):\n%s", m.trace, what, cmp.Diff(want, got))
	}
}

type state[E integer] struct {
	Len, Width int
	Members    []E
	Blob       blob
}

// verify checks every register, since an operation must not touch the others.
func (m *machine[S, E, P]) verify() {
	for i := range m.registers {
		r := &m.registers[i]
		set := P(&r.set)
		got := state[E]{Len: set.Len(), Width: m.narrowest, Members: set.AppendTo(nil)}
		if variable, ok := any(set).(interface{ Width() int }); ok {
			got.Width = variable.Width()
		}
		var err error
		got.Blob, err = set.MarshalBinary()
		want := state[E]{len(r.model.has), r.model.width, r.model.members(), r.model.blob()}
		expect(m, fmt.Sprint("register ", i), got, want)
		expect(m, "MarshalBinary fails", err != nil, want.Blob == nil)
	}
	for _, v := range m.viewed {
		expect(m, "viewed bytes", blob(v[0]), blob(v[1]))
	}
}

func (m *machine[S, E, P]) register() *register[S, E] { return &m.registers[m.byte()%len(m.registers)] }

// element returns a new value, or a member of some register.
func (m *machine[S, E, P]) element() E {
	if members := m.register().model.members(); len(members) > 0 && m.byte()%2 == 0 {
		return members[m.byte()*len(members)/256]
	}
	return E(m.value())
}

func (m *machine[S, E, P]) elements() []E {
	var elements []E
	for _, v := range m.values() {
		elements = append(elements, E(v))
	}
	return elements
}

func (m *machine[S, E, P]) step() {
	type operation struct {
		name string
		run  func(r *register[S, E], set P)
	}
	op := pick(&m.program, []operation{
		{"build", m.build}, {"build", m.build}, {"build", m.build},
		{"one", m.changeOne}, {"one", m.changeOne}, {"many", m.changeMany}, {"many", m.changeMany},
		{"memory", m.manageMemory}, {"query", m.query}, {"loop", m.changeInLoop}, {"encode", m.roundTrip},
		{"algebra", m.algebra}, {"algebra", m.algebra}, {"algebra", m.algebra}, {"algebra", m.algebra},
		{"algebra of many", m.algebraOfMany},
	}...)
	m.trace = append(m.trace, op.name)
	r := m.register()
	op.run(r, &r.set)
}
