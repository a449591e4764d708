// Workload runs each contender that bench/model traces, between calls of begin and end. It reads
// its samples as a gob, and prints its tier and then a line for each contender.
package main

import (
	"encoding/gob"
	"fmt"
	"os"
	"runtime"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/suite"
	"github.com/intset/intset/internal/tier"
)

//go:noinline
func begin() {}

//go:noinline
func end() {}

func main() {
	runtime.LockOSThread()
	fmt.Println(tier.Best())
	var samples []suite.Sample
	must.Succeed(gob.NewDecoder(os.Stdin).Decode(&samples))
	for _, sample := range samples {
		for _, job := range sample.Jobs() {
			for _, run := range job.Contenders {
				begin()
				run()
				end()
				fmt.Printf("%s\t%s\t%d\n", job.Operation, sample.Cell, len(sample.Pairs))
			}
		}
	}
}
