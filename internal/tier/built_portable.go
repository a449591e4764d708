//go:build !amd64 || purego

package tier

var built = []Tier{Go}
