// Model estimates the NEON tier's speed without arm64 hardware. It traces the same
// work under qemu-aarch64 in a normal build and in one with -tags purego, counts the
// instructions, and has llvm-mca schedule them. It needs Debian's qemu-user and llvm-19.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var cores = []string{"neoverse-n1", "neoverse-v2", "apple-m1"}

func main() {
	log.SetFlags(0)
	log.SetPrefix("model: ")
	if err := report(); err != nil {
		log.Fatal(err)
	}
}

func report() error {
	dir, err := os.MkdirTemp("", "model")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	neon, err := traceBuild(dir, "", "NEON")
	if err != nil {
		return err
	}
	portable, err := traceBuild(dir, "purego", "Go")
	if err != nil {
		return err
	}

	fmt.Println("Sets of 64 members unless stated. A ratio is Go's figure over NEON's. Cycles are those of\nthe kernels in one operation, and then those of whole operations back to back.")
	fmt.Printf("\n| work | bits | NEON instructions | Go instructions | ratio | %s |\n|%s\n", strings.Join(cores, " | "), strings.Repeat(" --- |", 5+len(cores)))
	for i, ours := range neon {
		theirs := portable[i]
		fmt.Printf("| %s | %s | %.0f | %.0f | %.2f× |", ours.name, ours.bits, ours.instructions(), theirs.instructions(), theirs.instructions()/ours.instructions())
		for _, core := range cores {
			a, err := ours.cycles(dir, core)
			if err != nil {
				return err
			}
			b, err := theirs.cycles(dir, core)
			if err != nil {
				return err
			}
			fmt.Printf(" %.2f×, %.2f× |", b.kernels/a.kernels, b.whole/a.whole)
		}
		fmt.Println()
	}
	return nil
}

// instructions is the median for an operation, which leaves out the allocator's refills.
func (r row) instructions() float64 {
	var counts []int
	for _, operation := range r.operations {
		counts = append(counts, len(operation))
	}
	slices.Sort(counts)
	return float64(counts[len(counts)/2])
}

type cycles struct{ kernels, whole float64 }

var totalCycles = regexp.MustCompile(`Total Cycles: +(\d+)`)

// cycles schedules each operation's kernels alone, and then all of the trace. The
// model has every branch predicted and every load in the first-level cache.
func (r row) cycles(dir, core string) (c cycles, err error) {
	var source bytes.Buffer
	region := func(instructions []instruction) {
		source.WriteString("# LLVM-MCA-BEGIN\n")
		for _, in := range instructions {
			source.WriteString(in.text + "\n")
		}
		source.WriteString("# LLVM-MCA-END\n")
	}
	var typical []instruction
	count := 0
	for _, operation := range r.operations {
		region(slices.DeleteFunc(slices.Clone(operation), func(in instruction) bool { return !r.kernels.MatchString(in.symbol) }))
		if !slices.ContainsFunc(operation, func(in instruction) bool { return in.symbol == "runtime.(*mcache).nextFree" }) {
			typical, count = append(typical, operation...), count+1
		}
	}
	region(typical)
	file := filepath.Join(dir, "trace.s")
	if err := os.WriteFile(file, source.Bytes(), 0o600); err != nil {
		return c, err
	}
	output, err := run(nil, "llvm-mca-19", "-mtriple=aarch64", "-mcpu="+core, "-iterations=1", "-all-views=false", "-summary-view", file)
	totals := totalCycles.FindAllSubmatch(output, -1)
	if err != nil || len(totals) != len(r.operations)+1 {
		return c, errors.Join(err, fmt.Errorf("%s: llvm-mca gave %d totals for %d operations", r.name, len(totals), len(r.operations)))
	}
	for _, total := range totals {
		c.kernels += c.whole
		c.whole, _ = strconv.ParseFloat(string(total[1]), 64)
	}
	return cycles{c.kernels / float64(len(r.operations)), c.whole / float64(count)}, nil
}
