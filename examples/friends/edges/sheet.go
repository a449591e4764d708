package edges

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A sheet is a file's rows, and what the lines above them say.
type sheet struct {
	header []string // nil if there is none
	rows   []row
	passed passedOver

	// declared is set for Matrix Market and KONECT files, which start each row with its ends.
	declared, isMatrix, bipartite, symmetric bool
}

// passedOver counts the lines above the first edge that are not the header.
type passedOver struct{ comments, titles int }

func (p passedOver) String() string {
	if p == (passedOver{}) {
		return ""
	}
	return fmt.Sprintf("; lines passed over above the first edge: %d as comments, %d as titles", p.comments, p.titles)
}

var (
	excelSeparator   = regexp.MustCompile(`(?i)^"?sep=(.)"?[,;]*$`)
	matrixBanner     = regexp.MustCompile(`(?i)^%+\s*MatrixMarket\s+\w+\s+(\w+)(?:\s+\w+\s+(symmetric|skew-symmetric|hermitian))?`)
	dimacs           = regexp.MustCompile(`^(\s*c\b.*\n)*\s*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+`)
	konectBanner     = regexp.MustCompile(`^%\s*(bip|sym|asym)\b`)
	grouped          = regexp.MustCompile(`^[-+]?\d{1,3}([,.'_ \x{a0}\x{202f}\x{2019}]\d{2,3})*[,.'_ \x{a0}\x{202f}\x{2019}]\d{3}([.,]\d+)?$`)
	commentMark      = regexp.MustCompile(`^\s*[#%]+\s*`)
	spreadsheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])`)

	errNoEdges = errors.New("there are no edges")
)

func readSheet(text string, o Options) (s sheet, err error) {
	if o.Header != "" && o.Header != "yes" && o.Header != "no" {
		return s, fmt.Errorf("-header %s: want yes or no", o.Header)
	}
	if dimacs.MatchString(text) {
		return s, errors.New("this is a DIMACS file; keep only its lines that start with e or a, and say -columns 2,3")
	}
	above, rest, separator, err := s.readFront(text)
	if err != nil {
		return s, err
	}
	firstLine := 1 + strings.Count(text[:len(text)-len(rest)], "\n")
	if s.rows, err = readRows(rest, firstLine, separator); err != nil {
		return s, err
	}
	if s.isMatrix {
		err = s.takeSizeLine()
	} else {
		err = s.takeHeader(above, separator, o)
	}
	switch {
	case err != nil:
		return s, err
	case len(s.rows) == 0:
		return s, errNoEdges
	case o.Header == "" && s.header == nil && !s.declared && s.mayStartWithSizes():
		return s, fmt.Errorf("line %d may be an edge, or count the vertices and the rows below; say -header yes to pass over it, "+
			"or -header no", s.rows[0].line)
	case o.Ragged:
		return s, nil
	}
	return s, s.checkLengths()
}

// readFront finds the first line that has an ID for a cell. It returns the last line above that
// may be a header, the text from there on, and its separator.
func (s *sheet) readFront(text string) (above, rest string, separator rune, err error) {
	var declared rune
	var title, comment string
	for rest = text; rest != ""; {
		line, after, _ := strings.Cut(rest, "\n")
		separator = declared
		if declared == 0 {
			separator = separatorOf(line)
		}
		switch parts := excelSeparator.FindStringSubmatch(line); {
		case parts != nil:
			declared = []rune(parts[1])[0]
		case strings.Trim(line, " \t,;|\"") == "":
		case isComment(line, title):
			s.passed.comments++
			comment = line
			err = errors.Join(err, s.readBanner(line))
		case hasIDs(line, separator):
			if title == "" {
				title = comment
			}
			return title, rest, separator, err
		default:
			s.passed.titles++
			title = line
		}
		rest = after
	}
	return "", "", 0, errNoEdges
}

// isComment takes a marked line for a row if it has IDs in the columns of the header above it.
func isComment(line, header string) bool {
	if !commentMark.MatchString(line) || spreadsheetError.MatchString(line) {
		return false
	}
	separator := separatorOf(header)
	return !hasIDs(line, separator) || len(cellsOf(line, separator)) != len(cellsOf(header, separator))
}

// hasIDs reports whether a line is a row, good or bad, and no title. Prose may have one number.
func hasIDs(line string, separator rune) bool {
	cells := cellsOf(line+strings.Repeat(`"`, strings.Count(line, `"`)%2), separator)
	numbers := len(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return !isNumber(cell) && !grouped.MatchString(cell) }))
	if numbers != 1 {
		return numbers > 1
	}
	return separator != ' ' || len(cells) == 1 || isNumber(cells[0]) && len(cells) == 2
}

func (s *sheet) readBanner(line string) error {
	if parts := konectBanner.FindStringSubmatch(line); parts != nil {
		s.declared = true
		s.bipartite, s.symmetric = parts[1] == "bip", parts[1] == "sym"
	}
	if parts := matrixBanner.FindStringSubmatch(line); parts != nil {
		s.declared, s.isMatrix = true, true
		s.symmetric = parts[2] != ""
		if !strings.EqualFold(parts[1], "coordinate") {
			return errors.New("the matrix is dense, and not a list of edges; save it in coordinate format")
		}
	}
	return nil
}

// takeSizeLine drops a matrix's first row, which has its rows, columns and entries.
func (s *sheet) takeSizeLine() error {
	size := s.rows[0]
	s.rows = s.rows[1:]
	if len(size.cells) != 3 || size.cells[2] != fmt.Sprint(len(s.rows)) {
		return fmt.Errorf("line %d: %q is not the size of this matrix, which has %d entries",
			size.line, size.cells, len(s.rows))
	}
	s.bipartite = size.cells[0] != size.cells[1]
	return nil
}

// mayStartWithSizes reports whether the first row could count the vertices, and then the rows below.
func (s *sheet) mayStartWithSizes() bool {
	first, below := s.rows[0].cells, s.rows[1:]
	vertices, err := strconv.ParseInt(first[0], 10, 64)
	hasTheForm := len(first) == 2 || len(first) == 3 && first[0] == first[1]
	if err != nil || !hasTheForm || len(below) == 0 || first[len(first)-1] != strconv.Itoa(len(below)) {
		return false
	}
	// They may be numbered in any way, so only too many of them rule it out.
	seen := map[string]bool{}
	for _, r := range below {
		for _, cell := range r.cells[:min(2, len(r.cells))] {
			seen[cell] = true
		}
	}
	return int64(len(seen)) <= vertices
}

// takeHeader finds it in the line above the rows, or else in the first of them.
func (s *sheet) takeHeader(above string, separator rune, o Options) error {
	first := s.rows[0]
	isComment := commentMark.MatchString(above)
	names := cellsOf(commentMark.ReplaceAllString(above, ""), separator)
	named := len(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" }))
	switch {
	case o.Header == "no":
	case named < 2 || isComment && (len(names) != len(first.cells) || len(usualPairs(names)) != 1):
		if o.Header == "yes" && s.mayStartWithSizes() {
			s.rows = s.rows[1:]
			s.passed.titles++
		} else if o.Header == "yes" {
			s.header = first.cells
			s.rows = s.rows[1:]
		} else if isPandasHeader(first.cells) && separator == ',' && !s.declared {
			return fmt.Errorf("line %d may be an edge, or the header that pandas writes; say -header yes or -header no",
				first.line)
		}
	case len(names) == len(first.cells) || o.Ragged:
		s.header = names
		if isComment {
			s.passed.comments--
		} else {
			s.passed.titles--
		}
	case len(names) == len(first.cells)-1 && o.Columns == "":
		return fmt.Errorf("line %d has one more cell than the header %q, as if it began with a row's name or index; %s",
			first.line, names, offerColumns)
	case separator != ' ' && o.Columns == "":
		return fmt.Errorf("line %d does not fit the header %q; say -ragged, or -header no if that is a title",
			first.line, names)
	}
	return nil
}

// isPandasHeader reports whether the cells count from 0, after any blank one over the index.
func isPandasHeader(cells []string) bool {
	if cells[0] == "" {
		cells = cells[1:]
	}
	for i, cell := range cells {
		if cell != fmt.Sprint(i) {
			return false
		}
	}
	return true
}

func (s *sheet) checkLengths() error {
	first := s.rows[0]
	for _, r := range s.rows {
		if len(r.cells) != len(first.cells) {
			return fmt.Errorf("line %d has %d cells and line %d has %d, so this may be an adjacency list or have a note "+
				"among its rows; if each row is one edge, say -ragged",
				r.line, len(r.cells), first.line, len(first.cells))
		}
	}
	return nil
}
