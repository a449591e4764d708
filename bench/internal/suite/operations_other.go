package suite

import (
	"math/rand/v2"
	"slices"

	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/dispatch"
)

var otherOperations = []operation{
	row("Len",
		func(all []sets) int { return sum(all, func(p *sets) int { return p.b.Len() }) },
		func(all []lists) int { return sum(all, func(p *lists) int { return len(p.b) }) }),
	row("Min",
		func(all []sets) int { return sum(all, func(p *sets) int { v, _ := p.b.Min(); return int(v) }) },
		func(all []lists) int { return sum(all, func(p *lists) int { return int(firstOr0(p.b)) }) }),
	row("At",
		func(all []sets) int { return sum(all, func(p *sets) int { return int(p.b.At(p.b.Len() / 2)) }) },
		func(all []lists) int { return sum(all, func(p *lists) int { return int(p.b[len(p.b)/2]) }) }),
	row("Random",
		each(func(p *sets) int { v, _ := p.b.Random(); drawn = v; return 1 }),
		each(func(p *lists) int { drawn = p.b[rand.IntN(len(p.b))]; return 1 })),
	row("Search",
		func(all []sets) int { return sum(all, func(p *sets) int { i, _ := p.b.Search(p.values[0]); return i }) },
		func(all []lists) int {
			return sum(all, func(p *lists) int { i, _ := slices.BinarySearch(p.b, p.values[0]); return i })
		}),
	row("Ceil",
		func(all []sets) int {
			return sum(all, func(p *sets) int { v, _ := p.b.Ceil(p.values[0]); return int(v) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return int(firstOr0(p.b[peer.SearchBranchFree(p.b, p.values[0]):])) })
		}),
	row("Floor",
		func(all []sets) int {
			return sum(all, func(p *sets) int { v, _ := p.b.Floor(p.values[0]); return int(v) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return int(lastOr0(p.b[:peer.SearchBranchFree(p.b, p.values[0]+1)])) })
		}),
	row("RangeLen",
		func(all []sets) int {
			return sum(all, func(p *sets) int { return p.b.RangeLen(p.values[0], p.values[1]) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int {
				start, end := peer.Between(p.b, p.values[0], p.values[1])
				return end - start
			})
		}),
	row("ContainsMany",
		func(all []sets) int {
			return sum(all, func(p *sets) int { return p.b.ContainsMany(answers[:], p.values[:]) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return peer.ContainsMany(answers[:], p.values[:], p.b) })
		}),
	row("AppendAbsent",
		func(all []sets) int {
			return sum(all, func(p *sets) int { return len(p.b.AppendAbsent(room, p.values[:])) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.KeepLinear(room, p.values[:], p.b, false)) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.KeepBranchFree(room, p.values[:], p.b, false)) })
		},
		func(all []lists) int {
			return sum(all, func(p *lists) int { return len(peer.KeepBinary(room, p.values[:], p.b, false)) })
		}),
	row("All",
		each(func(p *sets) int {
			n := 0
			for v := range p.b.All() {
				n += int(v)
			}
			return n
		}),
		each(func(p *lists) int {
			n := 0
			for _, v := range p.b {
				n += int(v)
			}
			return n
		})),
	row("Backward",
		each(func(p *sets) int {
			n := 0
			for v := range p.b.Backward() {
				n += int(v)
			}
			return n
		}),
		each(func(p *lists) int {
			n := 0
			for _, v := range slices.Backward(p.b) {
				n += int(v)
			}
			return n
		})),
	row("Range",
		each(func(p *sets) int {
			n := 0
			for v := range p.b.Range(p.values[0], p.values[1]) {
				n += int(v)
			}
			return n
		}),
		each(func(p *lists) int {
			start, end := peer.Between(p.b, p.values[0], p.values[1])
			n := 0
			for _, v := range p.b[start:end] {
				n += int(v)
			}
			return n
		})),
	row("Of()",
		each(func(p *sets) int { return keepSet(dispatch.Of(p.shuffled...)) }),
		each(func(p *lists) int { return keepList(peer.SetOf(p.shuffled)) })),
	row("Collect()",
		each(func(p *sets) int { return keepSet(dispatch.Collect(slices.Values(p.shuffled))) }),
		each(func(p *lists) int { return keepList(slices.Compact(slices.Sorted(slices.Values(p.shuffled)))) })),
	row("Insert",
		each(func(p *sets) int { c := p.b.Clone(); c.Insert(p.values[0]); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.InsertEach(slices.Clone(p.b), p.values[:1])) })),
	row("InsertRange",
		each(func(p *sets) int { c := p.b.Clone(); c.InsertRange(p.values[0], p.values[0]+15); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.InsertRange(ownCopy(p.b), p.values[0], p.values[0]+15)) })),
	row("Remove",
		each(func(p *sets) int { c := p.b.Clone(); c.Remove(p.values[0]); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.RemoveEach(ownCopy(p.b), p.values[:1])) })),
	row("RemoveMany",
		each(func(p *sets) int { c := p.b.Clone(); c.RemoveMany(p.values[:3]...); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.RemoveEach(ownCopy(p.b), p.values[:3])) })),
	row("RemoveRange",
		each(func(p *sets) int { c := p.b.Clone(); c.RemoveRange(p.values[0], p.values[1]); return keepSet(c) }),
		each(func(p *lists) int {
			start, end := peer.Between(p.b, p.values[0], p.values[1])
			return keepList(slices.Delete(ownCopy(p.b), start, end))
		})),
	row("RemoveFunc",
		each(func(p *sets) int { c := p.b.Clone(); c.RemoveFunc(isOdd); return keepSet(c) }),
		each(func(p *lists) int { return keepList(slices.DeleteFunc(ownCopy(p.b), isOdd)) })),
	row("Grow",
		each(func(p *sets) int { c := p.b.Clone(); c.Grow(8); return keepSet(c) }),
		each(func(p *lists) int { return keepList(slices.Grow(ownCopy(p.b), 8)) })),
	row("Compact",
		each(func(p *sets) int { c := p.b.Clone(); c.Grow(8); c.Compact(); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.Clone(slices.Grow(ownCopy(p.b), 8), 0)) })),
	row("SymmetricDifference",
		each(func(p *sets) int { return keepSet(p.a.SymmetricDifference(p.b)) }),
		each(func(p *lists) int { return keepList(peer.ToggleSlices(p.a, p.b)) }),
		each(func(p *lists) int { return keepList(peer.ToggleBranchFree(p.a, p.b)) })),
	row("IntersectionWith",
		each(func(p *sets) int { c := p.b.Clone(); c.IntersectionWith(p.a); return keepSet(c) }),
		each(func(p *lists) int { c := ownCopy(p.b); return keepList(peer.AppendIntersection(c[:0], c, p.a)) })),
	row("DifferenceWith",
		each(func(p *sets) int { c := p.b.Clone(); c.DifferenceWith(p.a); return keepSet(c) }),
		each(func(p *lists) int { c := ownCopy(p.b); return keepList(peer.AppendDifference(c[:0], c, p.a)) })),
	row("SymmetricDifferenceWith",
		each(func(p *sets) int { c := p.b.Clone(); c.SymmetricDifferenceWith(p.a); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.ToggleSlices(ownCopy(p.b), p.a)) }),
		each(func(p *lists) int { return keepList(peer.ToggleBranchFree(ownCopy(p.b), p.a)) })),
	row("Union()",
		each(func(p *sets) int { return keepSet(dispatch.Union(p.a, p.b, p.thirdSet)) }),
		each(func(p *lists) int {
			return keepList(peer.UniteBranchFree(peer.UniteInto(room[:cap(room)], p.a, p.third), p.b))
		})),
	row("AtLeast()",
		each(func(p *sets) int { return keepSet(dispatch.AtLeast(2, p.a, p.b, p.thirdSet)) }),
		each(func(p *lists) int {
			return keepList(ownCopy(peer.InTwoOfThree(room[:cap(room)], p.a, p.b, p.third)))
		})),
	row("MostCommon()",
		each(func(p *sets) int { return checksum(dispatch.MostCommon(3, p.a, p.b, p.thirdSet)) }),
		each(func(p *lists) int { return checksum(peer.MostCommonOfTwo(3, p.a, p.b, p.third)) })),
	row("Intersection()",
		each(func(p *sets) int { return keepSet(dispatch.Intersection(p.a, p.b, p.thirdSet)) }),
		each(func(p *lists) int {
			return keepList(peer.IntersectSlices(peer.AppendIntersection(room, p.a, p.third), p.b))
		})),
	row("Difference()",
		each(func(p *sets) int { return keepSet(dispatch.Difference(p.b, p.a, p.thirdSet)) }),
		each(func(p *lists) int {
			return keepList(peer.SubtractSlices(peer.AppendDifference(room, p.b, p.a), p.third))
		})),
}

var (
	drawn   int64 //nolint:unused // it keeps the draw from being dropped
	answers [4]bool
)

func isOdd(v int64) bool { return v&1 != 0 }

func firstOr0(s []int64) int64 {
	if len(s) == 0 {
		return 0
	}
	return s[0]
}
