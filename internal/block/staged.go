package block

import "unsafe"

// A Stage is working memory for a result whose length is known only afterwards. It is laid out as a
// block is, so that one copy makes the set.
type Stage []uint64

// StageWords returns how many words a stage needs for n members.
func StageWords(width, n int) int { return 1 + WordsFor(width, n) }

// Room returns the place of n members.
func (s Stage) Room(width, n int) Span { return Overlay(s[1:], width, n) }

// Block returns a new set of the front of Room, at the narrowest width of at least minWidth.
func (s Stage) Block(members Span, minWidth int) Block {
	width := members.Needs(minWidth)
	if width != members.width || members.n == 0 {
		return From(members, width)
	}
	size, shape := shapeOf(width, members.n)
	if size > 8*cap(s) {
		return From(members, width)
	}
	return copied(unsafe.Pointer(&s[0]), size, header{shape, uint32(members.n)})
}
