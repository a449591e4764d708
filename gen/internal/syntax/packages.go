package syntax

import (
	"github.com/dave/jennifer/jen"

	"github.com/intset/intset/gen/internal/width"
)

const ModulePath = "github.com/intset/intset"

// KernelDir is the directory of package kernel.
const KernelDir = "internal/kernel"

// A Pkg is an import path.
type Pkg string

const (
	AlgebraPkg  Pkg = ModulePath + "/internal/algebra"
	BlockPkg    Pkg = ModulePath + "/internal/block"
	BulkPkg     Pkg = ModulePath + "/internal/bulk"
	CodecPkg    Pkg = ModulePath + "/internal/codec"
	CombinePkg  Pkg = ModulePath + "/internal/combine"
	DriverPkg   Pkg = "database/sql/driver"
	FaultPkg    Pkg = ModulePath + "/internal/fault"
	KernelPkg   Pkg = ModulePath + "/internal/kernel"
	OrderPkg    Pkg = ModulePath + "/internal/order"
	TallyPkg    Pkg = ModulePath + "/internal/tally"
	TextPkg     Pkg = ModulePath + "/internal/text"
	TierPkg     Pkg = ModulePath + "/internal/tier"
	WalkPkg     Pkg = ModulePath + "/internal/walk"
	DispatchPkg Pkg = ModulePath + "/dispatch"
	TypedPkg    Pkg = ModulePath + "/typed"
	IterPkg     Pkg = "iter"
	RandPkg     Pkg = "math/rand/v2"
)

func (p Pkg) ID(name string) Code { return jen.Qual(string(p), name) }

func (p Pkg) Call(name string, args ...Code) Code { return Call(p.ID(name), args...) }

// Generic calls a function with an explicit type argument.
func (p Pkg) Generic(name string, typeArg Code, args ...Code) Code {
	return Call(Index(p.ID(name), typeArg), args...)
}

func WidthPkg(w width.Width) Pkg { return Pkg(ModulePath + "/" + w.Package()) }
