package main

import (
	"cmp"
	"encoding/binary"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
)

// readEdges reads two IDs from each line, and ignores further columns such as a
// weight. It skips a header, blank lines, and comments that start with # or %.
func readEdges(data []byte, directed bool) (*network, error) {
	n, number, mayBeHeader := newNetwork(), 0, true
	var negative, huge bool
	for line := range strings.Lines(lineEnds.Replace(decode(data))) {
		number++
		if !spreadsheetError.MatchString(line) {
			line, _, _ = strings.Cut(line, "#")
		}
		fields := cells(line)
		if strings.Join(fields, "") == "" || strings.HasPrefix(fields[0], "%") {
			continue
		}
		isHeader := mayBeHeader && strings.IndexFunc(cmp.Or(fields...), unicode.IsLetter) == 0
		if mayBeHeader = false; isHeader && fields[0] == "" {
			return nil, fmt.Errorf("line %d: the first column has no name, as an index has; save the edges without it", number)
		} else if isHeader {
			continue
		}
		if len(fields) < 2 {
			return nil, fmt.Errorf("line %d: %.40q is not two IDs", number, strings.TrimSpace(line))
		}
		var ends [2]int64
		for i := range ends {
			id, unsigned, err := parseID(fields[i])
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", number, err)
			}
			ends[i], negative, huge = id, negative || id < 0 && !unsigned, huge || unsigned
		}
		if negative && huge {
			return nil, fmt.Errorf("line %d: there are negative IDs and IDs from 2^63 up, which no 64-bit type holds together", number)
		}
		if n.follow(ends[0], ends[1]); !directed {
			n.follow(ends[1], ends[0])
		}
	}
	if len(n.ids) == 0 {
		return nil, errors.New("there are no edges")
	}
	n.unsigned = huge
	return n, nil
}

var (
	lineEnds         = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	spreadsheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])`) // and so not a comment
)

// cells splits a line at its first kind of separator. Runs of white space count as one.
func cells(line string) []string {
	fields := strings.Fields(line)
	if i := strings.IndexAny(line, ";,"); i >= 0 && len(strings.Fields(line[:i])) < 2 {
		if fields = strings.Split(line, line[i:i+1]); strings.Contains(line, `"`) {
			quoted := csv.NewReader(strings.NewReader(line))
			quoted.Comma, quoted.LazyQuotes, quoted.TrimLeadingSpace = rune(line[i]), true, true
			fields, _ = quoted.Read() // with lazy quotes, one line cannot fail
		}
	}
	for i, field := range fields {
		fields[i] = strings.Trim(strings.TrimSpace(field), `"'`)
	}
	return fields
}

// parseID takes an int64, a uint64, or a small one that was saved as a float.
func parseID(cell string) (id int64, unsigned bool, err error) {
	digits, isFloat := strings.CutSuffix(cell, ".0")
	if id, err := strconv.ParseInt(digits, 10, 64); err == nil && (!isFloat || max(id, ^id) < 1<<53) {
		return id, false, nil
	}
	if id, err := strconv.ParseUint(cell, 10, 64); err == nil {
		return int64(id), true, nil
	}
	return 0, false, fmt.Errorf("%.40q is not a 64-bit integer", cell)
}

// decode follows a byte-order mark.
func decode(data []byte) string {
	var order binary.ByteOrder = binary.LittleEndian
	switch string(data[:min(2, len(data))]) {
	case "\xfe\xff":
		order = binary.BigEndian
	case "\xff\xfe":
	default:
		return strings.TrimPrefix(string(data), "\ufeff")
	}
	var units []uint16
	for data = data[2:]; len(data) >= 2; data = data[2:] {
		units = append(units, order.Uint16(data))
	}
	return string(utf16.Decode(units))
}
