// Package edges reads a graph from a file that has an edge in each row.
//
// A row has two 64-bit IDs and any other columns, separated by commas, semicolons, tabs,
// spaces or |, and quoted as in CSV. The file may be gzipped, or in Matrix Market's format.
// Comments, titles and a header come only before the first edge. Where a file could be read
// in two ways, the error says why, and which flag decides.
package edges

import (
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"path"
	"strings"
)

// Options are what a user says of a file.
type Options struct {
	Columns   string // two names or numbers, with a comma between
	Header    string // "yes", "no", or "" to go by the file
	Ragged    bool
	Bipartite bool
}

// Register declares a flag for each option.
func (o *Options) Register(flags *flag.FlagSet) {
	flags.StringVar(&o.Columns, "columns", "",
		"the two `columns` that hold the IDs, by name or by number from 1, as in 2,3")
	flags.StringVar(&o.Header, "header", "", "whether the first row is a header, with names or sizes: `yes` or no")
	flags.BoolVar(&o.Ragged, "ragged", false, "rows may differ in length, and each is still one edge")
	flags.BoolVar(&o.Bipartite, "bipartite", false, "the two columns number different things, such as users and films")
}

// A List is the edges of a file.
type List struct {
	Edges     [][2]int64
	Unsigned  bool   // the IDs are uint64, held in int64
	Symmetric bool   // the file says that each edge goes both ways
	How       string // which columns were taken, and which lines were passed over
}

// Read returns the edges in a file. A name that ends in .gz means that it is gzipped.
func Read(name string, file io.Reader, o Options) (List, error) {
	if strings.EqualFold(path.Ext(name), ".gz") {
		unzipped, err := gzip.NewReader(file)
		if err != nil {
			return List{}, fmt.Errorf("reading it as gzip: %w", err)
		}
		file = unzipped
	}
	text, err := readText(file)
	if err != nil {
		return List{}, err
	}
	s, err := readSheet(text, o)
	if err != nil {
		return List{}, err
	}
	if s.bipartite && !o.Bipartite {
		return List{}, errors.New("the graph is bipartite: its columns number different things; -bipartite keeps those apart")
	}
	columns, err := s.columns(o.Columns)
	if err != nil {
		return List{}, err
	}
	list, err := collect(s.rows, columns, o.Bipartite)
	list.Symmetric = s.symmetric
	list.How = describe(columns, s.header)
	if s.symmetric {
		list.How += ", each both ways as the file declares"
	}
	if o.Bipartite {
		list.How += ", the second with n shown as -n-1"
	}
	list.How += s.passed.String()
	return list, err
}

func collect(rows []row, columns [2]int, bipartite bool) (list List, err error) {
	var negative bool
	for _, r := range rows {
		if strings.EqualFold(r.cells[0], "total") {
			return List{}, fmt.Errorf("line %d: this is a row of totals, and no edge; remove it", r.line)
		}
		var ends [2]int64
		for i, column := range columns {
			if column >= len(r.cells) {
				return List{}, fmt.Errorf("line %d: %.40q has no column %d",
					r.line, strings.Join(r.cells, " "), column+1)
			}
			id, unsigned, err := parseID(r.cells[column])
			if err != nil {
				return List{}, fmt.Errorf("line %d, column %d: %w; if that is the wrong column, %s",
					r.line, column+1, err, offerColumns)
			}
			ends[i] = id
			negative = negative || id < 0 && !unsigned
			list.Unsigned = list.Unsigned || unsigned
		}
		switch {
		case bipartite && (negative || list.Unsigned):
			return List{}, fmt.Errorf("line %d: -bipartite needs IDs from 0 to 2^63-1", r.line)
		case bipartite:
			ends[1] = ^ends[1]
		case negative && list.Unsigned:
			return List{}, fmt.Errorf("line %d: no 64-bit type holds both negative IDs and IDs from 2^63 up", r.line)
		}
		list.Edges = append(list.Edges, ends)
	}
	return list, nil
}
