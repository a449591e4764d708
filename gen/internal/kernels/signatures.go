package kernels

import (
	"go/token"
	"go/types"
	"strings"

	"github.com/mmcloughlin/avo/gotypes"

	"github.com/intset/intset/gen/internal/width"
)

// signatures has that of each kind of kernel in assembly. E is the member's type.
var signatures = map[string]string{
	"contains":    "func(b Block, v int64) (found bool)",
	"search":      "func(members []E, v E) (i int, found bool)",
	"shift":       "func(members []E, v E)",
	"find":        "func(values, members Span) (marks uint64)",
	"findOwn":     "func(values, members []E) (marks uint64)",
	"findWide":    "func(values []int64, members []E) (marks uint64)",
	"meet":        "func(x, y Block) (marks uint64)",
	"common":      "func(a, b Span) (n int)",
	"widen":       "func(dst *[]int64, b Block)",
	"widenMarked": "func(dst *[]int64, src Span, marks uint64)",
	"widenHalf":   "func(dst *[]int32, b Block)",
	"reach":       "func(marks []uint64, counts []byte, least byte) (n int)",
	"count":       "func(counts []byte, base int64, members []E)",
	"peaks":       "func(peaks, counts []byte)",
	"expand":      "func(dst []E, marks []uint64, base int64)",
	"prefetch":    "func(b Block, offset int)",
	"weave":       "func(dst Block, members, values Span, marks uint64)",
	"rank":        "func(ranks, values []E)",
	"match":       "func(marks []uint64, a, b []E)",
	"pick":        "func(dst, src []E, marks []uint64) (written, read int)",
	"merge":       "func(dst, a, b []E) (n int)",
	"splice":      "func(dst, few, many []E, shared int) (written, fewRead, manyRead int)",
}

// Signature returns a kernel's signature, which knows where its arguments are on
// the stack of any 64-bit architecture.
func Signature(kind string, w width.Width) *gotypes.Signature {
	scope := types.NewPackage("kernel", "")
	declare := func(name string, fields ...*types.Var) {
		typeName := types.NewTypeName(token.NoPos, scope, name, nil)
		types.NewNamed(typeName, types.NewStruct(fields, nil), nil)
		scope.Scope().Insert(typeName)
	}
	field := func(name string, kind types.BasicKind) *types.Var {
		return types.NewField(token.NoPos, scope, name, types.Typ[kind], false)
	}
	declare("Block", field("p", types.Uintptr))
	declare("Span", field("p", types.Uintptr), field("n", types.Int), field("width", types.Int))

	parsed, err := gotypes.ParseSignatureInPackage(scope, strings.ReplaceAll(signatures[kind], "E", w.Type()))
	if err != nil {
		panic(err) // the kinds and signatures are constants
	}
	return parsed
}
