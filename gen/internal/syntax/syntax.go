// Package syntax builds Go source with jennifer, and renders it to files.
//
// Jennifer's builders append to their receiver. These helpers always start a
// new statement, so that a piece of code can be used in several places. The
// emitters import the package with a dot, so that a template reads as its output.
package syntax

import (
	"github.com/dave/jennifer/jen"
)

// Code is any piece of source.
type Code = jen.Code

func ID(name string) Code { return jen.Id(name) }

func Num(n int) Code { return jen.Lit(n) }

func List(items ...Code) Code { return jen.List(items...) }

func Call(function Code, args ...Code) Code { return jen.Add(function).Call(args...) }

// Builtin calls a function, or converts to a type, that needs no qualifier.
func Builtin(name string, args ...Code) Code { return jen.Id(name).Call(args...) }

func Len(x Code) Code { return jen.Len(x) }

func Dot(x Code, field string) Code { return jen.Add(x).Dot(field) }

func Invoke(x Code, method string, args ...Code) Code { return Call(Dot(x, method), args...) }

func Binary(x Code, operator string, y Code) Code { return jen.Add(x).Op(operator).Add(y) }

// All is the condition that each of some holds.
func All(first Code, rest ...Code) Code {
	for _, next := range rest {
		first = Binary(first, "&&", next)
	}
	return first
}

func Unary(operator string, x Code) Code { return jen.Op(operator).Add(x) }

func Spread(x Code) Code { return jen.Add(x).Op("...") }

func Index(x, i Code) Code { return jen.Add(x).Index(i) }

func From(x, i Code) Code { return jen.Add(x).Index(i, jen.Empty()) }

func Before(x, i Code) Code { return jen.Add(x).Index(jen.Empty(), i) }

func SliceOf(element Code) Code { return jen.Index().Add(element) }

func Typed(names, typ Code) Code { return jen.Add(names).Add(typ) }

func Define(names, values Code) Code { return Binary(names, ":=", values) }

func Assign(names, values Code) Code { return Binary(names, "=", values) }

func When(condition Code, body ...Code) Code { return jen.If(condition).Block(body...) }

func Return(values ...Code) Code { return jen.Return(values...) }

func Group(items ...Code) []Code { return items }

// The predeclared values.
var True, False, Nil = ID("true"), ID("false"), ID("nil")
