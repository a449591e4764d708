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
	"contains":  "func(b Block, v int64) (found bool)",
	"search":    "func(members []E, v E) (i int, found bool)",
	"shift":     "func(members []E, v E)",
	"probe":     "func(marks []uint64, values, members []E)",
	"probeWide": "func(marks []uint64, values []int64, members []E)",
	"rank":      "func(ranks, values []E)",
	"match":     "func(marks []uint64, a, b []E)",
	"pick":      "func(dst, src []E, marks []uint64) (written, read int)",
	"merge":     "func(dst, a, b []E) (n int)",
	"splice":    "func(dst, few, many []E, shared int) (written, fewRead, manyRead int)",
}

// Signature returns a kernel's signature, which knows where its arguments are on
// the stack of any 64-bit architecture.
func Signature(kind string, w width.Width) *gotypes.Signature {
	scope := types.NewPackage("kernel", "")
	pointer := types.NewField(token.NoPos, scope, "p", types.Typ[types.Uintptr], false)
	block := types.NewTypeName(token.NoPos, scope, "Block", nil)
	types.NewNamed(block, types.NewStruct([]*types.Var{pointer}, nil), nil)
	scope.Scope().Insert(block)

	parsed, err := gotypes.ParseSignatureInPackage(scope, strings.ReplaceAll(signatures[kind], "E", w.Type()))
	if err != nil {
		panic(err) // the kinds and signatures are constants
	}
	return parsed
}
