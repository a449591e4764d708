//go:build (!amd64 && !arm64) || purego || race

package tier

// The race detector cannot see what assembly reads, so its builds have none.
var built = []Tier{Go}

var hasVP2INTERSECT, isAMD bool
