package syntax

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// CommentLines wraps text as a person would wrap a comment. An empty line
// separates paragraphs.
func CommentLines(text string) []string {
	const columns = 80
	var lines []string
	for p, paragraph := range strings.Split(text, "\n\n") {
		if p > 0 {
			lines = append(lines, "//")
		}
		line := "//"
		for word := range strings.FieldsSeq(paragraph) {
			if len(line)+1+len(word) > columns {
				lines = append(lines, line)
				line = "//"
			}
			line += " " + word
		}
		lines = append(lines, line)
	}
	return lines
}

// Documented starts a declaration with its doc comment.
func Documented(text string) *jen.Statement {
	statement := jen.Null()
	for _, line := range CommentLines(text) {
		statement.Comment(line).Line()
	}
	return statement
}

// Function declares a function whose doc comment continues after its name.
func Function(name, doc string, params, results []Code, body ...Code) Code {
	return Signed(Documented(fmt.Sprint(name, " ", doc)).Func().Id(name), params, results).Block(body...)
}

func Signed(head *jen.Statement, params, results []Code) *jen.Statement {
	head.Params(params...)
	if len(results) > 0 {
		head.Params(results...) // formatting drops needless parentheses
	}
	return head
}
