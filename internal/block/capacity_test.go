package block

import (
	"slices"
	"testing"
)

func TestSizesAreTheAllocators(t *testing.T) {
	for room := 0; room < 40_000; room += 1 + room/300 {
		want := cap(slices.Grow([]byte(nil), HeaderSize+2*room))
		if got := sizeFor(2, room); got != want {
			t.Fatalf("sizeFor(2, %d) = %d, but the allocator rounds to %d", room, got, want)
		}
	}
}

func TestCapacityIsEnoughAndInsideTheAllocation(t *testing.T) {
	for _, width := range []int{2, 4, 8} {
		for power := 1; power <= MaxLen && power > 0; power *= 2 {
			for _, room := range []int{power - 1, power, power + 1, power + power/3, power + 4095} {
				room = min(room, MaxLen)
				size := sizeFor(width, room)
				capacity := unpackCapacity(uint32(width) | packCapacity(capacityOf(width, size)))
				if capacity < room || capacity > MaxLen || HeaderSize+capacity*width > size {
					t.Errorf("width %d, room %d: capacity %d in %d bytes", width, room, capacity, size)
				}
			}
		}
	}
}
