package main

import (
	"errors"
	"fmt"
	"strings"
)

// options are what the flags say of a file.
type options struct {
	directed, bipartite bool
	columns             string
}

// readEdges returns the network in a file, and says how it was read.
func readEdges(data []byte, o options) (n *network, how string, err error) {
	text, err := decode(data)
	if err != nil {
		return nil, "", err
	}
	s, err := readSheet(text)
	if err != nil {
		return nil, "", err
	}
	if s.bipartite && !o.bipartite {
		return nil, "", errors.New("the graph is bipartite: its columns number different things, such as users and films; -bipartite keeps those apart")
	}
	columns, err := s.columns(o.columns)
	if err != nil {
		return nil, "", err
	}
	if n, err = connect(s.rows, columns, o); o.bipartite {
		return n, describe(columns, s.header) + ", the second with n shown as -n-1", err
	}
	return n, describe(columns, s.header), err
}

func (s sheet) columns(flag string) ([2]int, error) {
	switch {
	case flag != "":
		return columnsByFlag(flag, s.header)
	case s.declared:
		return [2]int{0, 1}, nil
	case s.header != nil:
		return columnsByName(s.header)
	}
	return columnsByContent(s.rows)
}

func connect(rows []row, columns [2]int, o options) (*network, error) {
	n := newNetwork()
	var negative bool
	for _, r := range rows {
		if strings.EqualFold(r.cells[0], "total") {
			return nil, fmt.Errorf("line %d: this is a row of totals, and no edge; remove it", r.line)
		}
		var ends [2]int64
		for i, column := range columns {
			if column >= len(r.cells) {
				return nil, fmt.Errorf("line %d: %.40q has no column %d", r.line, strings.Join(r.cells, " "), column+1)
			}
			id, unsigned, err := parseID(r.cells[column])
			if err != nil {
				return nil, fmt.Errorf("line %d, column %d: %w; if that is the wrong column, %s", r.line, column+1, err, offerFlag)
			}
			ends[i], negative, n.unsigned = id, negative || id < 0 && !unsigned, n.unsigned || unsigned
		}
		switch {
		case o.bipartite && (negative || n.unsigned):
			return nil, fmt.Errorf("line %d: -bipartite needs IDs from 0 to 2^63-1", r.line)
		case o.bipartite:
			ends[1] = ^ends[1]
		case negative && n.unsigned:
			return nil, fmt.Errorf("line %d: there are negative IDs and IDs from 2^63 up, which no 64-bit type holds together", r.line)
		}
		if n.follow(ends[0], ends[1]); !o.directed {
			n.follow(ends[1], ends[0])
		}
	}
	if len(n.ids) == 0 {
		return nil, errors.New("there are no edges")
	}
	return n, nil
}
