package block

import "unsafe"

// A Dest is where a result goes: to a new block, to a set's own block, or to the end of a
// caller's slice. A block takes its whole result at once, and a slice takes any number of parts.
//
// Invariant: p is a block's, or else it starts an array of cap elements of the width. It is
// replaced only by new memory, so that a caller's array can stay on the stack.
type Dest struct {
	p        unsafe.Pointer
	len, cap int // of a slice, whose header these three are
	destKind
}

type destKind struct {
	to    uint8
	width uint8 // a slice's, or the least that a block may have
}

const (
	toSlice = iota
	toNew
	toOwn
)

// ToNew makes a block of the narrowest width, at least floor, that holds the result.
func ToNew(floor int) Dest { return Dest{destKind: destKind{toNew, uint8(floor)}} }

// ToOwn replaces the members of b, which is an operand, and never narrows it. The result must
// contain b or be contained in it.
func ToOwn(b Block, floor int) Dest {
	return Dest{p: b.p, destKind: destKind{toOwn, uint8(max(floor, b.Width()))}}
}

// ToSlice appends to dst, whose elements are 2, 4 or 8 bytes and hold any member of the result.
func ToSlice[E Integer](dst []E) Dest {
	kind := destKind{toSlice, uint8(unsafe.Sizeof(E(0)))}
	return Dest{unsafe.Pointer(unsafe.SliceData(dst)), len(dst), cap(dst), kind}
}

// ToSpan is ToSlice for the front of room.
func ToSpan(room Span) Dest { return Dest{room.p, 0, room.n, destKind{toSlice, uint8(room.width)}} }

// Block returns the result of ToNew or ToOwn.
func (d *Dest) Block() Block { return Block{p: d.p} }

// SliceOf returns the result of ToSlice, which had the same E.
func SliceOf[E Integer](d *Dest) []E { return *(*[]E)(unsafe.Pointer(d)) }

// Span returns the result of ToSpan.
func (d *Dest) Span() Span { return Span{d.p, d.len, int(d.width)} }

// Width returns a slice's, or the least that a block may have.
func (d *Dest) Width() int { return int(d.width) }

// WidthFor returns the width of a result from lo to hi.
func (d *Dest) WidthFor(lo, hi int64) int { return WidthFor(int(d.width), lo, hi) }

// Step returns how many of n members to deal with at a time, if a slice should take most.
func (d *Dest) Step(n, most int) int {
	if d.to == toSlice {
		return min(n, most)
	}
	return n
}

// IsOwn reports whether the result may take the place of an operand.
func (d *Dest) IsOwn() bool { return d.to == toOwn }

// Has reports whether a result of n members is there already, so that nothing may be reserved.
func (d *Dest) Has(n int) bool { return d.to == toOwn && n == d.Block().Len() }

// HasRoom reports whether a slice takes n more members as it is.
func (d *Dest) HasRoom(n int) bool { return n <= d.cap-d.len }

// Tolerates reports whether to reserve n members, of which a few may be given back.
func (d *Dest) Tolerates(n int) bool { return d.HasRoom(n) || d.to == toNew && n <= MaxLen }

// Reserve returns room for n members that need a width. In a set's own block that starts with
// the members as they were. It panics if a block would pass MaxLen.
func (d *Dest) Reserve(n, width int) Span {
	var fresh Block
	switch old := d.Block(); {
	case d.to == toSlice:
		if !d.HasRoom(n) {
			d.grow(n)
		}
		d.len += n
		return d.Span().Tail(d.len - n)
	case d.to == toNew, n < old.Len() && (old.Cap() == 0 || old.WouldShrink(n)):
		fresh = New(width, n)
	case width != old.Width() || n > old.Cap():
		fresh = old.Successor(width, n)
	default:
		old.SetLen(n)
		return old.Span()
	}
	d.p = fresh.p
	return fresh.Span()
}

func (d *Dest) grow(n int) {
	size := Allocated(GrownCap(d.cap, d.len+n) * d.Width())
	old, moved := d.Span(), Span{newMemory(size), inMembers(d.Width(), size), d.Width()}
	Copy(moved, old)
	d.p, d.cap = moved.p, moved.n
}

// GrownCap returns the capacity for a slice that has outgrown one.
func GrownCap(old, needed int) int { return max(needed, old+old/2) }

// Shorten gives back the last n of the members that were reserved.
func (d *Dest) Shorten(n int) {
	if d.to == toSlice {
		d.len -= n
	} else if b := d.Block(); n > 0 {
		b.SetLen(b.Len() - n)
	}
}

// Put makes the members, which ascend, the result or its next part.
func (d *Dest) Put(members Span) {
	if !d.Has(members.n) {
		Copy(d.Reserve(members.n, members.Needs(d.Width())), members)
	}
}
