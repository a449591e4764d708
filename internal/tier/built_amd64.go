//go:build !purego && !race

package tier

var built = func() []Tier {
	// From 7.2 on, QEMU's emulation of a masked AVX2 load faults on the lanes that it should skip.
	if name := hypervisor(); string(name[:]) == "TCGTCGTCGTCG" {
		return []Tier{Go}
	}
	return []Tier{Go, AVX2, AVX512}
}()

// hypervisor returns what CPUID's leaf 0x40000000 says. With none, that is no name.
func hypervisor() (name [12]byte)
