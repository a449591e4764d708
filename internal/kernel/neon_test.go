package kernel_test

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func arm64Assembly(t *testing.T) string {
	names, _ := fs.Glob(assembly, "*_arm64.s")
	var all []byte
	for _, name := range names {
		content, err := assembly.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, content...)
	}
	if len(all) == 0 {
		t.Fatal("there is no arm64 assembly")
	}
	return string(all)
}

func TestNEONLeavesReservedRegistersAlone(t *testing.T) {
	if found := regexp.MustCompile(`\b(R(1[678]|2[6-9]|30)\w*|RSP|LR|g)\b`).FindString(arm64Assembly(t)); found != "" {
		t.Errorf("a kernel uses %s", found)
	}
}

// The disassembler is given no optional feature, so this also shows that every arm64
// has these instructions.
func TestEveryWORDIsWhatItsCommentSays(t *testing.T) {
	disassembler, err := exec.LookPath("llvm-mc-19")
	if err != nil && os.Getenv("INTSET_REQUIRE_LLVM") == "" {
		t.Skip(err)
	}
	source := arm64Assembly(t)
	words := regexp.MustCompile(`WORD +\$0x(..)(..)(..)(..) // (.*)`).FindAllStringSubmatch(source, -1)
	var input, want strings.Builder
	for _, w := range words {
		fmt.Fprintf(&input, "0x%s 0x%s 0x%s 0x%s\n", w[4], w[3], w[2], w[1])
		want.WriteString(" " + w[5])
	}
	command := exec.Command(disassembler, "--disassemble", "-triple=aarch64")
	command.Stdin = strings.NewReader(input.String())
	output, err := command.CombinedOutput()
	if diff := cmp.Diff(strings.Fields(".text"+want.String()), strings.Fields(string(output))); err != nil || diff != "" || len(words) != strings.Count(source, "WORD") {
		t.Errorf("%d of %d WORDs have a comment; %v (-comments +disassembly):\n%s", len(words), strings.Count(source, "WORD"), err, diff)
	}
}
