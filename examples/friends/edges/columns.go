package edges

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const offerColumns = "say which two hold the IDs, by name or number, as in -columns 2,3"

// The usual names of columns, in lower case and without punctuation.
var (
	sourceName = regexp.MustCompile(`^(source|src|from|start|follower|u)(node|user|vertex)?(id)?$`)
	targetName = regexp.MustCompile(`^(target|tgt|dst|dest(ination)?|to|end|follow(ee|ed|ing)|v)(node|user|vertex)?(id)?$`)
	firstName  = regexp.MustCompile(`^(node|user|vertex|id|person|numericid)(id)?(1|a)(id)?$`)
	secondName = regexp.MustCompile(`^(node|user|vertex|id|person|numericid)(id)?(2|b)(id)?$`)
	userName   = regexp.MustCompile(`^user(id)?$`)
	friendName = regexp.MustCompile(`^(friend|follows|followee|followed|following)(user)?(id)?$`)
	otherName  = regexp.MustCompile(`^(|edge(id)?|index|row|weight|rating|year|ts|.*(time|timestamp|date)|(created|updated)(at)?)$`)

	pairsOfNames = [][2]*regexp.Regexp{{sourceName, targetName}, {firstName, secondName}, {userName, friendName}}
	punctuation  = regexp.MustCompile(`[^\pL\pN]`)
)

func plain(name string) string { return punctuation.ReplaceAllString(strings.ToLower(name), "") }

func (s sheet) columns(flag string) ([2]int, error) {
	switch {
	case flag != "":
		return columnsByFlag(flag, s.header)
	case s.declared:
		return [2]int{0, 1}, nil
	case s.header != nil:
		return columnsByName(s.header, s.rows[0].cells)
	}
	return columnsByContent(s.rows)
}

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
		chosen[i] = number - 1
		if number < 1 {
			return chosen, fmt.Errorf("-columns %s: there is no column %q; they count from 1, and the header is %q",
				flag, name, header)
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
func columnsByName(header, firstRow []string) ([2]int, error) {
	hasWords := func(pair [2]int) bool {
		return max(pair[0], pair[1]) >= len(firstRow) || !isID(firstRow[pair[0]]) || !isID(firstRow[pair[1]])
	}
	pairs := usualPairs(header)
	if len(pairs) > 1 {
		pairs = slices.DeleteFunc(pairs, hasWords)
	}
	if len(pairs) == 1 {
		return pairs[0], nil
	}
	if rest := columnsWhere(header, otherName, false); len(rest) == 2 {
		return [2]int(rest), nil
	}
	return [2]int{}, fmt.Errorf("the header %q does not show which columns are the ends of an edge; %s",
		header, offerColumns)
}

// columnsByContent takes the first two of a file with no header, unless a third could be IDs too.
func columnsByContent(rows []row) ([2]int, error) {
	const third = 2
	isNoID := func(r row) bool { return len(r.cells) <= third || !isID(r.cells[third]) }
	isNoUnitWeight := func(r row) bool { return len(r.cells) != third+1 || r.cells[third] != "1" }
	if slices.ContainsFunc(rows, isNoID) || !slices.ContainsFunc(rows, isNoUnitWeight) {
		return [2]int{0, 1}, nil
	}
	return [2]int{}, errors.New("there is no header, and more than two columns could be IDs; " + offerColumns)
}

// describe names the columns for a person.
func describe(chosen [2]int, header []string) string {
	var names [2]string
	for i, column := range chosen {
		names[i] = strconv.Itoa(column + 1)
		if column < len(header) {
			names[i] += " (" + header[column] + ")"
		}
	}
	return "columns " + names[0] + " and " + names[1]
}
