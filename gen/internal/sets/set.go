package sets

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// The blocks of the receiver and of the other operand.
var ownBlock, otherBlock = Dot(ID("s"), "b"), Dot(ID("t"), "b")

// ownMembers is for a package of one width.
var ownMembers = Invoke(ID("s"), "Members")

var ownSpan, otherSpan = Invoke(ownBlock, "Span"), Invoke(otherBlock, "Span")

// minWidth is the constant that holds the least width of the package's sets.
func (tg target) minWidth() Code {
	if tg.dynamic {
		return ID("narrowest")
	}
	return ID("width")
}

func newSet(block Code) Code { return jen.Id("Set").Values(jen.Id("b").Op(":").Add(block)) }

func (tg target) overview() string {
	return fmt.Sprintf("Package %s provides a set of %s: a sorted array of %d-byte members behind an 8-byte "+
		"header, as in Redis's intset.\n\nUse it when the members' type is known. Package dispatch has the "+
		"same API and chooses the width by itself.", tg.dir, tg.width.Type(), tg.width.Bytes())
}

// set emits the type, its constructors and what concerns its memory.
func (tg target) set() []Code {
	b, n, s, members := ID("b"), ID("n"), ID("s"), ID("members")
	summary := fmt.Sprintf("A Set is a sorted set of %s.", tg.width.Type())
	minWidthDoc := "width is the size of a member in bytes."
	if tg.dynamic {
		summary = "A Set is a sorted set of int64, stored in 2, 4 or 8 bytes each. Inserting a value that " +
			"does not fit widens it. Removal never narrows it; Compact does."
		minWidthDoc = "narrowest is the width that a set starts with."
	}
	declarations := Group(
		Documented("MaxLen is the most members that a set can have: 1<<30, as in Redis, "+
			"or 1<<27 where int has 32 bits.").
			Const().Id("MaxLen").Op("=").Add(BlockPkg.ID("MaxLen")),
		Documented(minWidthDoc).Const().Add(Assign(tg.minWidth(), Num(tg.width.Bytes()))),
		Documented(summary+" "+HandleDoc).Type().Id("Set").Struct(
			Typed(b, BlockPkg.ID("Block")),
			jen.Id("_").Index(Num(0)).Func().Params().Comment("rules out ==, and must come last: see block.Handle"),
		),
		tg.Constructor("Of", Return(newSet(OrderPkg.Call("Set", members, tg.minWidth())))),
		tg.Collector("Collect", Return(newSet(BulkPkg.Call("Collect", ID("seq"), tg.minWidth())))),
		tg.Method("Len", Return(Invoke(ownBlock, "Len"))),
		tg.Method("IsZero", Return(Binary(Invoke(ID("s"), "Len"), "==", Num(0)))),
		tg.Method("MemoryUsage", Return(Invoke(ownBlock, "Size"))),
		tg.Method("Clone", Return(newSet(Invoke(ownBlock, "Clone")))),
		tg.Method("Equal", Return(BlockPkg.Call("Equal", ownBlock, otherBlock))),
		tg.Method("Clear", Assign(Unary("*", s), jen.Id("Set").Values())),
		tg.Method("Grow", Assign(ownBlock, Invoke(ownBlock, "Grown", n, tg.minWidth()))),
		tg.Method("Compact", Assign(ownBlock, Invoke(ownBlock, "Compacted", tg.minWidth()))),
	)
	if !tg.dynamic {
		inPlace := reads(nil, Group(SliceOf(tg.Element)),
			`returns the members in place, in ascending order, for packages sorted and slices.
			The caller must not change them, and they are valid until the set changes.
			The slice has no spare capacity, so appending to it makes a copy.`)
		body := Return(BlockPkg.Generic("Members", tg.Element, ownBlock))
		return append(declarations, tg.Declare("Members", inPlace, body))
	}
	declarations = append(declarations, tg.Method("Width", Return(Invoke(ownBlock, "Width"))))
	for _, w := range width.All {
		fixed := WidthPkg(w).ID("Set")
		doc := fmt.Sprintf("returns s itself as the type of width %d. ", w) +
			"Only a set of that width may be read through it."
		sig := writes(nil, Group(Unary("*", fixed)), doc)
		declarations = append(declarations, tg.Declare(w.Name("as"), sig, Return(BlockPkg.Generic("As", fixed, s))))
	}
	return declarations
}

// delegate returns what the method of the receiver's width returns for v.
func delegate(method string) Code {
	s := ID("s")
	return SwitchIfFits(s, ID("v"), func(w width.Width) Code {
		return Return(Invoke(Invoke(s, w.Name("as")), method, Narrowed(w, ID("v"))))
	})
}
