// Package tier finds out which kernels this machine can run.
package tier

import (
	"slices"

	"golang.org/x/sys/cpu"
)

// A Tier is a family of kernels. Each may fall back on those below it.
type Tier uint8

// The tiers, each architecture's from slowest to fastest. The assembly knows these values.
const (
	Go Tier = iota
	AVX2
	AVX512
	VP2INTERSECT // AVX-512 with that instruction
	NEON
)

func (t Tier) String() string {
	return [...]string{Go: "Go", AVX2: "AVX2", AVX512: "AVX-512", VP2INTERSECT: "VP2INTERSECT", NEON: "NEON"}[t]
}

// A feature is named as in the "Requires" lines of the assembly.
type feature struct {
	name    string
	tier    Tier // the lowest that needs it
	present *bool
}

var features = []feature{
	{"AVX", AVX2, &cpu.X86.HasAVX},
	{"AVX2", AVX2, &cpu.X86.HasAVX2},
	{"BMI", AVX2, &cpu.X86.HasBMI1},
	{"BMI2", AVX2, &cpu.X86.HasBMI2},
	{"POPCNT", AVX2, &cpu.X86.HasPOPCNT},
	{"AVX512F", AVX512, &cpu.X86.HasAVX512F},
	{"AVX512BW", AVX512, &cpu.X86.HasAVX512BW},
	{"AVX512DQ", AVX512, &cpu.X86.HasAVX512DQ},
	{"AVX512VBMI2", AVX512, &cpu.X86.HasAVX512VBMI2},
	{"AVX512VPOPCNTDQ", AVX512, &cpu.X86.HasAVX512VPOPCNTDQ},
	{"AVX512VP2INTERSECT", VP2INTERSECT, &hasVP2INTERSECT},
}

// Checks reports whether t is chosen only on CPUs with the named feature.
func (t Tier) Checks(name string) bool {
	return slices.ContainsFunc(features, func(f feature) bool { return f.name == name && f.tier <= t })
}

// Available returns the tiers that the CPU, GODEBUG and the build allow, from Go up.
func Available() []Tier {
	return slices.DeleteFunc(slices.Clone(built), func(t Tier) bool {
		return t != NEON && slices.ContainsFunc(features, func(f feature) bool { return f.tier <= t && !*f.present })
	})
}

// Best returns the fastest of those. VP2INTERSECT takes AMD one cycle, and Intel about 25.
func Best() Tier {
	best := slices.Max(Available())
	if best == VP2INTERSECT && !isAMD {
		return AVX512
	}
	return best
}
