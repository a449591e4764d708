package glob

import (
	"strings"
	"testing"
)

// examples/redis also compares random patterns with a real server.
func TestMatch(t *testing.T) {
	for _, c := range []struct{ pattern, matches, fails string }{
		{"*", "a/b", ""},
		{"h?llo", "h/llo", "hllo"},
		{"?", "\xff", "é"},
		{"a*b*c", "abxbcc", "abxbcd"},
		{"a**", "a", "b"},
		{"[a-c]", "b", "d"},
		{"[c-a]", "b", "-"},
		{"[^a]", "^", "a"},
		{"[!a]", "!", "b"},
		{`[\]]`, "]", `\`},
		{`[a\-c]`, "-", "b"},
		{"[a-]", "^", "-"},
		{"[ab", "b", "["},
		{"[^]", "x", "xx"},
		{`\*`, "*", "a"},
		{`a\`, `a\`, "a"},
		{"A", "A", "a"},
	} {
		if !Match(c.pattern, c.matches) || c.fails != "" && Match(c.pattern, c.fails) {
			t.Errorf("%q must match %q and not %q", c.pattern, c.matches, c.fails)
		}
	}
	if !Match("", "") || !Match("*", "") || Match("", "a") || Match("?", "") || Match("[]", "]") {
		t.Error("an empty pattern, string or class is wrong")
	}
}

// A matcher that retries every star would not finish.
func TestManyStars(t *testing.T) {
	if Match(strings.Repeat("a*", 200)+"b", strings.Repeat("a", 5000)) {
		t.Error("matched without a b")
	}
}
