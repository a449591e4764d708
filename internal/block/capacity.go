package block

import (
	"math/bits"
	"reflect"
	"slices"
)

// The header's three spare bytes hold the capacity as mantissa << exponent.
const (
	exponentShift = 8
	exponentBits  = 5
	mantissaShift = exponentShift + exponentBits
	mantissaBits  = 32 - mantissaShift
)

func exponent(capacity int) int {
	return bits.Len(uint(capacity) >> mantissaBits)
}

// packCapacity rounds down to what the mantissa can express.
func packCapacity(capacity int) uint32 {
	if capacity < 1<<mantissaBits {
		return uint32(capacity) << mantissaShift
	}
	e := exponent(capacity)
	return uint32(capacity>>e)<<mantissaShift | uint32(e)<<exponentShift
}

func unpackCapacity(shape uint32) int {
	return int(shape >> mantissaShift << (shape >> exponentShift % (1 << exponentBits)))
}

// sizeFor returns the size in bytes of the allocation for room members.
func sizeFor(width, room int) int {
	// Round up, so that packCapacity does not round down below room.
	grain := 1 << exponent(room)
	return Allocated(HeaderSize + (room+grain-1)&^(grain-1)*width)
}

func fineSize(size int) int { return int(fineClasses[uint(size+fineStep-1)/fineStep]) }

// mostFine members of any width have a size that is at most fineLimit.
const mostFine = (fineLimit - HeaderSize) / 8

// fineRoom is sizeFor and capacityOf for up to mostFine members.
func fineRoom(width, room int) (size, capacity int) {
	size = fineSize(HeaderSize + room*width)
	return size, inMembers(width, size-HeaderSize)
}

// Allocated returns the bytes that the allocator takes for an object of a size.
func Allocated(size int) int {
	switch {
	case size == 0:
		return 0
	case size <= fineLimit:
		return fineSize(size)
	case size <= coarseLimit:
		return int(coarseClasses[uint(size+coarseStep-1)/coarseStep])
	}
	return (size + pageSize - 1) &^ (pageSize - 1)
}

func capacityOf(width, size int) int { return min(inMembers(width, size-HeaderSize), MaxLen) }

// inMembers divides by a width, without a division.
func inMembers(width, bytes int) int { return bytes >> ((width>>2 + 1) & 3) }

// sizeClasses are the sizes that Go's allocator rounds up to. If a release
// changes them, blocks waste some bytes and a test says so; nothing breaks.
var sizeClasses = [...]uint16{
	8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256,
	288, 320, 352, 384, 416, 448, 480, 512, 576, 640, 704, 768, 896, 1024,
	1152, 1280, 1408, 1536, 1792, 2048, 2304, 2688, 3072, 3200, 3456, 4096,
	4864, 5376, 6144, 6528, 6784, 6912, 8192, 9472, 9728, 10240, 10880, 12288,
	13568, 14336, 16384, 18432, 19072, 20480, 21760, 24576, 27264, 28672, 32768,
}

// Every class above fineLimit is a multiple of coarseStep, so two small tables
// find a class without a search.
const (
	fineStep, fineLimit     = 8, 1024
	coarseStep, coarseLimit = 128, 32768
	pageSize                = 8192
)

var (
	fineClasses   = classTable(fineStep, fineLimit)
	coarseClasses = classTable(coarseStep, coarseLimit)
)

func classTable(step, limit int) []uint16 {
	table := make([]uint16, limit/step+1)
	for i := range table {
		class, _ := slices.BinarySearch(sizeClasses[:], uint16(i*step))
		table[i] = sizeClasses[class]
	}
	return table
}

// Size returns the bytes of heap that b owns.
func (b Block) Size() int {
	if b.Cap() == 0 {
		return 0
	}
	return sizeFor(b.Width(), b.Cap())
}

// SizeOf returns the bytes of heap that n values of a type take together.
func SizeOf[T any](n int) int { return Allocated(n * int(reflect.TypeFor[T]().Size())) }
