package edges

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var errNotText = errors.New("this is not text in UTF-8, or in UTF-16 with a byte-order mark; " +
	"unpack a zip or other archive first, and save a workbook as CSV")

// readText returns the text in r, with its lines ending in \n.
func readText(r io.Reader) (string, error) {
	data, err := io.ReadAll(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return "", err
	}
	text := string(data)
	if strings.ContainsFunc(text, isControl) {
		return "", errNotText
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), nil
}

// isControl reports whether r is a character that archives have and text has not.
func isControl(r rune) bool { return r < '\t' }

// parseID takes an int64, a uint64, or a whole float that cannot have been rounded.
func parseID(cell string) (id int64, unsigned bool, err error) {
	if id, err := strconv.ParseInt(cell, 10, 64); err == nil {
		return id, false, nil
	}
	if id, err := strconv.ParseUint(cell, 10, 64); err == nil {
		return int64(id), true, nil
	}
	v, err := strconv.ParseFloat(cell, 64)
	switch {
	case grouped.MatchString(cell):
		return 0, false, fmt.Errorf("%.40q may have its digits in groups; save the IDs as plain integers", cell)
	case err != nil || !float.MatchString(cell) || v != math.Trunc(v):
		return 0, false, fmt.Errorf("%.40q is not a 64-bit integer", cell)
	case math.Abs(v) >= 1<<53 || isShortened(cell, v):
		return 0, false, fmt.Errorf("%.40q may have been rounded; save the IDs as integers", cell)
	}
	return int64(v), false, nil
}

// float leaves out 1.000, which may group thousands.
var float = regexp.MustCompile(`^[-+]?\d+(\.00?|\.0{4,}|(\.\d+)?[eE][-+]?\d+)$`)

// isShortened reports whether a float is as a spreadsheet shows a long ID, such as 1.23457E+11.
// R drops only zeros, and writes a small e.
func isShortened(cell string, v float64) bool {
	mantissa, _, found := strings.Cut(strings.TrimLeft(cell, "+-"), "E")
	return found && math.Abs(v) >= math.Pow10(len(strings.Replace(mantissa, ".", "", 1)))
}

func isID(cell string) bool {
	_, _, err := parseID(cell)
	return err == nil
}

func isNumber(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err == nil
}
