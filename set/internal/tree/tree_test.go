package tree

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

// A machine stretches a program on three trees, each beside a sorted slice.
type machine struct {
	*testing.T
	program []byte
	trees   [3]Tree
	models  [3][]int64
}

func (m *machine) next() int {
	if len(m.program) == 0 {
		return 0
	}
	b := m.program[0]
	m.program = m.program[1:]
	return int(b)
}

// values returns an arithmetic progression around the limit of some width, or zero.
func (m *machine) values() []int64 {
	edges := []int64{0, 0, 0, 0, math.MaxInt16, math.MinInt32, math.MaxInt64}
	v, step := edges[m.next()%len(edges)]+int64(int8(m.next())), []int64{1, -1, 2, -3, 7, 0, 1 << 20}[m.next()%7]
	values := make([]int64, []int{1, 1, 2, 5, 9, 30, 70}[m.next()%7])
	for i := range values {
		values[i] = v + int64(i)*step
	}
	return values
}

func has(members []int64, v int64) bool {
	_, found := slices.BinarySearch(members, v)
	return found
}

func united(lists ...[]int64) []int64 {
	all := slices.Concat(lists...)
	slices.Sort(all)
	return slices.Compact(all)
}

func filtered(members, others []int64, wanted bool) []int64 {
	return slices.DeleteFunc(slices.Clone(members), func(v int64) bool { return has(others, v) != wanted })
}

func (m *machine) verify(i int) {
	t, want := &m.trees[i], m.models[i]
	if err := t.check(); err != nil {
		m.Fatal(err)
	}
	flat := t.Flat()
	if got := flat.AppendTo(nil); !slices.Equal(got, want) || t.Len() != len(want) || flat.Width() != dispatch.Of(want...).Width() {
		m.Fatalf("tree %d has %d members of width %d (-want +got):\n%s", i, t.Len(), flat.Width(), cmp.Diff(want, got))
	}
}

func (m *machine) change(i int) {
	t, values, kind := &m.trees[i], m.values(), m.next()%4
	before, n := len(m.models[i]), 0
	switch kind {
	case 0:
		n = t.InsertMany(values)
	case 1:
		n = -t.RemoveMany(values)
	default:
		for _, v := range values {
			if kind == 2 {
				n += kernel.Bit(t.Insert(v))
			} else {
				n -= kernel.Bit(t.Remove(v))
			}
		}
	}
	if kind%2 == 0 {
		m.models[i] = united(m.models[i], values)
	} else {
		m.models[i] = filtered(m.models[i], united(values), false)
	}
	if n != len(m.models[i])-before {
		m.Fatalf("a change of %d members is reported as %d", len(m.models[i])-before, n)
	}
}

func (m *machine) query(i int) {
	t, members, values := &m.trees[i], m.models[i], m.values()
	for rank, v := range members {
		if t.At(rank) != v || !t.Contains(v) || t.Below(v) != rank {
			m.Fatalf("member %d of rank %d is not found", v, rank)
		}
	}
	found := make([]bool, len(values))
	t.ContainsMany(found, values)
	if !slices.EqualFunc(found, values, func(f bool, v int64) bool { return f == has(members, v) }) {
		m.Fatalf("ContainsMany(%v) = %v", values, found)
	}
}

func (m *machine) pages(i int) {
	lo, hi, n := m.values()[0], m.values()[0], 1+m.next()
	want := slices.DeleteFunc(slices.Clone(m.models[i]), func(v int64) bool { return v < lo || v > hi })
	var got []int64
	for more := true; more; {
		before := len(got)
		got, lo, more = m.trees[i].AppendPage(got, lo, hi, n)
		if more && len(got)-before < n || len(got)-before > n+PageSlack {
			m.Fatalf("a page of at least %d has %d members", n, len(got)-before)
		}
	}
	if !slices.Equal(got, want) {
		m.Fatalf("the pages have %v, want %v", got, want)
	}
}

func (m *machine) combine(i int) {
	var trees []Tree
	var models [][]int64
	for range 1 + m.next()%4 {
		k := m.next()
		models = append(models, m.models[k%3])
		if k/3%4 == 0 {
			trees = append(trees, View(dispatch.Of(m.models[k%3]...)))
		} else {
			trees = append(trees, m.trees[k%3])
		}
	}
	op := []algebra.Operation{algebra.Union, algebra.Intersection, algebra.Difference}[m.next()%3]
	if op == algebra.Union {
		m.trees[i], m.models[i] = Union(trees), united(models...)
		return
	}
	want, limit := models[0], 1+m.next()
	for _, other := range models[1:] {
		want = filtered(want, other, op == algebra.Intersection)
	}
	if n := Count(op, trees[0], trees[1:], limit); min(n, limit) != min(len(want), limit) {
		m.Fatalf("Count up to %d is %d, want %d", limit, n, len(want))
	}
	m.trees[i], m.models[i] = Filter(op, trees[0], trees[1:]), want
}

func (m *machine) copy(i int) {
	k := m.next()
	m.models[i] = m.models[k%3]
	if k/3%2 == 0 {
		m.trees[i] = m.trees[k%3].Clone()
	} else {
		m.trees[i] = From(dispatch.Of(m.models[i]...))
	}
}

// FuzzTree has leaves and nodes so small that most steps split or merge some.
func FuzzTree(f *testing.F) {
	random := rand.NewChaCha8([32]byte{})
	for range testkit.Rounds(500) {
		input := make([]byte, 240)
		_, _ = random.Read(input)
		f.Add(input)
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		m, tiers := machine{T: t, program: input[:min(len(input), 400)]}, testkit.Tiers(t)
		defer kernel.Use(kernel.Use(tiers[m.next()%len(tiers)]))
		defer Use(Use(Limits{Leaf: 4 + m.next()%13, Node: 4 + m.next()%9}))
		steps := []func(int){m.change, m.change, m.change, m.change, m.change, m.query, m.pages, m.combine, m.copy}
		for len(m.program) > 0 {
			steps[m.next()%len(steps)](m.next() % 3)
			for i := range m.trees {
				m.verify(i)
			}
		}
	})
}

func TestAlgebraReachesTheGreatestValueAloneInItsRun(t *testing.T) {
	const n = longestStretch + 1
	var flat dispatch.Set
	for i := range int64(n) {
		flat.Insert(math.MaxInt64 - (n - 1) + i)
	}
	tree := View(flat)
	common, all := Filter(algebra.Intersection, tree, []Tree{tree}), Union([]Tree{tree, {}})
	if count := Count(algebra.Difference, tree, []Tree{{}}, math.MaxInt); common.Len() != n || all.Len() != n || count != n {
		t.Errorf("%d members give %d, %d and %d", n, common.Len(), all.Len(), count)
	}
}
