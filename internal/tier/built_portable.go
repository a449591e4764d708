//go:build (!amd64 && !arm64) || purego

package tier

var built = []Tier{Go}
