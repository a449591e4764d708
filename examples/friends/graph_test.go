package main

import (
	"slices"
	"strings"
	"testing"
)

func TestAnswers(t *testing.T) {
	n, err := readEdges([]byte("0 1\n0 2\n0 5\n1 0\n1 3\n1 4\n1 2\n2 4\n2 5\n3 1\n4 1\n4 2"), true)
	if err != nil {
		t.Fatal(err)
	}
	user := n.places
	for _, g := range []graph{newIntsetGraph(n), newMapGraph(n)} {
		if !g.follows(user[0], 5) || g.follows(user[5], 0) {
			t.Errorf("%T: follows is wrong", g)
		}
		if got := g.followed(nil, user[0], []int64{5, 3, 1, 5}); !slices.Equal(got, []int64{5, 1, 5}) {
			t.Errorf("%T: followed = %v", g, got)
		}
		if got := slices.Sorted(slices.Values(g.mutual(nil, user[0], user[4]))); !slices.Equal(got, []int64{1, 2}) {
			t.Errorf("%T: mutual = %v", g, got)
		}
		if got := g.suggestions(user[0], 5); !slices.Equal(got, []int64{4, 3}) {
			t.Errorf("%T: suggestions = %v", g, got)
		}
	}
}

func TestEdgesAsPeopleSaveThem(t *testing.T) {
	for input, want := range map[string]string{
		"7,8\n8,9": "7 8 9", "from id,to id\r\n7, 8\r\n\r\n\"8\",\"9\",0.5\r\n": "7 8 9", "\ufeff7;8\r8;9;0,5\r;;": "7 8 9",
		"# a graph\n% of two edges\nFrom\tTo\n7\t8\t0,5\n  8   9 # the last": "7 8 9", "\xff\xfe7\x00,\x008\x00": "7 8",
		"-9223372036854775808 9223372036854775807": "-9223372036854775808 9223372036854775807", "18446744073709551615 1": "18446744073709551615 1",
		"": "no edges", "a,b": "no edges", "7,8\n9": "line 2", "7,8\na,b": "line 2", "7,,8": "line 1", "1.5,2": "line 1", "7,x": "line 1",
		`"3,475",8`: "3,475", "#REF!,8": "#REF!", "7.0,8.0": "7 8", "9007199254740993.0,8": "line 1",
		",a,b\n0,7,8": "index", "-1 18446744073709551615": "negative", "18446744073709551616 1": "64-bit",
	} {
		n, err := readEdges([]byte(input), false)
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && (n.format(n.ids...) != want || n.follows[1][0] != n.ids[0]) {
			t.Errorf("%q gives %v, %v; want %s", input, n, err, want)
		}
	}
}
