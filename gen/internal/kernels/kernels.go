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

// Dir is the directory of package kernel.
const Dir = "internal/kernel"

// WithAssembly is the constraint of the builds that have it. The race detector cannot see what it reads.
const WithAssembly = "!purego && !race"

// Name returns the name of a kernel: "match" gives "match16AVX2".
func Name(kind string, w width.Width, t tier.Tier) string { return w.Name(kind) + TierName(t) }

// TierName returns the name of t's constant in package tier.
func TierName(t tier.Tier) string { return strings.ReplaceAll(t.String(), "-", "") }

// The entries' doc comments, after their names. Builds with no assembly share them.
const (
	ContainsDoc      = "reports whether v is a member of b, whatever its width."
	FixedContainsDoc = "is Contains for a block and a v of this width."
	FindDoc          = "returns the marks of those values that are among the members. There may be\nup to MaxFound values, in any order, and of any width."
	MeetDoc          = "is Find for the members of two blocks. It is quickest for a few of each."
	CommonDoc        = "counts the members that a and b share. They have one width, neither is\nempty, and a has up to MaxCommon members."
	WidenDoc         = "appends b's members to *dst. It takes a pointer because assembly cannot\ntell the compiler that a result shares an argument's memory."
	WidenHalfDoc     = "is Widen for members of up to 32 bits."
	WidenMarkedDoc   = "is Widen for the marked members of src, which must not be\nempty. They may be in dst's spare room."
	WeaveDoc         = "fills dst with the members and the marked values, which ascend and are not\namong them. All have one width, and neither span is empty. dst owns its memory,\n" +
		"has the result's length, up to MaxWoven, and may be the members' own block."
	PrefetchDoc = "hints that b's header, and 128 bytes from an offset in b, will soon be read."
	SearchDoc   = "is slices.BinarySearch for distinct members."
	ShiftInDoc  = "adds a new v to members: at least one, then a spare slot."
	ShiftOutDoc = "closes up members over v, which is one of them."
)

// An Architecture has kernels in assembly.
type Architecture struct {
	GOARCH string

	// Choices returns the kernels of a kind that an entry in Go may call, fastest first.
	Choices func(kind string, w width.Width) []Choice

	// TakesAnySize is set if masks let the assembly have the entries of Find, Meet, Common, Weave and Widen.
	TakesAnySize bool

	// Assembly returns the assembly and its Go declarations, by file name.
	Assembly func() (Files, error)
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
	"find.go":   findKernels,
	"meet.go":   meetKernels,
	"widen.go":  widenKernels,
	"weave.go":  weaveKernels,
	"rank.go":   rankKernels,
	"match.go":  matchKernels,
	"pick.go":   pickKernels,
	"merge.go":  mergeKernels,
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
			out[path.Join(Dir, name)] = content
		}
		others = append(others, "!"+arch.GOARCH)
	}
	return render(out, "entry_portable.go", strings.Join(others, " && ")+" || purego || race", portableEntries())
}

func render(out Files, name, constraint string, declarations []Code) error {
	file := NewFile(string(KernelPkg), "kernel", LibraryCommand)
	if constraint != "" {
		file.HeaderComment("//go:build " + constraint)
	}
	return out.Render(path.Join(Dir, name), file, declarations)
}
