package suite

import (
	"slices"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/sorted"
)

// listRow takes a loop through package sorted, and then those that do the same.
func listRow(name string, count int, loops ...func() int) job {
	contenders := workload.Each(loops, race.Timed)
	return job{name, count, contenders[0], contenders[1:]}
}

// listFunctions has every loop written out, so that its call is direct. The quickest take many pairs.
//
//go:noinline // see race.Timed
func listFunctions[E workload.Unsigned](all, many []workload.ListPair[E]) []job {
	type pair = workload.ListPair[E]
	longest := 0
	for _, p := range all {
		longest = max(longest, len(p.A)+len(p.B), len(p.Shuffled))
	}
	room := make([]E, longest+len(pair{}.Values))
	dst := room[:0]
	return []job{
		listRow("AppendIntersection", len(all),
			func() int {
				return sum(all, func(p *pair) int { return len(sorted.AppendIntersection(dst, p.A, p.B)) })
			},
			func() int { return sum(all, func(p *pair) int { return len(peer.AppendIntersection(dst, p.A, p.B)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.IntersectInto(room, p.A, p.B)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.KeepByRuns(room, p.A, p.B, true)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.KeepBinary(dst, p.A, p.B, true)) }) }),
		listRow("AppendDifference", len(all),
			func() int { return sum(all, func(p *pair) int { return len(sorted.AppendDifference(dst, p.A, p.B)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.AppendDifference(dst, p.A, p.B)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.SubtractInto(room, p.A, p.B)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.KeepByRuns(room, p.A, p.B, false)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.KeepBinary(dst, p.A, p.B, false)) }) }),
		listRow("AppendUnion", len(all),
			func() int { return sum(all, func(p *pair) int { return len(sorted.AppendUnion(dst, p.A, p.B)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.AppendUnion(dst, p.A, p.B)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.UniteByRuns(room, p.A, p.B)) }) },
			func() int { return sum(all, func(p *pair) int { return len(peer.UniteInto(room, p.A, p.B)) }) }),
		listRow("IntersectionLen", len(all),
			func() int { return sum(all, func(p *pair) int { return sorted.IntersectionLen(p.A, p.B) }) },
			func() int { return sum(all, func(p *pair) int { return peer.CountSlices(p.A, p.B) }) },
			func() int { return sum(all, func(p *pair) int { return peer.CountBranchFree(p.A, p.B) }) },
			func() int { return sum(all, func(p *pair) int { return peer.CountBinary(p.A, p.B) }) }),
		listRow("Intersects", len(many),
			func() int { return count(many, func(p *pair) bool { return sorted.Intersects(p.A, p.B) }) },
			func() int { return count(many, func(p *pair) bool { return peer.IntersectsSlices(p.A, p.B) }) },
			func() int { return count(many, func(p *pair) bool { return peer.IntersectsBranchFree(p.A, p.B) }) },
			func() int { return count(many, func(p *pair) bool { return !peer.AllBinary(p.A, p.B, false) }) }),
		listRow("Subset", len(all),
			func() int { return count(all, func(p *pair) bool { return sorted.Subset(p.A, p.B) }) },
			func() int { return count(all, func(p *pair) bool { return peer.SubsetSlices(p.A, p.B) }) },
			func() int { return count(all, func(p *pair) bool { return peer.AllBinary(p.A, p.B, true) }) }),
		listRow("Search", len(many),
			func() int { return sum(many, func(p *pair) int { return index(sorted.Search(p.B, p.Values[0])) }) },
			func() int {
				return sum(many, func(p *pair) int { return index(slices.BinarySearch(p.B, p.Values[0])) })
			},
			func() int { return sum(many, func(p *pair) int { return peer.SearchBranchFree(p.B, p.Values[0]) }) }),
		listRow("AppendPresent", len(all),
			func() int {
				return sum(all, func(p *pair) int { return len(sorted.AppendPresent(dst, p.B, p.Values[:])) })
			},
			func() int {
				return sum(all, func(p *pair) int { return len(peer.KeepLinear(dst, p.Values[:], p.B, true)) })
			},
			func() int {
				return sum(all, func(p *pair) int { return len(peer.KeepBinary(dst, p.Values[:], p.B, true)) })
			}),
		listRow("Normalize", len(all),
			func() int {
				return sum(all, func(p *pair) int { return len(sorted.Normalize(append(dst, p.Shuffled...))) })
			},
			func() int {
				return sum(all, func(p *pair) int { return len(peer.Normalize(append(dst, p.Shuffled...))) })
			}),
	}
}

// count is sum for a question.
func count[P any](all []P, f func(*P) bool) (n int) {
	for i := range all {
		n += kernel.Bit(f(&all[i]))
	}
	return n
}

func index(i int, _ bool) int { return i }
