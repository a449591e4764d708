package syntax

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

// Fits is the condition that the int64 x is in w's range.
func Fits(w width.Width, x Code) Code {
	return Binary(x, "==", Builtin("int64", Builtin(w.Type(), x)))
}

// Narrowed converts the int64 x, which must fit, to w's type.
func Narrowed(w width.Width, x Code) Code {
	if w == width.Widest {
		return x
	}
	return Builtin(w.Type(), x)
}

// Widened converts x from w's type to int64.
func Widened(w width.Width, x Code) Code {
	if w == width.Widest {
		return x
	}
	return Builtin("int64", x)
}

// SwitchOnWidth has a case for each width. The widest is the default.
func SwitchOnWidth(of Code, body func(width.Width) []Code) Code {
	return jen.Switch(Invoke(of, "Width")).BlockFunc(func(g *jen.Group) {
		for _, w := range width.All {
			if w == width.Widest {
				g.Default().Block(body(w)...)
			} else {
				g.Case(Num(w.Bytes())).Block(body(w)...)
			}
		}
	})
}

// SwitchIfFits runs the statement for of's width, and falls through if x is
// outside that width's range.
func SwitchIfFits(of, x Code, statement func(width.Width) Code) Code {
	return SwitchOnWidth(of, func(w width.Width) []Code {
		if w == width.Widest {
			return Group(statement(w))
		}
		return Group(When(Fits(w, x), statement(w)))
	})
}

// OutsideRange answers a search of set for an x that is too wide to be in it.
func OutsideRange(set, x Code) []Code {
	return Group(
		When(Binary(x, "<", Num(0)), Return(Num(0), False)),
		Return(Invoke(set, "Len"), False),
	)
}
