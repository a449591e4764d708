// Package glob matches bytes against the patterns of Redis's KEYS and SCAN.
package glob

// Match reports whether s matches pattern, in O(len(pattern)·len(s)) time.
//
// * is any run of bytes, ? is any byte, [a-c] and [^a] are classes, and \ quotes
// the next byte. No pattern is an error: a class that is not closed runs to the end.
func Match(pattern, s string) bool {
	if s == "" {
		return pattern == "" || pattern == "*" // in Redis, even ** fails here
	}
	// Everything but a star matches one byte, so only the latest star is ever retried.
	afterStar, starEnd := -1, 0
	p := 0
	for i := 0; i < len(s); {
		if p < len(pattern) && pattern[p] == '*' {
			p++
			afterStar, starEnd = p, i
			continue
		}
		if size, ok := matchByte(pattern[p:], s[i]); ok {
			p, i = p+size, i+1
			continue
		}
		if afterStar < 0 {
			return false
		}
		starEnd++
		p, i = afterStar, starEnd
	}
	for p < len(pattern) && pattern[p] == '*' {
		p++
	}
	return p == len(pattern)
}

// matchByte matches c against the pattern's first item, and returns that item's size.
func matchByte(pattern string, c byte) (size int, ok bool) {
	switch {
	case pattern == "":
		return 0, false
	case pattern[0] == '?':
		return 1, true
	case pattern[0] == '[':
		return matchClass(pattern, c)
	case pattern[0] == '\\' && len(pattern) > 1:
		return 2, pattern[1] == c
	}
	return 1, pattern[0] == c
}

func matchClass(pattern string, c byte) (size int, ok bool) {
	rest := pattern[1:]
	negated := rest != "" && rest[0] == '^'
	if negated {
		rest = rest[1:]
	}
	for rest != "" && rest[0] != ']' {
		lo, hi := rest[0], rest[0]
		used := 1
		if lo == '\\' && len(rest) > 1 {
			lo, hi = rest[1], rest[1]
			used = 2
		} else if len(rest) > 2 && rest[1] == '-' {
			lo, hi = min(lo, rest[2]), max(lo, rest[2])
			used = 3
		}
		ok = ok || lo <= c && c <= hi
		rest = rest[used:]
	}
	return min(len(pattern)-len(rest)+1, len(pattern)), ok != negated
}
