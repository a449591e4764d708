package edges

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// A row is the cells of a record, and the line where it starts.
type row struct {
	line  int
	cells []string
}

// enclosed matches what a separator may be part of: text in quotes, and networkx's attributes.
var enclosed = regexp.MustCompile(`"[^"]*("|$)|\{.*\}`)

// separatorOf returns the one that first divides a line. A space stands for any white space.
func separatorOf(line string) rune {
	line = strings.TrimSpace(enclosed.ReplaceAllString(line, "x"))
	i := strings.IndexAny(line, ",;|\t")
	if i < 0 {
		return ' '
	}
	if line[i] != ',' && grouped.MatchString(line[:i]) {
		return rune(line[i]) // the semicolon of 1 001;1 002
	}
	if words := strings.Fields(line[:i]); len(words) >= 2 && isID(words[0]) && isID(words[1]) {
		return ' ' // the comma of 7 8 0,5
	}
	return rune(line[i])
}

var attributes = regexp.MustCompile(`(?m) \{.*\}$`)

// readRows splits text, whose first line has a number, and leaves out blank rows.
func readRows(text string, firstLine int, separator rune) (rows []row, err error) {
	if separator == ' ' {
		text = attributes.ReplaceAllString(strings.ReplaceAll(text, "\t", " "), " {}")
	}
	records := csv.NewReader(strings.NewReader(text))
	records.Comma = separator
	records.FieldsPerRecord = -1
	records.TrimLeadingSpace = separator != '\t'
	for {
		cells, err := records.Read()
		if failure, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, fmt.Errorf("line %d: %w", firstLine+failure.StartLine-1, failure.Err)
		} else if err == io.EOF {
			return rows, nil
		}
		for i, cell := range cells {
			cells[i] = strings.Trim(strings.TrimSpace(cell), "'")
		}
		if last := len(cells) - 1; separator == ' ' && cells[last] == "" {
			cells = cells[:last]
		}
		line, _ := records.FieldPos(0)
		if strings.Join(cells, "") != "" {
			rows = append(rows, row{firstLine + line - 1, cells})
		}
	}
}

// cellsOf splits one line, or gives nothing if its quotes are open.
func cellsOf(line string, separator rune) []string {
	if rows, _ := readRows(line, 1, separator); len(rows) > 0 {
		return rows[0].cells
	}
	return nil
}
