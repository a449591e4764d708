package block

import "unsafe"

// Every public Set is a struct with a Block as its only field of any size. The
// fields are unexported, so these casts are how one package hands a block to
// another's Set without either exporting a constructor. The size checks are
// resolved at compile time.

const notASet = "intset: type is not a set handle"

// As returns the Set of type S whose block is *b. S must suit b's width.
func As[S any](b *Block) *S {
	if unsafe.Sizeof(*(*S)(nil)) != unsafe.Sizeof(*b) {
		panic(notASet)
	}
	return (*S)(unsafe.Pointer(b))
}

// Blocks returns the blocks of sets, in place.
func Blocks[S any](sets []S) []Block { return Cast[Block](sets) }

// Cast returns a slice's memory as another type of the same size. Either both are
// integers, or both are set handles.
func Cast[To, From any](s []From) []To {
	if unsafe.Sizeof(s[0]) != unsafe.Sizeof(*(*To)(nil)) {
		panic(notASet)
	}
	return *(*[]To)(unsafe.Pointer(&s))
}

// Of returns the block of a set.
func Of[S any](s S) Block {
	if unsafe.Sizeof(s) != unsafe.Sizeof(Block{}) {
		panic(notASet)
	}
	return *(*Block)(unsafe.Pointer(&s))
}

// BytesIn returns the size of a T in bytes. It is a constant wherever it is inlined.
func BytesIn[T Integer]() int { return int(unsafe.Sizeof(T(0))) }
