//go:build !purego && !race

package tier

import "encoding/binary"

var built = func() []Tier {
	// From 7.2 on, QEMU's emulation of a masked AVX2 load faults on the lanes that it should skip.
	if _, b, c, d := cpuid(hypervisorLeaf); text(b, c, d) == "TCGTCGTCGTCG" {
		return []Tier{Go}
	}
	return []Tier{Go, AVX2, AVX512, VP2INTERSECT}
}()

// Package cpu knows neither. The first counts only beside AVX-512, which implies its leaf.
var hasVP2INTERSECT, isAMD = func() (bool, bool) {
	_, b, c, d := cpuid(vendorLeaf)
	_, _, _, extended := cpuid(featuresLeaf)
	return extended>>8&1 != 0, text(b, d, c) == "AuthenticAMD"
}()

const vendorLeaf, featuresLeaf, hypervisorLeaf = 0, 7, 0x40000000

func cpuid(leaf uint32) (a, b, c, d uint32)

func text(registers ...uint32) string {
	var name []byte
	for _, r := range registers {
		name = binary.LittleEndian.AppendUint32(name, r)
	}
	return string(name)
}
