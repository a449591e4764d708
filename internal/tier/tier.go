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
	NEON
)

func (t Tier) String() string {
	return [...]string{Go: "Go", AVX2: "AVX2", AVX512: "AVX-512", NEON: "NEON"}[t]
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
}

// Checks reports whether t is chosen only on CPUs with the named feature.
func (t Tier) Checks(name string) bool {
	return slices.ContainsFunc(features, func(f feature) bool { return f.name == name && f.tier <= t })
}

// Best returns the highest tier that the CPU, GODEBUG and the build allow.
func Best() Tier {
	best := slices.Max(built)
	for _, f := range features {
		if !*f.present && slices.Contains(built, f.tier) {
			best = min(best, f.tier-1)
		}
	}
	return best
}

// Available returns the tiers that can run here, from Go up to Best.
func Available() []Tier {
	return slices.DeleteFunc(slices.Clone(built), func(t Tier) bool { return t > Best() })
}
