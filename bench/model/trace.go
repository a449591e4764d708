package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// An instruction is as llvm-mca reads it.
type instruction struct{ symbol, text string }

// A row is one kind of work, and the instructions that each of its operations executed.
type row struct {
	name, bits string
	kernels    *regexp.Regexp
	operations [][]instruction
}

// run returns what a command prints, and adds its complaints to the error.
func run(env []string, name string, args ...string) ([]byte, error) {
	command := exec.Command(name, args...)
	command.Env = append(os.Environ(), env...)
	output, err := command.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s: %w\n%s", name, err, failure.Stderr[max(len(failure.Stderr)-600, 0):])
	}
	return output, err
}

// traceBuild builds the workload with some tags, and runs it one instruction at a time.
func traceBuild(dir, tags, wantTier string) ([]row, error) {
	binary, log := filepath.Join(dir, "workload"+tags), filepath.Join(dir, "log")
	if _, err := run([]string{"GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0"}, "go", "build", "-tags", tags, "-o", binary, workloadPackage); err != nil {
		return nil, err
	}
	program, err := disassemble(binary)
	if err != nil {
		return nil, err
	}
	// Nothing but the operation may run on its thread.
	output, err := run([]string{"GOGC=off", "GOMAXPROCS=1", "GODEBUG=asyncpreemptoff=1"}, "qemu-aarch64", "-cpu", "cortex-a57", "-singlestep", "-d", "exec,nochain", "-D", log, binary)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSpace(string(output)), "\n")
	if lines[0] != wantTier {
		return nil, fmt.Errorf("the workload ran on tier %s, not %s", lines[0], wantTier)
	}
	traces, err := readLog(log, program)
	if err != nil || len(traces) != len(lines)-1 {
		return nil, errors.Join(err, fmt.Errorf("%d traces for %d rows", len(traces), len(lines)-1))
	}
	rows := make([]row, len(traces))
	for i, line := range lines[1:] {
		fields := strings.Split(line, "\t")
		rows[i] = row{fields[0], fields[1], regexp.MustCompile(fields[2]), traces[i]}
	}
	return rows, nil
}

const workloadPackage = "github.com/intset/intset/bench/model/workload"

var (
	symbolLine      = regexp.MustCompile(`^[0-9a-f]+ <(.*)>:`)
	instructionLine = regexp.MustCompile(`^ *([0-9a-f]+):\s+(.*)`)
	target          = regexp.MustCompile(`0x[0-9a-f]+ <.*>$`)
	logLine         = regexp.MustCompile(`^Trace (\d+): \S+ \[[0-9a-f]+/([0-9a-f]+)/`)
)

// disassemble returns a program's instructions by address. Calls become plain jumps,
// since llvm-mca charges a call for a callee that it cannot see.
func disassemble(binary string) (map[uint64]instruction, error) {
	listing, err := run(nil, "llvm-objdump-19", "-d", "--no-show-raw-insn", binary)
	program, symbol := map[uint64]instruction{}, ""
	asJumps := strings.NewReplacer("bl\t", "b\t", "blr\t", "br\t", "tbl\t", "tbl\t")
	for line := range strings.SplitSeq(string(listing), "\n") {
		if m := symbolLine.FindStringSubmatch(line); m != nil {
			symbol = m[1]
		} else if m := instructionLine.FindStringSubmatch(line); m != nil {
			address, _ := strconv.ParseUint(m[1], 16, 64)
			program[address] = instruction{symbol, asJumps.Replace(target.ReplaceAllString(m[2], "elsewhere"))}
		}
	}
	return program, err
}

// readLog returns, for each call of begin, what its thread ran after each call of next.
func readLog(name string, program map[uint64]instruction) (traces [][][]instruction, err error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	var operations [][]instruction
	thread, preempted, lines := "", false, bufio.NewScanner(file)
	for lines.Scan() {
		m := logLine.FindStringSubmatch(lines.Text())
		if m == nil {
			continue
		}
		address, _ := strconv.ParseUint(m[2], 16, 64)
		switch in := program[address]; {
		case in.symbol == "main.begin":
			thread, operations = m[1], nil
		case m[1] != thread:
		case preempted || strings.HasPrefix(in.symbol, "runtime.morestack"):
			// Tracing is so slow that the scheduler often steps in.
			preempted = in.symbol != "gogo" || !strings.HasPrefix(in.text, "br\t")
		case in.symbol == "main.end":
			thread, traces = "", append(traces, operations)
		case in.symbol == "main.next":
			operations = append(operations, nil)
		case len(operations) > 0 && in.symbol != "main.trace":
			operations[len(operations)-1] = append(operations[len(operations)-1], in)
		}
	}
	return traces, lines.Err()
}
