//go:build !purego

package tier

var built = []Tier{Go, AVX2, AVX512}
