package suite

import (
	"slices"
	"testing"

	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit"
)

func TestEveryFunctionOfSortedHasARow(t *testing.T) {
	rows := listFunctions[uint32](nil)
	for _, name := range testkit.Operations(t, "../../../sorted", "") {
		if !slices.ContainsFunc(rows, func(f listFunction) bool { return f.name+"()" == name && len(f.loops) > 1 }) {
			t.Errorf("sorted.%s has no row beside plain Go", name)
		}
	}
}

func checkAgreement(t *testing.T, where string, functions []listFunction) {
	t.Helper()
	for _, f := range functions {
		got := f.loops[0]()
		for i, loop := range f.loops[1:] {
			if want := loop(); got != want || got == 0 {
				t.Errorf("%s, %s: the checksum is %d, and peer %d has %d", f.name, where, got, i, want)
			}
		}
	}
}

func TestSortedAgreesWithItsPeers(t *testing.T) {
	for _, c := range listCells {
		for _, r := range c.races() {
			checkAgreement(t, c.String(), r.functions)
		}
	}
}

func TestProgramsAgreeAndKeepTheirMemory(t *testing.T) {
	// A ring whose users know the next three has a maximal clique of four for each.
	var edges [][2]int32
	for user := range int32(100) {
		for step := range int32(3) {
			edges = append(edges, [2]int32{user, (user + step + 1) % 100})
		}
	}
	w := workload.NewGraph("ring", edges).Work()
	for i := range w.Users {
		w.Users[i] = int32(i % 100)
	}
	programs := programsOn(w)
	checkAgreement(t, "ring", programs)
	if found := programs[0].loops[0](); found != len(w.Users) {
		t.Errorf("%d cliques from %d vertices", found, len(w.Users))
	}
	for _, p := range programs {
		if allocations := testing.AllocsPerRun(3, func() { p.loops[0]() }); allocations > 0 {
			t.Errorf("%s allocates %v times, with its buffers grown", p.name, allocations)
		}
	}
}
