//go:build !purego && !race

package tier

// Every arm64 that Go runs on has NEON.
var built = []Tier{Go, NEON}

var hasVP2INTERSECT, isAMD bool
