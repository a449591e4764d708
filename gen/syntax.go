package main

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// Jennifer's builders append to their receiver. These helpers always start a
// new statement, so that a piece of code can be used in several places.

type code = jen.Code

func id(name string) code { return jen.Id(name) }

func num(n int) code { return jen.Lit(n) }

func list(items ...code) code { return jen.List(items...) }

func call(function code, args ...code) code { return jen.Add(function).Call(args...) }

// builtin calls a function, or converts to a type, that needs no qualifier.
func builtin(name string, args ...code) code { return jen.Id(name).Call(args...) }

func length(x code) code { return jen.Len(x) }

func dot(x code, field string) code { return jen.Add(x).Dot(field) }

func invoke(x code, method string, args ...code) code { return call(dot(x, method), args...) }

func binary(x code, operator string, y code) code { return jen.Add(x).Op(operator).Add(y) }

func unary(operator string, x code) code { return jen.Op(operator).Add(x) }

func spread(x code) code { return jen.Add(x).Op("...") }

func index(x, i code) code { return jen.Add(x).Index(i) }

func from(x, i code) code { return jen.Add(x).Index(i, jen.Empty()) }

func before(x, i code) code { return jen.Add(x).Index(jen.Empty(), i) }

func sliceOf(element code) code { return jen.Index().Add(element) }

func typed(names, typ code) code { return jen.Add(names).Add(typ) }

func define(names, values code) code { return binary(names, ":=", values) }

func assign(names, values code) code { return binary(names, "=", values) }

func when(condition code, body ...code) code { return jen.If(condition).Block(body...) }

func ret(values ...code) code { return jen.Return(values...) }

// Identifiers that many templates use.
var (
	a, b, i, j, k, n = id("a"), id("b"), id("i"), id("j"), id("k"), id("n")
	s, t, v          = id("s"), id("t"), id("v")
	dst, members     = id("dst"), id("members")
	found, errVar    = id("found"), id("err")
	yes, no, null    = id("true"), id("false"), id("nil")
)

const modulePath = "github.com/intset/intset"

// A pkg is an import path.
type pkg string

const (
	algebraPkg  pkg = modulePath + "/internal/algebra"
	blockPkg    pkg = modulePath + "/internal/block"
	bulkPkg     pkg = modulePath + "/internal/bulk"
	faultPkg    pkg = modulePath + "/internal/fault"
	kernelPkg   pkg = modulePath + "/internal/kernel"
	textPkg     pkg = modulePath + "/internal/text"
	tierPkg     pkg = modulePath + "/internal/tier"
	walkPkg     pkg = modulePath + "/internal/walk"
	dispatchPkg pkg = modulePath + "/dispatch"
	typedPkg    pkg = modulePath + "/typed"
	bitsPkg     pkg = "math/bits"
	iterPkg     pkg = "iter"
	randPkg     pkg = "math/rand/v2"
)

func (p pkg) id(name string) code { return jen.Qual(string(p), name) }

func (p pkg) call(name string, args ...code) code { return call(p.id(name), args...) }

// generic calls a function with an explicit type argument.
func (p pkg) generic(name string, typeArg code, args ...code) code {
	return call(index(p.id(name), typeArg), args...)
}

// commentLines wraps text as a person would wrap a comment. An empty line
// separates paragraphs.
func commentLines(text string) []string {
	const columns = 80
	var lines []string
	for p, paragraph := range strings.Split(text, "\n\n") {
		if p > 0 {
			lines = append(lines, "//")
		}
		line := "//"
		for word := range strings.FieldsSeq(paragraph) {
			if len(line)+1+len(word) > columns {
				lines, line = append(lines, line), "//"
			}
			line += " " + word
		}
		lines = append(lines, line)
	}
	return lines
}

// documented starts a declaration with its doc comment.
func documented(text string) *jen.Statement {
	statement := jen.Null()
	for _, line := range commentLines(text) {
		statement.Comment(line).Line()
	}
	return statement
}

// function declares a function whose doc comment continues after its name.
func function(name, doc string, params, results []code, body ...code) code {
	return signed(documented(fmt.Sprint(name, " ", doc)).Func().Id(name), params, results).Block(body...)
}

func signed(head *jen.Statement, params, results []code) *jen.Statement {
	if head.Params(params...); len(results) > 0 {
		head.Params(results...) // formatting drops needless parentheses
	}
	return head
}

func group(items ...code) []code { return items }
