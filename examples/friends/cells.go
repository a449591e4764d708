package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
)

// decode returns a file's text, however it was compressed, encoded and broken into lines.
func decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		zipped, err := gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = io.ReadAll(zipped)
		}
		if err != nil {
			return "", fmt.Errorf("the gzip file is damaged: %w", err)
		}
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(followMark(data)), nil
}

func followMark(data []byte) string {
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

// separatorOf returns what separates the cells of a line of data, or 0 for white space.
func separatorOf(line string) rune {
	i := strings.IndexAny(line, ",;|\t")
	if i < 0 || line[i] != '\t' && startsWithTwoIDs(line[:i]) { // the comma of 7 8 0,5
		return 0
	}
	if line[i] == '\t' && !strings.Contains(strings.TrimSpace(line), "\t") {
		return separatorOf(strings.TrimSpace(line))
	}
	return rune(line[i])
}

func startsWithTwoIDs(text string) bool {
	words := cells(text, 0)
	return len(words) >= 2 && isID(words[0]) && isID(words[1])
}

// cells splits a line. With the separator 0, runs of white space count as one.
func cells(line string, separator rune) []string {
	var fields []string
	switch {
	case separator == 0:
		fields = strings.Fields(line)
	case strings.Contains(line, `"`):
		quoted := csv.NewReader(strings.NewReader(line))
		quoted.Comma, quoted.LazyQuotes, quoted.TrimLeadingSpace = separator, true, separator != '\t'
		fields, _ = quoted.Read() // with lazy quotes, one line cannot fail
	default:
		fields = strings.Split(line, string(separator))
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

func isID(cell string) bool {
	_, _, err := parseID(cell)
	return err == nil
}
