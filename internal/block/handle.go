package block

import "unsafe"

// A Handle has the layout of every public set of integers: a Block, and then a field of
// no size, which the compiler pads to a second word. Go stores a struct of one word in an
// interface directly, and encoders that guess at that through unsafe read the wrong memory.
//
// The sets' fields are unexported, so the casts here are how one package hands a block to
// another's set without either exporting a constructor. The size checks are resolved at
// compile time.
type Handle struct {
	Block
	_ [0]func()
}

const notASet = "intset: type is not a set handle"

// As returns *s itself as a set of type To, which must suit its width.
func As[To, From any](s *From) *To {
	if unsafe.Sizeof(*(*To)(nil)) != unsafe.Sizeof(Handle{}) || unsafe.Sizeof(*s) != unsafe.Sizeof(Handle{}) {
		panic(notASet)
	}
	return (*To)(unsafe.Pointer(s))
}

// SetOf returns the set of type S whose block is b. S must suit b's width.
func SetOf[S any](b Block) (s S) {
	if unsafe.Sizeof(s) != unsafe.Sizeof(Handle{}) {
		panic(notASet)
	}
	*(*Block)(unsafe.Pointer(&s)) = b
	return s
}

// Of returns the block of a set.
func Of[S any](s S) Block {
	if unsafe.Sizeof(s) != unsafe.Sizeof(Handle{}) {
		panic(notASet)
	}
	return *(*Block)(unsafe.Pointer(&s))
}

// Handles returns those of sets, in place.
func Handles[S any](sets []S) []Handle { return Cast[Handle](sets) }

// Cast returns a slice's memory as another type of the same size. Either both are
// integers, or both are set handles.
func Cast[To, From any](s []From) []To {
	if unsafe.Sizeof(s[0]) != unsafe.Sizeof(*(*To)(nil)) {
		panic(notASet)
	}
	return *(*[]To)(unsafe.Pointer(&s))
}

// BytesIn returns the size of a T in bytes. It is a constant wherever it is inlined.
func BytesIn[T Integer]() int { return int(unsafe.Sizeof(T(0))) }
