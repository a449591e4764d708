package block

import "math/bits"

// The functions here never write to the block they start from: a loop that is
// ranging over it goes on to see the members as they were.

// From returns a new block of the given width, which must hold the members.
func From(members Span, width int) Block {
	b := New(width, members.Len())
	Copy(b.Span(), members)
	return b
}

// Narrowest returns a new block of the narrowest width, at least floor, that
// holds the members.
func Narrowest(members Span, floor int) Block {
	return From(members, members.Needs(floor))
}

// Clone returns a copy of b with no spare room.
func (b Block) Clone() Block { return From(b.Span(), b.Width()) }

func (b Block) moved(width, room int) Block {
	moved := allocate(width, b.Len(), room)
	Copy(moved.Span(), b.Span())
	return moved
}

// withSlack returns the room to give n members that are expected to grow: half
// as many bytes again, which keeps the average block within 1.35 times its blob's.
func withSlack(width, n int) int {
	return min(n+(n+HeaderSize>>bits.TrailingZeros(uint(width)))/2, MaxLen)
}

// Successor is New for n members that have outgrown b: it adds the room that
// makes repeated growth take amortized constant time.
func (b Block) Successor(width, n int) Block {
	return allocate(width, n, max(n, withSlack(width, b.Len())))
}

// Opened returns a larger copy of b at the given width, with an unset slot
// before member i.
func (b Block) Opened(width, i int) Block {
	old := b.Span()
	opened := b.Successor(width, old.Len()+1)
	members := opened.Span()
	Copy(members, old.Head(i))
	Copy(members.Tail(i+1), old.Tail(i))
	return opened
}

// Without returns a copy of b that lacks member i.
func (b Block) Without(i int) Block {
	old := b.Span()
	rest := allocate(old.Width(), old.Len()-1, afterShrinking(old.Width(), old.Len()-1))
	Copy(rest.Span(), old.Head(i))
	Copy(rest.Span().Tail(i), old.Tail(i+1))
	return rest
}

// Grown implements Set.Grow for a set whose width is at least floor.
func (b Block) Grown(n, floor int) Block {
	if n < 0 {
		panic("intset: Grow with a negative count")
	}
	if n > MaxLen-b.Len() {
		panicTooLong()
	}
	if n == 0 {
		return b
	}
	width, room := max(floor, b.Width()), b.Len()+n
	if width == 2 {
		room = min(room, 1<<16) // there are no more values than that
	}
	if room <= b.Cap() {
		return b
	}
	return b.moved(width, max(room, withSlack(width, b.Len())))
}

// worthShrinking reports whether n members fill at most a quarter of a block.
// The smallest blocks stay as they are: there is next to nothing to give back.
func worthShrinking(n, capacity int) bool { return n <= capacity>>2 && capacity > 8 }

// afterShrinking leaves room, so that inserting and removing in turn does not
// allocate each time.
func afterShrinking(width, n int) int { return max(withSlack(width, n), n+1) }

// WouldShrink reports whether b would move to a smaller block if it had n members.
func (b Block) WouldShrink(n int) bool { return worthShrinking(n, b.Cap()) }

// Trimmed returns b, or a smaller copy if that is worth it.
func (b Block) Trimmed() Block {
	if !b.WouldShrink(b.Len()) {
		return b
	}
	return b.moved(b.Width(), afterShrinking(b.Width(), b.Len()))
}

// Compacted implements Set.Compact for a set whose width is at least floor.
func (b Block) Compacted(floor int) Block {
	members := b.Span()
	width := members.Needs(floor)
	_, capacity := layout(width, members.Len())
	if members.Len() > 0 && width == members.Width() && b.Cap() <= capacity {
		return b
	}
	return From(members, width)
}
