package main

import (
	"compress/gzip"
	"strings"
	"testing"
)

func zipped(text string) string {
	var buffer strings.Builder
	w := gzip.NewWriter(&buffer)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return buffer.String()
}

func TestEdgesAsPeopleSaveThem(t *testing.T) {
	for input, want := range map[string]string{
		"7,8\n8,9": "7 8 9", "from id,to id\r\n7, 8\r\n\r\n\"8\",\"9\",0.5\r\n": "7 8 9", "\ufeff7;8\r8;9;0,5\r;;": "7 8 9",
		"# a graph\n% of two edges\nFrom\tTo\n7\t8\t0,5\n  8   9 # the last": "7 8 9", "\xff\xfe7\x00,\x008\x00": "7 8",
		"-9223372036854775808 9223372036854775807": "-9223372036854775808 9223372036854775807", "18446744073709551615 1": "18446744073709551615 1",
		"": "no edges", "a,b": "no edges", "7,8\n9": "line 2", "7,8\na,b": "line 2", "7,,8": "line 1", "1.5,2": "line 1", "7,x": "line 1",
		`"3,475",8`: "3,475", "#REF!,8": "#REF!", "7.0,8.0": "7 8", "9007199254740993.0,8": "line 1",
		",a,b\n0,7,8": "7 8", "-1 18446744073709551615": "negative", "18446744073709551616 1": "64-bit",
		"%%MatrixMarket matrix coordinate integer general\n% note\n9 9 2\n7 8 1\n8 9 1": "7 8 9", "%%MatrixMarket matrix coordinate pattern general\n9 9 2\n7 8": "size",
		"%%MatrixMarket matrix array real general\n1 1\n7": "dense", "%%MatrixMarket matrix coordinate pattern general\n7 9 1\n7 8": "-bipartite",
		"% bip unweighted\n1 1\n1 2": "-bipartite", "% sym positive\n% 1 2 2\n7 8 1 1600000000": "7 8",
		"edge_id,source,target\n1,7,8\n2,8,9": "7 8 9", "time;Target;Source\n1600000000;8;7": "7 8", "# ts src dst\n1600000000 7 8": "7 8",
		"when,user_id,friend_id\n2024-01-02 10:00,7,8": "7 8", "a,b,c\n1,7,8": "-columns", "time,user\n1600000000,7": "-columns", "src,dst,from,to\n1,2,7,8": "-columns",
		"1600000000,7,8\n1600000005,8,9": "-columns", "1,2,3\n2,3,1\n3,1,2": "-columns", "7 8 1600000000\n8 9 1600000005": "7 8 9",
		"Followers in 2024\n\nfrom,to\n7,8": "7 8", "My graph,,\nid,from,to\n1,7,8": "7 8", "My own graph\n7 8": "7 8", "2024 followers, exported\nfrom,to\n7,8": "7 8",
		"sep=;\nfrom;to\n7;8": "7 8", "sep=:\n7:8": "7 8", "Person.id|Person.id|creationDate\n7|8|2010-01-01": "7 8", "from id\tto id\n7\t8": "7 8",
		"from,to\n1,7,8\n2,8,9\n3,7,9": "index", "7 8 1\n7 9 1": "7 8 9", "id,from,to\n1,7,8\nTotal,7,8": "totals", "x,8\n7,8": "line 1", zipped("from,to\n7,8"): "7 8", zipped("from,to\n7,8")[:20]: "gzip",
	} {
		n, _, err := readEdges([]byte(input), options{})
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && (n.format(n.ids...) != want || n.follows[1][0] != n.ids[0]) {
			t.Errorf("%q gives %v, %v; want %s", input, n, err, want)
		}
	}
}

func TestFlags(t *testing.T) {
	for o, want := range map[options]string{
		{columns: "2,3"}: "7 8 from columns 2 (b) and 3 (c)", {columns: "C, b"}: "8 7 from columns 3 (c) and 2 (b)",
		{columns: "b,c", bipartite: true}: "7 -9 from columns 2 (b) and 3 (c), the second with n shown as -n-1",
		{columns: "2"}:                    "want two", {columns: "2,b"}: "twice", {columns: "0,1"}: "no column", {columns: "a,d"}: "no column", {columns: "1,4"}: "no column 4",
	} {
		n, how, err := readEdges([]byte("a,b,c\n1,7,8"), o)
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && n.format(n.ids...)+" from "+how != want {
			t.Errorf("%+v gives %v, %q, %v; want %s", o, n, how, err, want)
		}
	}
}
