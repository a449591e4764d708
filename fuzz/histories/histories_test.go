package histories

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/anishathalye/porcupine"

	"github.com/intset/intset/set"
)

var histories = flag.Uint64("histories", 300, "how many histories to check")

var model = porcupine.Model{
	Init: func() any { return state{} },
	Step: func(before, input, output any) (bool, any) {
		s := before.(state)
		return input.(*command).model(&s) == output.(answer), s
	},
}

// attempt turns a panic into an answer that no state gives.
func attempt(c *command, k *set.Keyspace) (got answer) {
	defer func() {
		if recover() != nil {
			got = number(-1)
		}
	}()
	return c.run(k)
}

// record runs a seed's commands on a new keyspace, so that its shards are made meanwhile.
// The seed fixes each goroutine's commands, and the scheduler their order.
func record(seed uint64) []porcupine.Operation {
	const goroutines, each = 3, 60
	random := rand.New(rand.NewPCG(seed, 0))
	k, keys := set.NewKeyspace(set.MaxIntsetEntries(2+int(seed%2)*510)), make([]string, keyCount)
	for i := range keys {
		keys[i] = fmt.Sprint(i, ":", seed)
	}
	history := make([]porcupine.Operation, goroutines*each)
	for i := range history {
		history[i] = porcupine.Operation{ClientId: i / each, Input: new(randomCommand(random, keys))}
	}
	var clock, started atomic.Int64
	var all sync.WaitGroup
	for own := range slices.Chunk(history, each) {
		all.Go(func() {
			// A goroutine would be done before a second one had woken up.
			started.Add(1)
			for spins := 0; started.Load() < 2 && spins < 1e6; {
				spins++
			}
			for i := range own {
				own[i].Call = clock.Add(1)
				own[i].Output = attempt(own[i].Input.(*command), k)
				own[i].Return = clock.Add(1)
			}
		})
	}
	all.Wait()
	return history
}

func TestHistoriesAreLinearizable(t *testing.T) {
	for seed := range *histories {
		history := record(seed)
		if porcupine.CheckOperations(model, history) {
			continue
		}
		slices.SortFunc(history, func(a, b porcupine.Operation) int { return int(a.Call - b.Call) })
		for _, op := range history {
			t.Logf("%d to %d: %s: %v", op.Call, op.Return, op.Input.(*command).name, op.Output)
		}
		t.Fatalf("history %d is not linearizable", seed)
	}
}
