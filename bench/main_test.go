package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/intset/intset/bench/internal/must"
)

func TestNoLoopCallsBit(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "bench")
	must.Succeed(exec.Command("go", "build", "-o", binary, ".").Run())
	symbols := string(must.Have(exec.Command("go", "tool", "nm", binary).Output()))
	if !strings.Contains(symbols, "race.Run") || strings.Contains(symbols, "kernel.Bit\n") {
		t.Error("kernel.Bit is not always inlined; see the comment on race.Timed")
	}
}
