//go:build !amd64 || purego

package tier

const highestBuilt = Go
