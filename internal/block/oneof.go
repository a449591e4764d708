package block

import "unsafe"

// A OneOf is a Block, a *First or a *Second, in one word. Its zero value is the zero Block.
//
// Invariant: all three are aligned to four bytes and at least that long, and p points as many bytes past the
// start as its tag says. The collector keeps an object for a pointer to any of its bytes.
type OneOf[First, Second any] struct{ p unsafe.Pointer }

const blockTag, firstTag, secondTag, tagBits = 0, 1, 2, 3

func tagged(p unsafe.Pointer, tag int) unsafe.Pointer {
	if uintptr(p)&tagBits != 0 {
		panic("intset: address has no spare bits")
	}
	return unsafe.Add(p, tag)
}

// SetBlock panics for a view of a blob that is not aligned.
func (o *OneOf[First, Second]) SetBlock(b Block) { o.p = tagged(b.p, blockTag) }

// SetFirst takes a pointer that is not nil.
func (o *OneOf[First, Second]) SetFirst(p *First) { o.p = tagged(unsafe.Pointer(p), firstTag) }

// SetSecond takes a pointer that is not nil.
func (o *OneOf[First, Second]) SetSecond(p *Second) { o.p = tagged(unsafe.Pointer(p), secondTag) }

// Block returns the block, or the zero one if o holds something else.
func (o OneOf[First, Second]) Block() Block {
	if uintptr(o.p)&tagBits != blockTag {
		return Block{}
	}
	return Block{p: o.p}
}

// First returns nil if o holds something else.
func (o OneOf[First, Second]) First() *First {
	if uintptr(o.p)&firstTag == 0 {
		return nil
	}
	return (*First)(unsafe.Add(o.p, -firstTag))
}

// Second returns nil if o holds something else.
func (o OneOf[First, Second]) Second() *Second {
	if uintptr(o.p)&secondTag == 0 {
		return nil
	}
	return (*Second)(unsafe.Add(o.p, -secondTag))
}
