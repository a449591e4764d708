package kernels

import (
	"github.com/dave/jennifer/jen"

	. "github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/width"
)

// reachEntry emits the choice of a reach kernel. The one in Go is in counts.go.
func (arch Architecture) reachEntry() Code {
	marks, counts, least := ID("marks"), ID("counts"), ID("least")
	return Function("Reach", "marks the counts that are no lower than least, and returns their number. There are 64 counts for each word of marks.",
		Group(marksParam, Typed(counts, SliceOf(jen.Byte())), Typed(least, jen.Byte())), Group(jen.Int()),
		Assign(counts, Before(counts, Binary(Num(64), "*", Len(marks)))),
		byLength(Len(marks), arch.Choices("reach", width.Widest), "reachGo", func(kernel string) Code {
			return Return(Builtin(kernel, marks, counts, least))
		}))
}

func (arch Architecture) expandEntry() Code {
	dst, marks, base := ID("dst"), ID("marks"), ID("base")
	return Function("Expand", "fills dst with base plus the index of each mark. It must be as long as they are many.",
		Group(Typed(dst, spanType), marksParam, Typed(base, jen.Int64())), nil,
		SwitchOnWidth(dst, func(w width.Width) []Code {
			run := func(kernel string) Code { return Builtin(kernel, elements(w, dst), marks, base) }
			return Group(
				When(Binary(Invoke(dst, "Len"), "<", Binary(Len(marks), "/", Num(3))), run("expandSparse"), Return()),
				byLength(Len(marks), arch.Choices("expand", w), "expandGo", run),
			)
		}))
}

func (arch Architecture) peaksEntry() Code {
	peaks, counts := ID("peaks"), ID("counts")
	return Function("Peaks", "sees the counts as whole rows of 64, and sets each of 64 peaks to the greatest in its column.",
		Group(Typed(List(peaks, counts), SliceOf(jen.Byte()))), nil,
		Assign(List(peaks, counts), List(Before(peaks, Num(64)), Before(counts, Binary(Len(counts), "&^", Num(63))))),
		byLength(Len(counts), arch.Choices("peaks", width.Widest), "peaksGo", func(kernel string) Code {
			return Builtin(kernel, peaks, counts)
		}))
}

func (arch Architecture) countEntry() Code {
	counts, base, members := ID("counts"), ID("base"), ID("members")
	return Function("Count", "adds one to counts[v-base] for each of the members v, all of which must have such a count.",
		Group(Typed(counts, SliceOf(jen.Byte())), Typed(base, jen.Int64()), Typed(members, spanType)), nil,
		SwitchOnWidth(members, func(w width.Width) []Code {
			return Group(Define(members, elements(w, members)), byLength(Len(members), arch.Choices("count", w), "CountGo", func(kernel string) Code {
				return Builtin(kernel, counts, base, members)
			}))
		}))
}
