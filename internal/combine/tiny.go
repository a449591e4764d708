package combine

import (
	"math/bits"

	"github.com/intset/intset/internal/algebra"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

// Most real sets are tiny, and a stage and the choice of a strategy would add a third to their time.

func areTiny(a, b block.Span) bool {
	return algebra.ShortcutFor(a.Len(), b.Len()).IsTiny() && a.Len() > 0 && b.Len() > 0
}

// mergeTiny takes such operands, and a width that holds them. The result replaces the members of own,
// which are b, unless that is the zero Block.
func mergeTiny(op algebra.Operation, own block.Block, a, b block.Span, width, minWidth int) block.Block {
	if a.Width() != width || b.Width() != width {
		var words tinyRoom
		room := block.Overlay(words[:], width, len(words))
		block.Copy(room.Tail(block.Copy(room, a)), b)
		a, b = room.Head(a.Len()), room.Tail(a.Len()).Head(b.Len())
	}
	if op == algebra.Union && width <= kernel.Thresholds.WidestUnited && a.Len()+b.Len() <= kernel.MaxTiny {
		added := kernel.FindFew(a, b) ^ kernel.AllMarks(a.Len())
		if n := b.Len() + bits.OnesCount64(added); n != own.Len() {
			own = refitted(own, width, n)
			kernel.InsertFew(own.Span(), b, a, added)
		}
		return own
	}
	var words tinyRoom
	room := block.Overlay(words[:], width, len(words))
	members := room.Head(kernel.MergeGo(room, a, b, op == algebra.Union))
	if op != algebra.Union || members.Len() != own.Len() {
		own = refitted(own, members.Needs(minWidth), members.Len())
		block.Copy(own.Span(), members)
	}
	return own
}

type tinyRoom [kernel.Few + kernel.MaxTiny]uint64

func refitted(own block.Block, width, n int) block.Block {
	if own.Len() == 0 {
		return block.New(width, n)
	}
	return own.Refitted(width, n)
}
