//go:build !purego

package tier

const highestBuilt = AVX512
