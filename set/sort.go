package set

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/order"
)

// fewStrings is how many are sorted faster by comparing them.
const fewStrings = 24

// sortStrings sorts by several bytes at a time, as integers, which reads each string once
// where comparing would read it log n times.
func sortStrings(all []string) {
	if len(all) <= fewStrings {
		slices.Sort(all)
		return
	}
	sortFrom(all, make([]string, len(all)), make([]int64, len(all)), 0)
}

// sortFrom sorts strings whose bytes before start are the same. It overwrites spare and ranks.
func sortFrom(all, spare []string, ranks []int64, start int) {
	const mostRead = 1024 // past which the depth of calls is not worth it
	start += sharedPrefix(all, start)
	indexBits := bits.Len(uint(len(all)))
	if len(all) <= fewStrings || start > mostRead {
		slices.Sort(all)
		return
	}

	// Each rank has a string's next bytes above its index.
	step, indexMask := (64-indexBits)/8, int64(1)<<indexBits-1
	longest := 0
	for i, s := range all {
		ranks[i] = int64(eightBytes(s, start))&^indexMask ^ math.MinInt64 | int64(i)
		longest = max(longest, len(s))
	}
	if longest <= start {
		slices.Sort(all) // they differ only in trailing NULs
		return
	}
	order.InPlace(ranks)
	copy(spare, all)
	for i, rank := range ranks {
		all[i] = spare[rank&indexMask]
	}
	for from, to := 0, 1; from < len(all); from, to = to, to+1 {
		for to < len(all) && ranks[to]&^indexMask == ranks[from]&^indexMask {
			to++
		}
		if to-from > 1 {
			sortFrom(all[from:to], spare[from:to], ranks[from:to], start+step)
		}
	}
}

// sharedPrefix returns how many bytes from start on are the same in all the strings, up to eight.
func sharedPrefix(all []string, start int) int {
	first := eightBytes(all[0], start)
	differing := uint64(0)
	for _, s := range all {
		differing |= eightBytes(s, start) ^ first
	}
	return bits.LeadingZeros64(differing) / 8
}

// eightBytes returns those of s from start on, with zeros past its end.
func eightBytes(s string, start int) uint64 {
	switch {
	case len(s) >= start+8:
		return binary.BigEndian.Uint64([]byte(s[start : start+8]))
	case len(s) >= 8:
		return binary.BigEndian.Uint64([]byte(s[len(s)-8:])) << (8 * (start + 8 - len(s)))
	}
	var padded [8]byte
	copy(padded[:], s[min(start, len(s)):])
	return binary.BigEndian.Uint64(padded[:])
}
