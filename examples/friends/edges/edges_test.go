package edges

import (
	"archive/tar"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
)

func zipped(text string) string {
	var buffer strings.Builder
	w := gzip.NewWriter(&buffer)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return buffer.String()
}

func tarred(text string) string {
	var buffer strings.Builder
	w := tar.NewWriter(&buffer)
	_ = w.AddFS(fstest.MapFS{"edges.csv": {Data: []byte(text)}})
	_ = w.Close()
	return buffer.String()
}

func TestFilesThatAreRead(t *testing.T) {
	const matrix = "%%MatrixMarket matrix coordinate integer general\n"
	for want, inputs := range map[string][]string{
		"[[7 8]]": {
			"\xff\xfe7\x00,\x008\x00", "7.0,8.0", "7.000000000000000000e+00 8.0e+00", ",a,b\n0,7,8",
			"% sym positive\n% 1 2 2\n7 8 1 1600000000", "time;Target;Source\n1600000000;8;7", "# ts src dst\n1600000000 7 8",
			"when,user_id,friend_id\n2024-01-02 10:00,7,8", "Followers in 2024\n\nfrom,to\n7,8", "My graph,,\nid,from,to\n1,7,8",
			"My own graph\n7 8", "2024 followers, exported\nfrom,to\n7,8", "sep=;\nfrom;to\n7;8", "sep=:\n7:8",
			"Person.id|Person.id|creationDate\n7|8|2010-01-01", "from id\tto id\n7\t8", "from,to\n# a note\n7,8", "7 8 0,5",
			"user_id,friend_id,user,friend,city,state\n7,8,Kim,Lee,Oslo,ok", "7,8,\"seats\n77,78\"", `"7" "8"`,
		},
		"[[7 8] [8 9]]": {
			"7,8\n8,9", "from id,to id\r\n7, 8\r\n\r\n\"8\",\"9\"\r\n", "\ufeff7;8;1\r8;9;0,5\r;;", "7 8 1\n8 9 1",
			"# a graph\n% of two edges\n# From\tTo\n7\t8\n8\t9", "  7   8 \n8\t9", matrix + "% note\n9 9 2\n7 8 1\n8 9 1",
			"edge_id,source,target\n1,7,8\n2,8,9", "topic;from;to\n%off;7;8\n\"#cats\";8;9", "topic,from,to\na,7,8\n#cats,8,9",
			"7 8 {'met': 'at the old school', 'since': \"last year's\"}\n8 9 {}", "7,8,Kim,Lee,Oslo,ok\n8,9,a,b,c,d",
		},
		"[[100000 1200000]]":                           {"1e+05,1.2e+06"},
		"[[-9223372036854775808 9223372036854775807]]": {"-9223372036854775808 9223372036854775807"},
		"[[-1 1]]": {"18446744073709551615 1"},
	} {
		for _, input := range inputs {
			if list, err := Read("edges.csv", strings.NewReader(input), Options{}); err != nil || fmt.Sprint(list.Edges) != want {
				t.Errorf("%q gives %v, %v; want %s", input, list.Edges, err, want)
			}
		}
	}
}

func TestFilesThatAreRefused(t *testing.T) {
	const matrix = "%%MatrixMarket matrix coordinate pattern general\n"
	for mention, inputs := range map[string][]string{
		"no edges":   {"", "a,b"},
		"line 1":     {"1.5,2", "7,x", "x,8\n7,8", `"3,475",8`, "#REF!,8", "1.000,2", "7,8,\"open"},
		"line 2":     {"7,8\n9", "7,8\na,b", "7 8\n# a note"},
		"64-bit":     {"18446744073709551616 1"},
		"rounded":    {"9007199254740993.0,8", "1.23457E+11,8", "1e+18,8"},
		"negative":   {"-1 18446744073709551615"},
		"size":       {matrix + "9 9 2\n7 8"},
		"dense":      {"%%MatrixMarket matrix array real general\n1 1\n7"},
		"-bipartite": {matrix + "7 9 1\n7 8", "% bip unweighted\n1 1\n1 2"},
		"-header":    {"0,1\n7,8", ",0,1\n0,7,8", "a,b,c\n7,8", "30 2\n1 2\n2 3", "# a graph\n30,2\n101,102\n102,103", "30 30 2\n1 2 1\n2 3 1"},
		"in groups": {
			"source,target\n\"1,001\",\"1,002\"\n5,7", "source,target\n\"1,001\",\"1,002\"", "1'001;1'002\n5;7", "from;to\n1 001;1 002\n5;7",
			"from;to\n1.000.001;1.000.002\n5;7", "from,to\n\"1,00,001\",\"1,00,002\"\n5,7",
		},
		"unpack a zip": {"PK\x03\x04\x14\x00\n7,8", "BZh91AY&SY\x00\x01\n7,8", tarred("7,8\n"), zipped("7,8\n"), "7\x00,\x008\x00"},
		"DIMACS":       {"p edge 30 2\ne 1 2\ne 2 3", "c 9th challenge\nc\np sp 3 1\na 1 2 7"},
		"-ragged":      {"1 2 3 4\n2 5", "2 5\n1 2 3 4", "from,to\n7,8\n8,9,1"},
		"totals":       {"id,from,to\n1,7,8\nTotal,7,8"},
		"-columns": {
			"a,b,c\n1,7,8", "time,user\n1600000000,7", "src,dst,from,to\n1,2,7,8", "1600000000,7,8\n1600000005,8,9", "7,,8",
			"1,2,3\n2,3,1\n3,1,2", "from,to\n1,7,8\n2,8,9", "\"from\" \"to\"\n\"2\" 1 2\n\"4\" 2 3", "1 2 3 4\n2 1 3 4",
		},
	} {
		for _, input := range inputs {
			if list, err := Read("edges.csv", strings.NewReader(input), Options{}); err == nil || !strings.Contains(err.Error(), mention) {
				t.Errorf("%q gives %v, %v; want an error with %q", input, list.Edges, err, mention)
			}
		}
	}
}

func TestAGzNameMeansGzip(t *testing.T) {
	for input, want := range map[string]string{
		zipped("from,to\n7,8"): "[[7 8]]", zipped("from,to\n7,8")[:20]: "unexpected EOF", zipped(tarred("7,8\n")): "unpack", "from,to\n7,8": "gzip",
	} {
		list, err := Read("edges.csv.gz", strings.NewReader(input), Options{})
		if got := fmt.Sprint(list.Edges, err); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", input, got, want)
		}
	}
}

func TestFlags(t *testing.T) {
	const abc = "a,b,c\n1,7,8"
	for _, c := range []struct {
		input   string
		options Options
		want    string
	}{
		{abc, Options{Columns: "2,3"}, "[[7 8]] from columns 2 (b) and 3 (c)"},
		{abc, Options{Columns: "C, b"}, "[[8 7]] from columns 3 (c) and 2 (b)"},
		{abc, Options{Columns: "b,c", Bipartite: true}, "[[7 -9]] from columns 2 (b) and 3 (c), the second with n shown as -n-1"},
		{abc, Options{Columns: "2"}, "want two"},
		{abc, Options{Columns: "2,b"}, "twice"},
		{abc, Options{Columns: "0,1"}, "no column"},
		{abc, Options{Columns: "a,d"}, "no column"},
		{abc, Options{Columns: "1,4"}, "no column 4"},
		{abc, Options{Header: "maybe"}, "yes or no"},
		{"0,1\n7,8", Options{Header: "yes"}, "[[7 8]] from columns 1 (0) and 2 (1)"},
		{"0,1\n7,8", Options{Header: "no"}, "[[0 1] [7 8]] from"},
		{"30 2\n1 2\n2 3", Options{Header: "yes"}, "[[1 2] [2 3]] from"},
		{"30 30 2\n1 2\n2 3", Options{Header: "yes"}, "[[1 2] [2 3]] from"},
		{"30 2\n1 2\n2 3", Options{Header: "no"}, "[[30 2] [1 2] [2 3]] from"},
		{"1 2\n2 3\n3 4", Options{}, "[[1 2] [2 3] [3 4]] from"},
		{"7 8 0.5\n8 9", Options{Ragged: true}, "[[7 8] [8 9]] from"},
		{"\"from\" \"to\"\n\"2\" 7 8", Options{Columns: "2,3"}, "[[7 8]] from"},
		{"# one\n% two\nA title\nfrom,to\n7,8", Options{}, "2 as comments, 1 as titles"},
	} {
		list, err := Read("edges.csv", strings.NewReader(c.input), c.options)
		got := fmt.Sprint(list.Edges, " from ", list.How)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q with %+v gives %q; want %q", c.input, c.options, got, c.want)
		}
	}
}
