package fuzz

import (
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
)

func fuzzSets[S any, E integer, P setAPI[S, E]](f *testing.F, seeds int, sub subject[S, E]) {
	seedEachTier(f, seeds)
	f.Fuzz(func(t *testing.T, input []byte) { execute[S, E, P](t, sub, input) })
}

func FuzzIntset16(f *testing.F) {
	fuzzSets(f, 60, subject[intset16.Set, int16]{
		2, intset16.Of, intset16.Collect, intset16.View, intset16.ViewFirst,
		intset16.Union, intset16.Intersection, intset16.Difference, intset16.AtLeast, intset16.MostCommon,
	})
}

func FuzzIntset32(f *testing.F) {
	fuzzSets(f, 60, subject[intset32.Set, int32]{
		4, intset32.Of, intset32.Collect, intset32.View, intset32.ViewFirst,
		intset32.Union, intset32.Intersection, intset32.Difference, intset32.AtLeast, intset32.MostCommon,
	})
}

func FuzzIntset64(f *testing.F) {
	fuzzSets(f, 60, subject[intset64.Set, int64]{
		8, intset64.Of, intset64.Collect, intset64.View, intset64.ViewFirst,
		intset64.Union, intset64.Intersection, intset64.Difference, intset64.AtLeast, intset64.MostCommon,
	})
}

func FuzzDispatch(f *testing.F) {
	fuzzSets(f, 300, subject[dispatch.Set, int64]{
		2, dispatch.Of, dispatch.Collect, dispatch.View, dispatch.ViewFirst,
		dispatch.Union, dispatch.Intersection, dispatch.Difference, dispatch.AtLeast, dispatch.MostCommon,
	})
}

func FuzzTyped(f *testing.F) {
	seedEachTier(f, 150)
	f.Fuzz(func(t *testing.T, input []byte) {
		switch last := program(input[max(len(input)-1, 0):]); last.byte() % 3 { // the first byte chooses the tier
		case 0:
			execute(t, subject[ids.UserIDSet, ids.UserID]{
				2, ids.UserIDSetOf, ids.CollectUserIDSet, ids.ViewUserIDSet, ids.ViewFirstUserIDSet,
				ids.UserIDSetUnion, ids.UserIDSetIntersection, ids.UserIDSetDifference, ids.UserIDSetAtLeast, ids.UserIDSetMostCommon,
			}, input)
		case 1:
			execute(t, subject[ids.GroupIDSet, ids.GroupID]{
				2, ids.GroupIDSetOf, ids.CollectGroupIDSet, ids.ViewGroupIDSet, ids.ViewFirstGroupIDSet,
				ids.GroupIDSetUnion, ids.GroupIDSetIntersection, ids.GroupIDSetDifference, ids.GroupIDSetAtLeast, ids.GroupIDSetMostCommon,
			}, input)
		default:
			execute(t, subject[ids.OffsetSet, ids.Offset]{
				2, ids.OffsetSetOf, ids.CollectOffsetSet, ids.ViewOffsetSet, ids.ViewFirstOffsetSet,
				ids.OffsetSetUnion, ids.OffsetSetIntersection, ids.OffsetSetDifference, ids.OffsetSetAtLeast, ids.OffsetSetMostCommon,
			}, input)
		}
	})
}
