package suite

import (
	"slices"

	"github.com/intset/intset/bench/internal/peer"
)

// commonOperations are raced at every width. One on a single set takes the larger, and
// one in place takes a clone of that.
var commonOperations = []operation{
	row("Intersects",
		func(all []sets) int { return count(all, func(p *sets) bool { return p.a.Intersects(p.b) }) },
		func(all []lists) int {
			return count(all, func(p *lists) bool { return peer.IntersectsSlices(p.a, p.b) })
		},
		func(all []lists) int {
			return count(all, func(p *lists) bool { return peer.IntersectsBranchFree(p.a, p.b) })
		},
		func(all []lists) int {
			return count(all, func(p *lists) bool { return !peer.AllBinary(p.a, p.b, false) })
		}),
	row("IntersectionLen",
		func(all []sets) int { return sum(all, func(p *sets) int { return p.a.IntersectionLen(p.b) }) },
		func(all []lists) int { return sum(all, func(p *lists) int { return peer.CountSlices(p.a, p.b) }) },
		func(all []lists) int { return sum(all, func(p *lists) int { return peer.CountBranchFree(p.a, p.b) }) },
		func(all []lists) int { return sum(all, func(p *lists) int { return peer.CountBinary(p.a, p.b) }) }),
	row("SubsetOf",
		func(all []sets) int { return count(all, func(p *sets) bool { return p.a.SubsetOf(p.b) }) },
		func(all []lists) int {
			return count(all, func(p *lists) bool { return peer.SubsetSlices(p.a, p.b) })
		},
		func(all []lists) int {
			return count(all, func(p *lists) bool { return len(p.a) <= len(p.b) && peer.AllBinary(p.a, p.b, true) })
		}),
	row("AppendIntersection",
		func(all []sets) int {
			return sum(all, func(p *sets) int { return len(p.a.AppendIntersection(room, p.b)) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.AppendIntersection(room, p.a, p.b)) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.IntersectInto(room[:cap(room)], p.a, p.b)) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.KeepBinary(room, p.a, p.b, true)) })
		}),
	row("AppendPresent",
		func(all []sets) int {
			return sum(all, func(p *sets) int { return len(p.b.AppendPresent(room, p.values[:])) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.KeepLinear(room, p.values[:], p.b, true)) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.KeepBranchFree(room, p.values[:], p.b, true)) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.KeepBinary(room, p.values[:], p.b, true)) })
		}),
	row("Contains",
		func(all []sets) int {
			return count(all, func(p *sets) bool { return p.b.Contains(p.values[0]) })
		},
		func(all []lists) int {
			return count(all, func(p *lists) bool { return peer.HasLinear(p.b, p.values[0]) })
		},
		func(all []lists) int {
			return count(all, func(p *lists) bool { return peer.HasBranchFree(p.b, p.values[0]) })
		},
		func(all []lists) int {
			return count(all, func(p *lists) bool { return peer.HasBinary(p.b, p.values[0]) })
		}),
	row("Intersection",
		each(func(p *sets) int { return keepSet(p.a.Intersection(p.b)) }),
		each(func(p *lists) int { return keepList(peer.IntersectSlices(p.a, p.b)) }),
		each(func(p *lists) int { return keepList(peer.IntersectBranchFree(p.a, p.b)) })),
	row("Union",
		each(func(p *sets) int { return keepSet(p.a.Union(p.b)) }),
		each(func(p *lists) int { return keepList(peer.UniteSlices(p.a, p.b)) }),
		each(func(p *lists) int { return keepList(peer.UniteBranchFree(p.a, p.b)) })),
	row("Difference",
		each(func(p *sets) int { return keepSet(p.a.Difference(p.b)) }),
		each(func(p *lists) int { return keepList(peer.SubtractSlices(p.a, p.b)) }),
		each(func(p *lists) int { return keepList(peer.SubtractBranchFree(p.a, p.b)) })),
	row("UnionWith",
		each(func(p *sets) int { c := p.b.Clone(); c.UnionWith(p.a); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.InsertEach(slices.Clone(p.b), p.a)) }),
		each(func(p *lists) int { return keepList(peer.UniteSlices(ownCopy(p.b), p.a)) }),
		each(func(p *lists) int { return keepList(peer.UniteBranchFree(ownCopy(p.b), p.a)) })),
	row("InsertMany",
		each(func(p *sets) int { c := p.b.Clone(); c.InsertMany(p.values[:3]...); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.InsertEach(slices.Clone(p.b), p.values[:3])) }),
		each(func(p *lists) int { return keepList(peer.InsertEach(slices.Grow(ownCopy(p.b), 3), p.values[:3])) })),
	row("Clone",
		each(func(p *sets) int { return keepSet(p.b.Clone()) }),
		each(func(p *lists) int { return keepList(slices.Clone(p.b)) }),
		each(func(p *lists) int { return keepList(peer.Clone(p.b, 0)) })),
	row("Equal",
		func(all []sets) int { return count(all, func(p *sets) bool { return p.a.Equal(p.b) }) },
		func(all []lists) int {
			return count(all, func(p *lists) bool { return slices.Equal(p.a, p.b) })
		}),
	row("AppendTo",
		func(all []sets) int { return sum(all, func(p *sets) int { return len(p.b.AppendTo(room)) }) },
		func(all []lists) int { return sum(all, func(p *lists) int { return len(append(room, p.b...)) }) }),
	row("Max",
		func(all []sets) int { return sum(all, func(p *sets) int { v, _ := p.b.Max(); return int(v) }) },
		func(all []lists) int { return sum(all, func(p *lists) int { return int(lastOr0(p.b)) }) }),
}

// ownCopy is a clone that the program holds, and so is on the heap as ours is.
func ownCopy(s []int64) []int64 {
	keptList = peer.Clone(s, 0)
	return keptList
}

func lastOr0(s []int64) int64 {
	if len(s) == 0 {
		return 0
	}
	return s[len(s)-1]
}
