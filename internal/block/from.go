package block

import "unsafe"

// From returns a new block of the given width, which must hold the members.
func From(members Span, width int) Block {
	b := New(width, members.Len())
	Copy(b.Span(), members)
	return b
}

// Narrowest returns a new block of the narrowest width, at least minWidth, that
// holds the members.
func Narrowest(members Span, minWidth int) Block {
	return From(members, members.Needs(minWidth))
}

// FromAscending is Narrowest for a slice, with less to decide at run time.
func FromAscending[E Member](members []E, minWidth int) Block {
	n := len(members)
	if n == 0 {
		return Empty(minWidth)
	}
	width := WidthFor(minWidth, int64(members[0]), int64(members[n-1]))
	b := allocate(width, n, n)
	switch width {
	case SpanOf(members).width:
		copy(Members[E](b), members)
	case 2:
		Convert(Members[int16](b), members)
	case 4:
		Convert(Members[int32](b), members)
	default:
		Convert(Members[int64](b), members)
	}
	return b
}

// Clone returns a copy of b with no spare room.
func (b Block) Clone() Block {
	width := b.Width()
	n := b.Len()
	size, capacity := HeaderSize, 0
	if uint(n-1) < mostFine {
		size, capacity = fineRoom(width, n)
	}
	if capacity == 0 || capacity > b.Cap() {
		return From(b.Span(), width)
	}
	return copied(b.p, size, header{uint32(capacity)<<mantissaShift | uint32(width), uint32(n)})
}

// copied returns a block of the bytes at p, under a header. Where a copy fills what was made, the
// compiler does not have it cleared first.
func copied(p unsafe.Pointer, size int, h header) Block {
	old := unsafe.Slice((*byte)(p), size)
	memory := make([]byte, len(old))
	copy(memory, old)
	*(*header)(unsafe.Pointer(&memory[0])) = h
	return Block{p: unsafe.Pointer(&memory[0])}
}
