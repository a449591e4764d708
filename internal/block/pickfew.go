package block

import (
	"math/bits"
	"runtime"
	"unsafe"
)

// A picking says how to pack the members that a byte of marks has. Past the last one, each
// list repeats its last index, so the steps need not branch on their number.
type picking struct {
	from, to [8]uint8
}

var pickings = func() (all [256]picking) {
	for marks := 1; marks < len(all); marks++ {
		rest, n := uint8(marks), bits.OnesCount8(uint8(marks))
		for k := range 8 {
			all[marks].from[k], all[marks].to[k] = uint8(bits.TrailingZeros8(rest)), uint8(min(k, n-1))
			if k < n-1 {
				rest &= rest - 1
			}
		}
	}
	return all
}()

// PutFew is Put for the marked ones of up to eight members. For a slice they need not ascend.
func (d *Dest) PutFew(members Span, marks uint8) {
	if marks>>uint(members.n) != 0 {
		panic(outsideSpan)
	}
	p := &pickings[marks]
	some := -int((uint(marks) + 255) >> 8) // all ones, or none
	n, width := (int(p.to[7])+1)&some, d.Width()
	var nowhere int64
	dst := unsafe.Pointer(&nowhere)
	switch {
	case d.to == toSlice && d.HasRoom(n) && members.n > 0:
		// Whether there is any is a toss-up, so with none the steps run all the same.
		if end := unsafe.Add(d.p, d.len*width&some); marks != 0 {
			dst = end
		}
		d.len += n
	case d.Has(n):
		return
	case n == 0:
		d.Reserve(0, width)
		return
	default:
		if members.width > width {
			width = d.WidthFor(members.At(int(p.from[0])), members.At(int(p.from[7])))
		}
		if d.to == toNew { // as Reserve would, less its call
			d.p = New(width, n).p
			dst = unsafe.Add(d.p, HeaderSize)
		} else {
			dst = d.Reserve(n, width).p
		}
	}
	for k := 0; ; k += 4 {
		from, to := (*[4]uint8)(p.from[k&4:]), (*[4]uint8)(p.to[k&4:])
		switch width<<4 | members.width {
		case 0x22:
			pickTwo[int16, int16](dst, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int16, int16](dst, members.p, to[2], from[2], to[3], from[3])
		case 0x44:
			pickTwo[int32, int32](dst, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int32, int32](dst, members.p, to[2], from[2], to[3], from[3])
		case 0x88:
			pickTwo[int64, int64](dst, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int64, int64](dst, members.p, to[2], from[2], to[3], from[3])
		case 0x82:
			pickTwo[int64, int16](dst, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int64, int16](dst, members.p, to[2], from[2], to[3], from[3])
		case 0x84:
			pickTwo[int64, int32](dst, members.p, to[0], from[0], to[1], from[1])
			pickTwo[int64, int32](dst, members.p, to[2], from[2], to[3], from[3])
		default:
			for i := range n {
				Span{dst, n, width}.Put(i, members.At(int(p.from[i])))
			}
			return
		}
		if k+4 >= n {
			runtime.KeepAlive(&nowhere) // or the compiler may take every store for one to nowhere, and drop it
			return
		}
	}
}

// pickTwo is as much as the compiler inlines.
func pickTwo[D, E Member](dst, src unsafe.Pointer, i, from, j, next uint8) {
	*(*D)(unsafe.Add(dst, uintptr(i)*unsafe.Sizeof(D(0)))) = D(*(*E)(unsafe.Add(src, uintptr(from)*unsafe.Sizeof(E(0)))))
	*(*D)(unsafe.Add(dst, uintptr(j)*unsafe.Sizeof(D(0)))) = D(*(*E)(unsafe.Add(src, uintptr(next)*unsafe.Sizeof(E(0)))))
}
