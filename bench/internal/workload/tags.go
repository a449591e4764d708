package workload

import (
	"math"
	"math/rand/v2"
	"slices"
)

// TagsEach is how many tags a document has.
const TagsEach = 8

// ZipfTags returns the documents of each tag. A tag's chance is inversely as its rank, which has nothing to do with
// its number. So a few tags are on 10% to 60% of the documents, and the rarest may be on none.
func ZipfTags(documents, tags int) [][]uint32 {
	random := rand.New(rand.NewPCG(17, 17))
	lists := make([][]uint32, tags)
	numbers := random.Perm(tags)
	drawn := make([]int, 0, TagsEach)
	for d := range uint32(documents) {
		for drawn = drawn[:0]; len(drawn) < TagsEach; {
			// The logarithm of a rank is nearly uniform.
			rank := int(math.Round(0.5*math.Pow(2*float64(tags)+1, random.Float64()))) - 1
			if tag := numbers[min(rank, tags-1)]; !slices.Contains(drawn, tag) {
				drawn = append(drawn, tag)
				lists[tag] = append(lists[tag], d)
			}
		}
	}
	return lists
}
