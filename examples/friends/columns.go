package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const offerFlag = "say which two hold the IDs, by name or number, as in -columns 2,3"

// The usual names of columns, in lower case and without punctuation.
var (
	sourceName = regexp.MustCompile(`^(source|src|from|start|follower|u)(node|user|vertex)?(id)?$`)
	targetName = regexp.MustCompile(`^(target|tgt|dst|dest|destination|to|end|followee|followed|following|v)(node|user|vertex)?(id)?$`)
	firstName  = regexp.MustCompile(`^(node|user|vertex|id|person|numericid)(id)?(1|a)(id)?$`)
	secondName = regexp.MustCompile(`^(node|user|vertex|id|person|numericid)(id)?(2|b)(id)?$`)
	userName   = regexp.MustCompile(`^user(id)?$`)
	friendName = regexp.MustCompile(`^(friend|follows|followee|followed|following)(user)?(id)?$`)
	otherName  = regexp.MustCompile(`^(|edge(id)?|index|row|weight|rating|year|ts|.*(time|timestamp|date)|(created|updated)(at)?)$`)

	pairsOfNames = [][2]*regexp.Regexp{{sourceName, targetName}, {firstName, secondName}, {userName, friendName}}
	punctuation  = regexp.MustCompile(`[^\pL\pN]`)
)

func plain(name string) string { return punctuation.ReplaceAllString(strings.ToLower(name), "") }

// columnsByFlag reads two names or numbers.
func columnsByFlag(flag string, header []string) (chosen [2]int, err error) {
	names := strings.Split(flag, ",")
	if len(names) != len(chosen) {
		return chosen, fmt.Errorf("-columns %s: want two, with a comma between", flag)
	}
	for i, name := range names {
		number, err := strconv.Atoi(strings.TrimSpace(name))
		if err != nil {
			number = 1 + slices.IndexFunc(header, func(h string) bool { return plain(h) == plain(name) })
		}
		if chosen[i] = number - 1; number < 1 {
			return chosen, fmt.Errorf("-columns %s: there is no column %q; they count from 1, and the header is %q", flag, name, header)
		}
	}
	if chosen[0] == chosen[1] {
		return chosen, fmt.Errorf("-columns %s: that is one column twice", flag)
	}
	return chosen, nil
}

// columnsWhere returns the columns whose names match, or those whose names do not.
func columnsWhere(header []string, name *regexp.Regexp, matches bool) (columns []int) {
	for i, h := range header {
		if name.MatchString(plain(h)) == matches {
			columns = append(columns, i)
		}
	}
	return columns
}

func usualPairs(header []string) (pairs [][2]int) {
	for _, names := range pairsOfNames {
		for _, from := range columnsWhere(header, names[0], true) {
			for _, to := range columnsWhere(header, names[1], true) {
				pairs = append(pairs, [2]int{from, to})
			}
		}
	}
	return pairs
}

// columnsByName takes the one pair that has usual names, or else the only two that may be IDs.
func columnsByName(header []string) ([2]int, error) {
	if pairs := usualPairs(header); len(pairs) == 1 {
		return pairs[0], nil
	}
	if rest := columnsWhere(header, otherName, false); len(rest) == 2 {
		return [2]int(rest), nil
	}
	return [2]int{}, fmt.Errorf("the header %q does not show which columns are the ends of an edge; %s", header, offerFlag)
}

// columnsByContent takes the first two of a file with no header, unless they are in doubt:
// that is, a later one could be IDs too, and the first does not look like the second.
func columnsByContent(rows []row) ([2]int, error) {
	first := [2]int{0, 1}
	if slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) < 3 || !isID(r.cells[1]) || !isID(r.cells[2]) }) {
		return first, nil
	}
	firsts, unitWeights := map[string]bool{}, true
	for _, r := range rows {
		firsts[r.cells[0]] = true
		unitWeights = unitWeights && r.cells[2] == "1" && len(r.cells[0]) < len("20240101")
	}
	switch {
	case unitWeights:
	case len(rows) > 2 && counts(rows):
		return first, errors.New("there is no header, and the first column counts the lines, as an index does; " + offerFlag)
	case !slices.ContainsFunc(rows, func(r row) bool { return firsts[r.cells[1]] }):
		return first, errors.New("there is no header, and the first two columns have no ID in common, so one may be a time or an edge's number; " + offerFlag)
	}
	return first, nil
}

// counts reports whether the first column rises by one from each row to the next.
func counts(rows []row) bool {
	start, _, _ := parseID(rows[0].cells[0])
	for i, r := range rows {
		if id, _, err := parseID(r.cells[0]); err != nil || id != start+int64(i) {
			return false
		}
	}
	return true
}

// describe names the columns for a person.
func describe(chosen [2]int, header []string) string {
	var names [2]string
	for i, column := range chosen {
		if names[i] = strconv.Itoa(column + 1); column < len(header) {
			names[i] += " (" + header[column] + ")"
		}
	}
	return "columns " + names[0] + " and " + names[1]
}
