package table

import (
	"math/bits"
	"slices"
)

// An index maps hashes to positions, as a Swiss table does: a lookup compares
// the tags of eight slots at once, and ends at a group with an empty slot. The
// number of groups need not be a power of two, so it can grow in small steps.
type index struct {
	groups    []group
	vacancies int // empty slots that may still be filled
}

type group struct {
	tags      uint64 // a byte for each slot
	positions [groupSlots]uint16
}

const (
	groupSlots = 8

	// A slot in use has the high bit of its tag set, and seven bits of the hash.
	tagEmpty   = 0x00
	tagDeleted = 0x01
	tagInUse   = 0x80

	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// newIndex returns an index for room members, which fill two slots in three.
func newIndex(room int) index {
	groups := slices.Grow([]group(nil), (room+room/2)/groupSlots+1)
	groups = groups[:cap(groups)]
	slots := len(groups) * groupSlots
	return index{groups, slots - slots/3}
}

// scatter mixes a hash for the index, since a bucket's hashes share their high bits.
func scatter(hash int32) uint64 { return uint64(hash) * 0x9E3779B97F4A7C15 }

func (x *index) home(h uint64) int { return int(h >> 32 * uint64(len(x.groups)) >> 32) }

func (x *index) next(i int) int {
	i++
	if i == len(x.groups) {
		return 0
	}
	return i
}

func tag(h uint64) uint64 { return h>>32&0x7F | tagInUse }

// matching returns the high bit of each slot that has h's tag. It may add a slot
// whose tag differs in the lowest bit, but never one that is not in use.
func (g *group) matching(h uint64) uint64 {
	x := g.tags ^ lowBits*tag(h)
	return (x - lowBits) &^ x & highBits
}

func (g *group) empties() uint64 { return ^(g.tags | g.tags<<7) & highBits }

func firstSlot(slots uint64) int { return bits.TrailingZeros64(slots) >> 3 & (groupSlots - 1) }

func (g *group) setTag(slot int, tag uint64) {
	g.tags = g.tags&^(0xFF<<(8*slot)) | tag<<(8*slot)
}

// add records the position of a new member. There must be a vacancy.
func (x *index) add(h uint64, position int) {
	i := x.home(h)
	for x.groups[i].tags&highBits == highBits {
		i = x.next(i)
	}
	g := &x.groups[i]
	if g.empties() != 0 { // a group never has both empty and deleted slots
		x.vacancies--
	}
	slot := firstSlot(^g.tags & highBits)
	g.setTag(slot, tag(h))
	g.positions[slot] = uint16(position)
}

// slotOf finds a position that has been recorded.
func (x *index) slotOf(h uint64, position uint16) (*group, int) {
	for i := x.home(h); ; i = x.next(i) {
		g := &x.groups[i]
		for candidates := g.matching(h); candidates != 0; candidates &= candidates - 1 {
			if slot := firstSlot(candidates); g.positions[slot] == position {
				return g, slot
			}
		}
	}
}

func (x *index) delete(h uint64, position uint16) {
	g, slot := x.slotOf(h, position)
	if g.empties() == 0 {
		g.setTag(slot, tagDeleted) // lookups may have to pass through
		return
	}
	g.setTag(slot, tagEmpty)
	x.vacancies++
}
