package main

import (
	"bufio"
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/intset/intset/bench/internal/suite"
)

func command(env []string, name string, args ...string) *exec.Cmd {
	c := exec.Command(name, args...)
	c.Env = append(os.Environ(), env...)
	return c
}

// output returns what a command prints, and adds its complaints to the error.
func output(c *exec.Cmd) (string, error) {
	text, err := c.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s: %w\n%s", c.Path, err, failure.Stderr[max(len(failure.Stderr)-600, 0):])
	}
	return string(text), err
}

// A target is a build, and the emulator that runs it on a tier.
type target struct{ goarch, tags, emulator, cpu string }

var targets = map[string]target{
	"NEON": {"arm64", "", "qemu-aarch64", "cortex-a57"},
	"AVX2": {"amd64", "", "qemu-x86_64", "max,tcg-cpuid=off"},
	"Go":   {"amd64", "purego", "qemu-x86_64", "max"},
}

// A run is what one contender did, for each pair.
type run struct {
	operation, cell string
	cost
	bySymbol map[string]cost
}

// trace builds the workload for a tier, and prices each of its contenders.
func trace(dir, tier string, samples []suite.Sample) ([]run, error) {
	const workload = "github.com/intset/intset/bench/model/workload"
	t := targets[tier]
	binary := filepath.Join(dir, "workload")
	env := []string{"GOOS=linux", "GOARCH=" + t.goarch, "CGO_ENABLED=0"}
	build := command(env, "go", "build", "-tags", t.tags, "-ldflags=-w", "-o", binary, workload)
	if _, err := output(build); err != nil {
		return nil, err
	}
	p, err := disassemble(binary)
	if err != nil {
		return nil, err
	}
	// Nothing but the work may run on its thread.
	env = []string{"GOGC=off", "GOMAXPROCS=1", "GODEBUG=asyncpreemptoff=1"}
	logName := filepath.Join(dir, "log")
	emulator := command(env, t.emulator, "-cpu", t.cpu, "-d", "exec,nochain", "-D", logName, binary)
	var input bytes.Buffer
	if err := gob.NewEncoder(&input).Encode(samples); err != nil {
		return nil, err
	}
	emulator.Stdin = &input
	printed, err := output(emulator)
	if err != nil {
		return nil, err
	}
	log, err := os.Open(logName)
	if err != nil {
		return nil, err
	}
	meters, err := readLog(log, p)
	if err = errors.Join(err, log.Close()); err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSpace(printed), "\n")
	if lines[0] != tier || len(meters) != len(lines)-1 {
		return nil, fmt.Errorf("%d traces on tier %s, for %d contenders on %s",
			len(meters), lines[0], len(lines)-1, tier)
	}
	return runsOf(lines[1:], meters), nil
}

func runsOf(lines []string, meters []*meter) (runs []run) {
	for i, line := range lines {
		fields := strings.Split(line, "\t")
		r := run{operation: fields[0], cell: fields[1], bySymbol: meters[i].bySymbol}
		pairs, _ := strconv.ParseFloat(fields[2], 64)
		for symbol, c := range r.bySymbol {
			c = cost{c.instructions / pairs, c.misses / pairs}
			r.bySymbol[symbol] = c
			r.cost = cost{r.instructions + c.instructions, r.misses + c.misses}
		}
		runs = append(runs, r)
	}
	return runs
}

// parseLine reads "Trace THREAD: HOST [BASE/ADDRESS/...".
func parseLine(line []byte) (thread []byte, address uint64, ok bool) {
	thread, rest, _ := bytes.Cut(line, []byte(":"))
	_, rest, _ = bytes.Cut(rest, []byte("/"))
	digits, _, _ := bytes.Cut(rest, []byte("/"))
	address, err := strconv.ParseUint(string(digits), 16, 64)
	return thread, address, err == nil
}

// readLog returns a meter for what a thread ran between each call of begin and of end.
func readLog(log io.Reader, p program) (meters []*meter, err error) {
	var thread string
	var previous, begin uint64
	for _, in := range p.instructions {
		if in.symbol == "main.begin" && begin == 0 {
			begin = in.address
		}
	}
	preempted := false
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		from, address, ok := parseLine(lines.Bytes())
		if address == begin {
			thread = string(from)
			previous = address
			meters = append(meters, &meter{bySymbol: map[string]cost{}})
			continue
		}
		if !ok || string(from) != thread {
			continue
		}
		block := p.block(previous, address)
		switch last := block[len(block)-1]; {
		case last.symbol == "main.end":
			thread = ""
		case preempted || strings.HasPrefix(last.symbol, "runtime.morestack"):
			// Tracing is so slow that the scheduler often steps in. gogo's jump resumes the work.
			preempted = last.symbol != "gogo" || last.kind != jump
		default:
			meters[len(meters)-1].add(block, address)
		}
		previous = address
	}
	return meters, lines.Err()
}
