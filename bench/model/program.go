package main

import (
	"regexp"
	"strconv"
	"strings"
)

type kind uint8

const (
	plain kind = iota
	jump       // a call, a return or a jump, all of which are taken to be predicted
	branch
)

type instruction struct {
	address, target uint64 // target is 0 unless it is a direct jump or branch
	kind            kind
	symbol          string
}

// A program is a binary's instructions, in the order of their addresses.
type program struct {
	instructions []instruction
	index        map[uint64]int
}

var (
	jumpName   = regexp.MustCompile(`^(b|bl|br|blr|retq?|jmpq?|callq?)$`)
	branchName = regexp.MustCompile(`^(b\..*|[ct]bn?z|j.*)$`)
)

func disassemble(binary string) (program, error) {
	listing, err := output(command(nil, "llvm-objdump-19", "-d", "--no-show-raw-insn", binary))
	p := program{index: map[uint64]int{}}
	symbol := ""
	kinds := map[string]kind{}
	for line := range strings.Lines(listing) {
		if name, isHeading := strings.CutSuffix(line, ">:\n"); isHeading {
			_, symbol, _ = strings.Cut(name, "<")
			continue
		}
		// An instruction is "ADDRESS: MNEMONIC OPERANDS", and a target is followed by "<SYMBOL>".
		line, _, hasTarget := strings.Cut(line, "<")
		words := strings.Fields(line)
		if len(words) < 2 {
			continue
		}
		address, notAnAddress := strconv.ParseUint(strings.TrimSuffix(words[0], ":"), 16, 64)
		if notAnAddress != nil {
			continue
		}
		if _, known := kinds[words[1]]; !known {
			kinds[words[1]] = kindOf(words[1])
		}
		in := instruction{address: address, kind: kinds[words[1]], symbol: symbol}
		if hasTarget {
			in.target, _ = strconv.ParseUint(words[len(words)-1], 0, 64)
		}
		p.index[in.address] = len(p.instructions)
		p.instructions = append(p.instructions, in)
	}
	return p, err
}

func kindOf(mnemonic string) kind {
	switch {
	case jumpName.MatchString(mnemonic):
		return jump
	case branchName.MatchString(mnemonic):
		return branch
	}
	return plain
}

// block returns the instructions that ran from one logged address to the next. They end at the
// first jump or branch, unless that does not lead there: the emulator also ends a block at a page.
func (p program) block(from, next uint64) []instruction {
	start := p.index[from]
	end := start
	for p.instructions[end].kind == plain {
		end++
	}
	if inside, ok := p.index[next]; ok && start < inside && inside <= end && p.instructions[end].target != next {
		return p.instructions[start:inside]
	}
	return p.instructions[start : end+1]
}
