package main

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

// The blocks of the receiver and of the other operand.
var ownBlock, otherBlock = dot(s, "b"), dot(t, "b")

// floor is the constant that holds the least width of the package's sets.
func (tg target) floor() code {
	if tg.dynamic {
		return id("narrowest")
	}
	return id("width")
}

func newSet(block code) code { return jen.Id("Set").Values(jen.Id("b").Op(":").Add(block)) }

func (tg target) overview() string {
	return fmt.Sprintf("Package %s provides a set of %s: a sorted array of %d-byte members behind an 8-byte "+
		"header, as in Redis's intset.\n\nUse it when the members' type is known. Package dispatch has the "+
		"same API and chooses the width by itself.", tg.dir, tg.width.Type(), tg.width.Bytes())
}

// set emits the type, its constructors and what concerns its memory.
func (tg target) set() []code {
	summary := fmt.Sprintf("A Set is a sorted set of %s.", tg.width.Type())
	floorDoc := "width is the size of a member in bytes."
	if tg.dynamic {
		summary = "A Set is a sorted set of int64, stored in 2, 4 or 8 bytes each. Inserting a value that " +
			"does not fit widens it. Removal never narrows it; Compact does."
		floorDoc = "narrowest is the width that a set starts with."
	}
	declarations := group(
		documented("MaxLen is the most members that a set can have: 1<<30, as in Redis, or 1<<27 where int has 32 bits.").
			Const().Id("MaxLen").Op("=").Add(blockPkg.id("MaxLen")),
		documented(floorDoc).Const().Add(assign(tg.floor(), num(tg.width.Bytes()))),
		documented(summary+" "+handleDoc).Type().Id("Set").Struct(
			jen.Id("_").Index(num(0)).Func().Params().Comment("rules out ==, which would compare addresses"),
			typed(b, blockPkg.id("Block")),
		),
		tg.constructor("Of", ret(newSet(bulkPkg.call("Of", members, tg.floor())))),
		tg.collector("Collect", ret(newSet(bulkPkg.call("Collect", id("seq"), tg.floor())))),
		tg.method("Len", ret(invoke(ownBlock, "Len"))),
		tg.method("Clone", ret(newSet(invoke(ownBlock, "Clone")))),
		tg.method("Equal", ret(blockPkg.call("Equal", ownBlock, otherBlock))),
		tg.method("Clear", assign(unary("*", s), jen.Id("Set").Values())),
		tg.method("Grow", assign(ownBlock, invoke(ownBlock, "Grown", n, tg.floor()))),
		tg.method("Compact", assign(ownBlock, invoke(ownBlock, "Compacted", tg.floor()))),
	)
	if !tg.dynamic {
		return append(declarations, tg.declare("members",
			signature{doc: "returns the members in place.", results: group(sliceOf(tg.element))},
			ret(blockPkg.generic("Members", tg.element, ownBlock))))
	}
	declarations = append(declarations, tg.method("Width", ret(invoke(ownBlock, "Width"))))
	for _, w := range width.All {
		fixed := widthPkg(w).id("Set")
		declarations = append(declarations, tg.declare(w.Name("as"),
			signature{doc: fmt.Sprintf("returns s itself, which must have width %d, as that width's type.", w), mutates: true, results: group(unary("*", fixed))},
			ret(blockPkg.generic("As", fixed, unary("&", ownBlock)))))
	}
	return declarations
}

// fits is the condition that the int64 v is in w's range.
func fits(w width.Width) code {
	return binary(v, "==", builtin("int64", builtin(w.Type(), v)))
}

// narrowed converts the int64 v, which must fit, to w's type.
func narrowed(w width.Width) code {
	if w == width.Widest {
		return v
	}
	return builtin(w.Type(), v)
}

// widened converts x from w's type to int64.
func widened(w width.Width, x code) code {
	if w == width.Widest {
		return x
	}
	return builtin("int64", x)
}

// switchOnWidth has a case for each width. The widest is the default.
func switchOnWidth(of code, body func(width.Width) []code) code {
	return jen.Switch(invoke(of, "Width")).BlockFunc(func(g *jen.Group) {
		for _, w := range width.All {
			if w == width.Widest {
				g.Default().Block(body(w)...)
			} else {
				g.Case(num(w.Bytes())).Block(body(w)...)
			}
		}
	})
}

// switchIfFits runs the statement for of's width, and falls through if v is
// outside that width's range.
func switchIfFits(of code, statement func(width.Width) code) code {
	return switchOnWidth(of, func(w width.Width) []code {
		if w == width.Widest {
			return group(statement(w))
		}
		return group(when(fits(w), statement(w)))
	})
}

// delegate returns what the method of the receiver's width returns for v.
func delegate(method string) code {
	return switchIfFits(s, func(w width.Width) code {
		return ret(invoke(invoke(s, w.Name("as")), method, narrowed(w)))
	})
}
