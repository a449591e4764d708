// Workload runs each operation that bench/model traces, between calls of begin and
// end. For each it prints a name, the width, and a pattern for its kernels' symbols.
package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/tier"
	"github.com/intset/intset/intset16"
	"github.com/intset/intset/intset32"
	"github.com/intset/intset/intset64"
)

const operations = 8

//go:noinline
func begin() {}

// next is called before each operation.
//
//go:noinline
func next() {}

//go:noinline
func end() {}

func trace(label, kernels string, run func(i int) int) {
	for i := range operations { // so that pools and the stack have grown
		run(i)
	}
	begin()
	for i := range operations {
		next()
		run(i)
	}
	end()
	fmt.Printf("%s\t%s\n", label, kernels)
}

func main() {
	runtime.LockOSThread()
	fmt.Println(tier.Best())
	traceWidth(16, func(values []int16) int { return intset16.Of(values...).Len() })
	traceWidth(32, func(values []int32) int { return intset32.Of(values...).Len() })
	traceWidth(64, func(values []int64) int { return intset64.Of(values...).Len() })
}

// traceWidth uses sets of random members that share half, and queries that half hit.
func traceWidth[E int16 | int32 | int64](bits int, of func([]E) int) {
	random := rand.New(rand.NewPCG(1, uint64(bits)))
	var a, b, few, small [operations]dispatch.Set
	var queries [operations][]int64
	var unsorted [operations][]E
	for i := range operations {
		values := make([]int64, 96)
		unsorted[i] = make([]E, len(values))
		for k := range values {
			values[k] = int64(random.Uint64())>>(64-bits)&^127 | int64(k) // the low bits keep them distinct
			unsorted[i][k] = E(values[k])
		}
		a[i], b[i], queries[i] = dispatch.Of(values[:64]...), dispatch.Of(values[32:]...), values[32:]
		few[i], small[i] = dispatch.Of(values[60:68]...), dispatch.Of(values[:15]...)
	}
	buffer := make([]int64, 0, 64)
	row := func(name, kernels string, run func(i int) int) {
		trace(fmt.Sprintf("%s\t%d", name, bits), kernels, run)
	}
	row("Contains", named("contains"), func(i int) int { return kernel.Bit(a[i].Contains(queries[i][8*i])) })
	row("Search", named("search"), func(i int) int {
		at, _ := a[i].Search(queries[i][8*i])
		return at
	})
	row("AppendPresent of 64", named("find|searchInStep"), func(i int) int { return len(a[i].AppendPresent(buffer, queries[i])) })
	row("Intersection", named("match|pick"), func(i int) int { return a[i].Intersection(b[i]).Len() })
	row("Intersection: match", named("match"), func(i int) int { return a[i].Intersection(b[i]).Len() })
	row("Intersection: pick", named("pick"), func(i int) int { return a[i].Intersection(b[i]).Len() })
	row("IntersectionLen with 8", named("find|searchInStep|match"), func(i int) int { return a[i].IntersectionLen(few[i]) })
	row("Union", named("merge"), func(i int) int { return a[i].Union(b[i]).Len() })
	row("Insert and Remove, 16 members", everything, func(i int) int {
		return kernel.Bit(small[i].Insert(queries[i][63])) + kernel.Bit(small[i].Remove(queries[i][63]))
	})
	row("Of 24 values", named("rank"), func(i int) int { return of(unsorted[i][:24]) })
}

// named matches the kernels of some kinds, and their entries.
func named(kinds string) string { return `(?i)kernel\.(` + kinds + `)` }

// everything is the pattern where the Go kernel is inlined into its callers.
const everything = "."
