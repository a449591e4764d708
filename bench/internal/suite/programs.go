package suite

import (
	"slices"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/program"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/intset32"
)

// programsOn returns each whole program, with this library and then without.
func programsOn(w workload.GraphWork) []listFunction {
	lists := workload.Each(workload.Lists[int64](w.Graph), workload.Sorted[int32])
	neighbours := workload.Each(lists, func(list []int32) program.List {
		return workload.Each(list, func(v int32) uint32 { return uint32(v) })
	})
	cliques := workload.Each(program.Algebras, func(a program.Algebra) func() int {
		c := program.Cliques{Algebra: a, Neighbours: neighbours}
		return func() int { return c.From(w.Users) }
	})
	flows := workload.Each(program.Algebras, func(a program.Algebra) func() int {
		f := program.Flow{Algebra: a, Neighbours: neighbours}
		return func() int { return f.From(w.Users) }
	})
	unions := program.FriendsOfFriends{Neighbours: neighbours}
	marks := peer.GraphOfMarks(w)[slices.Index(graphJobs, "friends of friends")]
	search := program.NewSearch(len(lists))
	sets := workload.Each(lists, func(list []int32) intset32.Set { return intset32.Of(list...) })
	return []listFunction{
		listRow("maximal cliques", cliques...),
		listRow("flow of facts", flows...),
		listRow("friends of friends",
			func() int { return unions.Of(w.Circles) },
			func() int { _, members := marks(); return members }),
		listRow("breadth-first search",
			func() int { return search.OverMembers(sets, w.Users[0]) },
			func() int { return search.OverSlices(lists, w.Users[0]) }),
	}
}

func (s *suite) programs() {
	if s.data == "" {
		return
	}
	s.Heading("Whole programs (us per run)",
		report.Columns("graph, program"), tierColumns(), report.Columns("fastest plain Go", "vs that"))
	const nanosecondsPerMicrosecond = 1000
	ratios := report.Summary{}
	for _, file := range s.graphFiles() {
		g := workload.ReadGraph(file)
		for _, p := range programsOn(g.Work()) {
			t := p.race(nanosecondsPerMicrosecond)
			s.Row(g.Name+", "+p.name, t, advantage(t, 0))
			addByTier(ratios, p.name, t)
		}
	}
	s.Summarize(ratios)
}
