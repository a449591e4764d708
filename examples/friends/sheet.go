package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A sheet is a file's cells, and what its first lines say of them.
type sheet struct {
	header []string // nil if there is none
	rows   []row

	// declared is set for Matrix Market and KONECT files, which start each row with its ends.
	declared, bipartite bool
}

type row struct {
	line  int
	cells []string
}

var (
	excelSeparator   = regexp.MustCompile(`(?i)^"?sep=(.)"?[,;]*$`)
	matrixBanner     = regexp.MustCompile(`(?i)^%+\s*MatrixMarket\s+\w+\s+(\w+)`)
	konectBanner     = regexp.MustCompile(`^%\s*(bip|sym|asym)\b`)
	spreadsheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])`) // and so not a comment
)

// readSheet skips blank lines, comments that start with # or %, and titles above the header.
func readSheet(text string) (sheet, error) {
	var s sheet
	var above []string // the lines before the data
	var comment string // the last one there, which may be a header
	var declared, separator rune
	number, isMatrix := 0, false
	for line := range strings.SplitSeq(text, "\n") {
		number++
		if len(s.rows) == 0 {
			if parts := excelSeparator.FindStringSubmatch(line); parts != nil {
				declared = []rune(parts[1])[0]
				continue
			} else if parts := konectBanner.FindStringSubmatch(line); parts != nil {
				s.declared, s.bipartite = true, parts[1] == "bip"
			} else if parts := matrixBanner.FindStringSubmatch(line); parts != nil {
				if s.declared, isMatrix = true, true; !strings.EqualFold(parts[1], "coordinate") {
					return s, fmt.Errorf("line %d: the matrix is dense, and not a list of edges; save it in coordinate format", number)
				}
			} else if strings.HasPrefix(line, "#") && !spreadsheetError.MatchString(line) {
				comment = line
			}
		}
		if !spreadsheetError.MatchString(line) {
			line, _, _ = strings.Cut(line, "#")
		}
		if strings.TrimFunc(line, isFiller) == "" || strings.HasPrefix(strings.TrimSpace(line), "%") {
			continue
		}
		if len(s.rows) == 0 {
			if separator = declared; declared == 0 {
				separator = separatorOf(line)
			}
			if !isData(cells(line, separator)) {
				above = append(above, line)
				continue
			}
		}
		s.rows = append(s.rows, row{number, split(line, separator)})
	}
	if len(s.rows) == 0 {
		return s, errors.New("there are no edges")
	}
	s.findHeader(above, comment, separator)
	if isMatrix {
		return s, s.takeSizeLine()
	}
	return s, nil
}

func isFiller(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;|"`, r) }

// split lets tabs and spaces stand for each other, as they do in files that are aligned.
func split(line string, separator rune) []string {
	if separator == '\t' && !strings.Contains(strings.TrimSpace(line), "\t") {
		separator = 0
	}
	return cells(line, separator)
}

// isData tells a line of data, good or bad, from a title or a header.
func isData(fields []string) bool {
	startsWithLetter := func(cell string) bool { return strings.IndexFunc(cell, unicode.IsLetter) == 0 }
	ids, words := howMany(fields, isID), howMany(fields, startsWithLetter)
	return words == 0 && !slices.ContainsFunc(fields, hasWord) || ids >= 2 && ids >= words || ids >= 1 && len(fields) == 2
}

func howMany(fields []string, matches func(string) bool) (n int) {
	for _, cell := range fields {
		if matches(cell) {
			n++
		}
	}
	return n
}

var hasWord = regexp.MustCompile(`\pL{2}`).MatchString

// findHeader takes the line above the data, or else a comment there, if it fits the data.
func (s *sheet) findHeader(above []string, comment string, separator rune) {
	if len(above) > 0 {
		s.header = split(above[len(above)-1], separator)
	} else {
		s.header = split(strings.TrimLeft(comment, "# "), separator)
	}
	named := howMany(s.header, func(cell string) bool { return cell != "" })
	isUsual, width := len(usualPairs(s.header)) == 1, len(s.rows[0].cells)
	fits := len(s.header) == width || len(s.header) > width && separator != 0 && isUsual
	if named < 2 || !fits || len(above) == 0 && !isUsual {
		s.header = nil
	}
}

// takeSizeLine drops a matrix's first row, which has its rows, columns and entries.
func (s *sheet) takeSizeLine() error {
	size := s.rows[0]
	s.rows = s.rows[1:]
	if len(size.cells) != 3 || size.cells[2] != fmt.Sprint(len(s.rows)) {
		return fmt.Errorf("line %d: %q is not the size of this matrix, which has %d entries", size.line, strings.Join(size.cells, " "), len(s.rows))
	}
	s.bipartite = size.cells[0] != size.cells[1]
	return nil
}
