package set_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/set"
)

// numbered returns prefix+"0", prefix+"1" and so on: integers, if prefix is "".
func numbered(prefix string, n int) []string {
	members := make([]string, n)
	for i := range members {
		members[i] = prefix + strconv.Itoa(i)
	}
	return members
}

func sorted(members []string) []string { return slices.Sorted(slices.Values(members)) }

func wantSet(t *testing.T, s *set.Set, encoding set.Encoding, members ...string) {
	t.Helper()
	if got := slices.Sorted(s.All()); s.Encoding() != encoding || s.Len() != len(members) || !slices.Equal(got, sorted(members)) {
		t.Errorf("the set is the %v %.20q, want the %v %.20q", s.Encoding(), got, encoding, sorted(members))
	}
}

func TestConversion(t *testing.T) {
	ints := []string{"13", "5", "32768", "10", "100000", "-9223372036854775808", "9223372036854775807", "0"}
	wantSet(t, set.Of(ints...), set.Intset, ints...)
	for _, other := range []string{
		"a", "", "-", "007", "02", "0x3", "+1", "-0", " 1", "1 ", "1e3", "1:", "1/",
		"9223372036854775808", "-9223372036854775809", "18446744073709551621", "9999999999999999999",
	} {
		s := set.Of(ints...)
		if s.Contains(other) || s.Remove(other) || s.Encoding() != set.Intset || !s.Insert(other) {
			t.Errorf("%q was taken for a member", other)
		}
		wantSet(t, s, set.Hashtable, append(ints, other)...)
		s.Remove(other)
		wantSet(t, s, set.Hashtable, ints...)
	}
	wantSet(t, set.Of("007", "02", "0x3", "7", "2", "3"), set.Hashtable, "007", "02", "0x3", "7", "2", "3")
}

func TestTheLimitOnIntsets(t *testing.T) {
	var s set.Set
	for v := range int64(512) {
		s.InsertInt(v)
	}
	s.Insert("511")
	wantSet(t, &s, set.Intset, numbered("", 512)...)
	s.Insert("512")
	wantSet(t, &s, set.Hashtable, numbered("", 513)...)
	if s.InsertInt(7) || !s.ContainsInt(512) || !s.RemoveInt(7) || s.Contains("7") {
		t.Error(`7 and "7" are not one member`)
	}

	wantSet(t, set.New(set.MaxIntsetEntries(0)), set.Hashtable)
	wantSet(t, set.New(set.MaxIntsetEntries(-1)), set.Hashtable)
	wantSet(t, set.FromInts(dispatch.Of(1, 2), set.MaxIntsetEntries(2)), set.Intset, "1", "2")
	wantSet(t, set.FromInts(dispatch.Of(1, 2), set.MaxIntsetEntries(1)), set.Hashtable, "1", "2")
	if got := fmt.Sprint(set.Intset, set.Hashtable); got != "intset hashtable" {
		t.Error(got)
	}
}

func TestCopiesAreIndependent(t *testing.T) {
	for _, limit := range []int{0, 512} {
		source := dispatch.Of(1, 2, 3)
		s := set.FromInts(source, set.MaxIntsetEntries(limit))
		clone := s.Clone()
		ints, ok := s.Ints()
		source.Remove(1)
		ints.Remove(2)
		clone.Remove("3")
		clone.Insert("a")
		wantSet(t, s, s.Encoding(), "1", "2", "3")
		if _, cloneOK := clone.Ints(); !ok || cloneOK || ints.String() != "{1 3}" || !s.Contains("3") {
			t.Errorf("Ints = %v, %t; with a string, %t", ints, ok, cloneOK)
		}
		if !s.Equal(set.Of("3", "2", "1")) || s.Equal(clone) || clone.Equal(s) || s.Equal(nil) || !set.New().Equal(nil) {
			t.Error("Equal is wrong")
		}
	}
}

func TestALoopMayChangeTheSet(t *testing.T) {
	for _, members := range [][]string{numbered("", 400), numbered("", 900), append(numbered("", 300), numbered("w", 300)...)} {
		s, seen, removed := set.Of(members...), map[string]int{}, map[string]bool{}
		for m := range s.All() {
			seen[m]++
			if removed[m] {
				t.Fatalf("%s was yielded after its removal", m)
			}
			if !strings.HasPrefix(m, "new") {
				victim := members[len(seen)*37%len(members)]
				s.Remove(victim)
				removed[victim] = true
				s.Insert("new" + m)
			}
		}
		for _, m := range members {
			if seen[m] > 1 || seen[m] == 0 && !removed[m] {
				t.Fatalf("%s was yielded %d times", m, seen[m])
			}
		}
	}
}

func TestALoopNoticesEveryWayToRemove(t *testing.T) {
	for name, remove := range map[string]func(*set.Set){
		"Remove":     func(s *set.Set) { s.Remove("1") },
		"RemoveInt":  func(s *set.Set) { s.RemoveInt(1) },
		"RemoveInts": func(s *set.Set) { s.RemoveInts(1, 2) },
		"PopN":       func(s *set.Set) { s.PopN(s.Len()) },
		"decoding":   func(s *set.Set) { _ = s.UnmarshalText([]byte("0,3")) },
	} {
		for _, size := range []int{400, 900} {
			s := set.Of(numbered("", size)...)
			for v := range s.RangeInts(0, 9) {
				if !s.ContainsInt(v) {
					t.Errorf("%s, from %d members: %d was yielded after its removal", name, size, v)
				}
				remove(s)
			}
		}
	}
}

func TestAlgebra(t *testing.T) {
	a, b, ints := set.Of("1", "2", "x", "y"), set.Of("2", "3", "y"), set.Of("1", "2", "9")
	wantSet(t, set.Union(a, nil, b), set.Hashtable, "1", "2", "3", "x", "y")
	wantSet(t, set.Intersection(a, b), set.Hashtable, "2", "y")
	wantSet(t, set.Intersection(a, b, ints), set.Intset, "2")
	wantSet(t, set.Intersection(a, nil), set.Intset)
	wantSet(t, set.Difference(b, nil, a), set.Intset, "3")
	wantSet(t, set.Difference(nil, a), set.Intset)
	for _, empty := range []*set.Set{set.Union(), set.Intersection(), set.Difference()} {
		wantSet(t, empty, set.Intset)
	}

	all := numbered("", 700)
	wantSet(t, set.Union(set.Of(all[:400]...), set.Of(all[300:]...)), set.Hashtable, all...)
	for _, size := range []int{50, 5} { // the smaller ones are united first
		operands := []*set.Set{set.Of(all...)}
		for chunk := range slices.Chunk(all[:600], size) {
			operands = append(operands, set.Of(chunk...))
		}
		wantSet(t, set.Difference(operands...), set.Intset, all[600:]...)
		wantSet(t, operands[0], set.Hashtable, all...)
	}
	wantSet(t, set.Union(nil, set.New(set.MaxIntsetEntries(1)), ints), set.Hashtable, "1", "2", "9")
}

func TestJSONRefusesWhatItWouldCorrupt(t *testing.T) {
	if data, err := set.Of("a", "\xff").MarshalJSON(); err == nil || !strings.Contains(err.Error(), `"\xff"`) {
		t.Errorf("MarshalJSON = %s, %v", data, err)
	}
	s := set.New(set.MaxIntsetEntries(1))
	if err := s.UnmarshalJSON([]byte(`["2", 1, 2.0]`)); err != nil {
		t.Fatal(err)
	}
	wantSet(t, s, set.Hashtable, "1", "2")
}

func TestText(t *testing.T) {
	if got := fmt.Sprintln(set.Of("a b", "13", "5"), *set.New()); got != "{5,13,\"a b\"} {}\n" {
		t.Error(got)
	}
	for input, want := range map[string]string{
		"": "{}", " { } ": "{}", "\ufeff{a}\r\n": "{a}", `{ a b , "c" ,\ d\ ,N\ULL,"5",5}`: `{5," d ","NULL","a b",c}`, "[0:0]={a}": "{a}",
		"a": "not an array", "{a": "closing brace", `{"a`: "closing brace", `{"a"b}`: "closing brace", `{a\`: "closing brace", "{a,}": "missing", "{,a}": "missing",
		"{a,null}": "element 1", "{{a}}": "nested", `{a"b}`: "stray quote", "{a}b": "follows", "{}{}": "missing",
		"{5 13}": "several integers", "{-5\n13,a}": "several integers", `{"5 13"}`: `{"5 13"}`, "1,200\n2,500": "grouped digits",
		"7,9": "{7,9}", "-7": "{-7}", "[7, 9]\n": "{7,9}", "18446744073709551615;1": "{1,18446744073709551615}", "7,07": `"07"`, `["+7"]`: "+7", "7,a": "not an array",
		"\xff\xfe{\x00\xe9\x00,\x007\x00}\x00": "{7,é}", "\xfe\xff\x007\x00,\x009": "{7,9}", "\xff\xfe{\x00\x00\xd8}\x00": "surrogate",
		"\x02\x00\x00\x00\x02\x00\x00\x00\x07\x00\x09\x00": "{7,9}", "\x04\x00\x00\x00\x00\x00\x00\x00": "{}", "\x08\x00\x00\x00\x01\x00\x00\x00": "blob",
	} {
		s := set.Of("kept")
		err := s.UnmarshalText([]byte(input))
		if refused := errors.Is(err, set.ErrInvalid) && strings.Contains(err.Error(), want) && s.String() == "{kept}"; !refused && s.String() != want {
			t.Errorf("%q reads as %v, %v; want %s", input, s, err, want)
		}
	}
}
