package block

import (
	"math/bits"
	"unsafe"
)

// A picking says how to pack the members that a byte of marks has. Past the last one, each
// list repeats its last index, so the steps need not branch on their number.
type picking struct {
	from, to [8]uint8
}

var pickings = func() (all [256]picking) {
	for marks := 1; marks < len(all); marks++ {
		rest := uint8(marks)
		n := bits.OnesCount8(uint8(marks))
		for k := range 8 {
			all[marks].from[k], all[marks].to[k] = uint8(bits.TrailingZeros8(rest)), uint8(min(k, n-1))
			if k < n-1 {
				rest &= rest - 1
			}
		}
	}
	return all
}()

// OfFew returns a new set of the marked ones of up to eight members, at the narrowest width of at least minWidth.
func OfFew(members Span, marks uint8, minWidth int) Block {
	if marks == 0 {
		return Empty(minWidth)
	}
	p := &pickings[marks]
	if members.width > minWidth {
		minWidth = WidthFor(minWidth, members.At(int(p.from[0])), members.At(int(p.from[7])))
	}
	b := New(minWidth, int(p.to[7])+1)
	PickFew(Span{unsafe.Add(b.p, HeaderSize), int(p.to[7]) + 1, minWidth}, members, marks)
	return b
}

// PickFew copies the marked ones of up to eight members to the front of dst, and returns their
// number. It writes nothing else. dst's width must hold them, and it may start where they do.
func PickFew(dst, members Span, marks uint8) int {
	p := &pickings[marks]
	n, width := (int(p.to[7])+1)&-int((uint(marks)+255)>>8), dst.width
	if marks>>uint(members.n) != 0 || n > dst.n {
		panic(outsideSpan)
	}
	if members.n == 0 {
		return 0
	}
	// Whether there is any is a toss-up, so with none the steps run all the same.
	var sink int64
	out := unsafe.Pointer(&sink)
	if marks != 0 {
		out = dst.p
	}
	for k := 0; ; k += 4 {
		from, to := (*[4]uint8)(p.from[k&4:]), (*[4]uint8)(p.to[k&4:])
		switch width<<4 | members.width {
		case 0x22:
			pickTwo[int16, int16](out, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int16, int16](out, members.p, to[2], from[2], to[3], from[3])
		case 0x44:
			pickTwo[int32, int32](out, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int32, int32](out, members.p, to[2], from[2], to[3], from[3])
		case 0x88:
			pickTwo[int64, int64](out, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int64, int64](out, members.p, to[2], from[2], to[3], from[3])
		case 0x82:
			pickTwo[int64, int16](out, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int64, int16](out, members.p, to[2], from[2], to[3], from[3])
		case 0x84:
			pickTwo[int64, int32](out, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int64, int32](out, members.p, to[2], from[2], to[3], from[3])
		default:
			for i := range n {
				dst.Put(i, members.At(int(p.from[i])))
			}
			return n
		}
		if k+4 >= n {
			KeepStores(&sink)
			return n
		}
	}
}

// pickTwo is as much as the compiler inlines.
func pickTwo[D, E Member](dst, src unsafe.Pointer, i, from, j, next uint8) {
	*(*D)(unsafe.Add(dst, uintptr(i)*unsafe.Sizeof(D(0)))) = D(*(*E)(unsafe.Add(src, uintptr(from)*unsafe.Sizeof(E(0)))))
	*(*D)(unsafe.Add(dst, uintptr(j)*unsafe.Sizeof(D(0)))) = D(*(*E)(unsafe.Add(src, uintptr(next)*unsafe.Sizeof(E(0)))))
}
