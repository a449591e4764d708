// Package kernels emits the Go half of internal/kernel: the kernels of the Go
// tier, and the entries that choose a tier. It also fixes the names and the
// contracts that each architecture's assembly must meet.
package kernels

import (
	"path"
	"strings"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
	"github.com/intset/intset/internal/tier"
)

// WithAssembly is the constraint of the builds that have it. The race detector cannot see what it reads.
const WithAssembly = "!purego && !race"

// TierName returns the name of t's constant in package tier.
func TierName(t tier.Tier) string { return strings.ReplaceAll(t.String(), "-", "") }

// An Architecture has kernels in assembly.
type Architecture struct {
	GOARCH string

	// Choices returns the kernels of a job that an entry in Go may call, fastest first.
	Choices func(Job, width.Width) []Choice

	// HasEntry reports whether a job's entry is assembly too.
	HasEntry func(Job) bool

	// Assembly returns the assembly and its Go declarations, by file name.
	Assembly func() (Files, error)
}

// portable is every build that has no assembly.
var portable = Architecture{
	Choices:  func(Job, width.Width) []Choice { return nil },
	HasEntry: func(Job) bool { return false },
}

// A Choice is a vector kernel, and how many members it needs in each operand.
type Choice struct {
	Kernel string
	Tier   tier.Tier
	Needs  int
}

// goFiles are the files that every build has.
var goFiles = map[string]func() []Code{
	"search.go": searchKernels,
	"shift.go":  shiftKernels,
}

// Emit adds package kernel's generated files to out.
func Emit(out Files, architectures ...Architecture) error {
	for name, declarations := range goFiles {
		if err := render(out, name, "", declarations()); err != nil {
			return err
		}
	}
	var others []string
	for _, arch := range architectures {
		if err := render(out, "entry_"+arch.GOARCH+".go", WithAssembly, arch.entries()); err != nil {
			return err
		}
		assembly, err := arch.Assembly()
		if err != nil {
			return err
		}
		for name, content := range assembly {
			out[path.Join(KernelDir, name)] = content
		}
		others = append(others, "!"+arch.GOARCH)
	}
	return render(out, "entry_portable.go", strings.Join(others, " && ")+" || purego || race", portable.entries())
}

func render(out Files, name, constraint string, declarations []Code) error {
	file := NewFile(string(KernelPkg), "kernel", LibraryCommand)
	if constraint != "" {
		file.HeaderComment("//go:build " + constraint)
	}
	return out.Render(path.Join(KernelDir, name), file, declarations)
}
