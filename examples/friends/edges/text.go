package edges

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

const unpack = "unpack it, and give the file of edges"

// packings are the formats that hold a file of edges, but are not read.
var packings = []struct {
	offset              int
	magic, name, advice string
}{
	{0, "PK\x03\x04", "a zip file, or a workbook such as .xlsx", unpack + ", or save the sheet as CSV"},
	{0, "PK\x05\x06", "an empty zip file", "give a file of edges"},
	{4, "1AY&SY", "a bzip2 file", unpack},
	{0, "\xfd7zXZ\x00", "an xz file", unpack},
	{0, "\x28\xb5\x2f\xfd", "a zstd file", unpack},
	{0, "7z\xbc\xaf\x27\x1c", "a 7z file", unpack},
	{257, "ustar\x00", "a tar file", unpack},
	{257, "ustar  \x00", "a tar file", unpack},
}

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
	for _, p := range packings {
		if len(data) >= p.offset && bytes.HasPrefix(data[p.offset:], []byte(p.magic)) {
			return "", fmt.Errorf("this is %s; %s", p.name, p.advice)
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
