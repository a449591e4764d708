package multimap_test

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

type tagged = multimap.Relation[uint32, uint32]

// zipfTags gives each document 8 tags, of which a few are on most.
func zipfTags(documents, tags uint32) *tagged {
	var b multimap.Batch[uint32, uint32]
	zipf := rand.NewZipf(rand.New(rand.NewPCG(9, 9)), 1.1, 1, uint64(tags-1))
	for d := range documents {
		for range 8 {
			b.Insert(uint32(zipf.Uint64())*7919%tags, d)
		}
	}
	return multimap.NewRelation(multimap.New(&b))
}

func TestNilAndZeroRelationsAreEmpty(t *testing.T) {
	all := sorted.Between[uint32](0, math.MaxUint32)
	for _, r := range []*tagged{nil, {}, multimap.NewRelation[uint32, uint32](nil)} {
		keys, _ := r.MostCommon(5, all, all)
		if r.ByKey().Len()+r.ByValue().Len()+len(keys) != 0 || !r.Apply(nil).IsZero() || !r.WithoutValues([]uint32{1}).IsZero() {
			t.Errorf("%v is not empty", r)
		}
	}
}

func TestMostCommonAgreesWithCounting(t *testing.T) {
	const documents, tags = 100_000, 5000
	r := zipfTags(documents, tags)
	m := r.ByKey()
	for _, hits := range []sorted.Query[uint32]{
		m.Any(0), m.Any(0).Without(m.Any(7919 % tags)), sorted.Any(spaced[uint32](0, 2, documents)), m.Any(7),
		sorted.Between[uint32](0, math.MaxUint32), sorted.Between[uint32](10, 90_000), sorted.Between[uint32](10, 30),
	} {
		counts := map[uint32]int{}
		for d := range hits.Before(documents).All() {
			for _, tag := range r.ByValue().Get(d) {
				counts[tag]++
			}
		}
		ranked := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
		for _, among := range []sorted.Query[uint32]{m.Keys(), m.Keys().After(2500), sorted.Between[uint32](0, 30), m.Keys().After(tags)} {
			for _, n := range []int{1, 10, 100, math.MaxInt} {
				want := slices.DeleteFunc(slices.Clone(ranked), func(tag uint32) bool { return !among.Contains(tag) })
				got, gotCounts := r.MostCommon(n, among, hits)
				if !slices.Equal(got, want[:min(n, len(want))]) ||
					!slices.EqualFunc(got, gotCounts, func(tag uint32, count int) bool { return counts[tag] == count }) {
					t.Fatalf("the top %d for %d hits, among %d tags, are wrong", n, hits.Len(), among.Len())
				}
			}
		}
	}
}

func TestDeletingADocumentCopiesLittle(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	r := zipfTags(uint32(testkit.Rounds(1_000_000)), 200_000)
	for d := range uint32(20) {
		before, pairs := r, len(r.ByValue().Get(d*1000))
		allocated := testkit.Allocated(func() { r = r.WithoutValues([]uint32{d * 1000}) })
		if allocated > 400<<10 || r.ByKey().Pairs() != before.ByKey().Pairs()-pairs || r.ByValue().Keys().Contains(d*1000) {
			t.Fatalf("it allocates %d bytes, or leaves the document", allocated)
		}
	}
}

func TestAppendReachableFollowsALongCycle(t *testing.T) {
	const n = 100_000
	var b multimap.Batch[int32, int32]
	for k := range int32(n) {
		b.Insert(-k<<8, -(k+1)%n<<8)
	}
	b.Insert(0, spaced[int32](1, 1, n)...)
	m := multimap.New(&b)
	memory := m.MemoryUsage()
	got := multimap.AppendReachable([]int32{9}, m, -256)
	if !slices.Equal(got, slices.Concat([]int32{9}, spaced[int32](-(n-1)<<8, 256, n), spaced[int32](1, 1, n))) || m.MemoryUsage() != memory {
		t.Errorf("%d are reachable, or the map has grown", len(got)-1)
	}
}

func TestMostCommonFindsAKeyThatOnlyOneHitHas(t *testing.T) {
	var b multimap.Batch[uint32, uint32]
	for k := range uint32(50) {
		b.Insert(k<<20, 1)
	}
	r := multimap.NewRelation(multimap.New(&b))
	if keys, _ := r.MostCommon(1, r.ByKey().Keys().After(40<<20), sorted.Between[uint32](0, 5)); !slices.Equal(keys, []uint32{41 << 20}) {
		t.Errorf("the key is %v", keys)
	}
}
