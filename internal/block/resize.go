package block

// The functions here never write to the block they start from: a loop that is
// ranging over it goes on to see the members as they were.

func (b Block) moved(width, room int) Block {
	moved := allocate(width, b.Len(), room)
	Copy(moved.Span(), b.Span())
	return moved
}

// withSlack returns the room to give n members that are expected to grow: half
// as many again, and 16 bytes so that a tiny set does not move at every insert.
// That keeps the average block within 1.35 times the size of a compact one.
func withSlack(width, n int) int {
	return min(n+n/2+inMembers(width, 16), MaxLen)
}

// Successor is New for n members that have outgrown b: it adds the room that
// makes repeated growth take amortized constant time.
func (b Block) Successor(width, n int) Block {
	return allocate(width, n, max(n, withSlack(width, b.Len())))
}

// Refitted returns the block for n members of a width that replace b's. That is b, with its members as they
// were, unless it is borrowed, of another width, too small or far too large. It panics past MaxLen.
func (b Block) Refitted(width, n int) Block {
	switch {
	case n < b.Len() && (b.Cap() == 0 || b.WouldShrink(n)):
		return New(width, n)
	case width != b.Width() || n > b.Cap():
		return b.Successor(width, n)
	}
	b.SetLen(n)
	return b
}

// GrownCap returns the capacity for a slice that has outgrown one.
func GrownCap(old, needed int) int { return max(needed, old+old/2) }

// Without returns a copy of b that lacks the members from index start up to end.
func (b Block) Without(start, end int) Block {
	old := b.Span()
	n := old.Len() - (end - start)
	rest := allocate(old.Width(), n, withSlack(old.Width(), n))
	Copy(rest.Span(), old.Head(start))
	Copy(rest.Span().Tail(start), old.Tail(end))
	return rest
}

// Grown implements Set.Grow for a set whose width is at least minWidth.
func (b Block) Grown(n, minWidth int) Block {
	if n < 0 {
		panic("intset: Grow with a negative count")
	}
	if n > MaxLen-b.Len() {
		panicTooLong()
	}
	if n == 0 {
		return b
	}
	width := max(minWidth, b.Width())
	room := b.Len() + n
	if width == 2 {
		room = min(room, 1<<16) // there are no more values than that
	}
	if room <= b.Cap() {
		return b
	}
	return b.moved(width, max(room, withSlack(width, b.Len())))
}

// worthShrinking reports whether n members fill at most a quarter of a block.
// A block of up to 64 bytes stays: its successor would be hardly smaller.
func worthShrinking(width, n, capacity int) bool {
	return n <= capacity>>2 && capacity*width > 64-HeaderSize
}

// WouldShrink reports whether b would move to a smaller block if it had n members.
func (b Block) WouldShrink(n int) bool { return worthShrinking(b.Width(), n, b.Cap()) }

// Compacted implements Set.Compact for a set whose width is at least minWidth.
func (b Block) Compacted(minWidth int) Block {
	members := b.Span()
	width := members.Needs(minWidth)
	capacity := capacityOf(width, sizeFor(width, members.Len()))
	if members.Len() > 0 && width == members.Width() && b.Cap() <= capacity {
		return b
	}
	return From(members, width)
}
