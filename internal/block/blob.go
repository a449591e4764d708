package block

import (
	"encoding/binary"
	"runtime"
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/intset/intset/internal/fault"
)

// AnyWidth tells Decode and View to keep the width that the blob has.
const AnyWidth = 0

// AppendBlob appends b in Redis's intset format, at a width of at least minWidth.
func (b Block) AppendBlob(dst []byte, minWidth int) []byte {
	members := b.Span()
	dst = slices.Grow(dst, HeaderSize+members.n*members.width)
	dst = binary.LittleEndian.AppendUint32(dst, uint32(max(minWidth, members.width)))
	dst = binary.LittleEndian.AppendUint32(dst, uint32(members.n))
	start := len(dst)
	dst = append(dst, members.Bytes()...)
	swapIfBigEndian(dst[start:], members.width)
	return dst
}

// Decode returns a copy of the set in blob, at the given width.
func Decode(blob []byte, width int) (Block, error) {
	stored, n, err := readHeader(blob)
	if err != nil {
		return Block{}, err
	}
	b := New(stored, n)
	raw := b.Span().Bytes()
	copy(raw, blob[HeaderSize:])
	swapIfBigEndian(raw, stored)
	return b.validated(width)
}

// View is like Decode, but borrows blob if the host can read it in place.
func View(blob []byte, width int) (Block, error) {
	stored, _, err := readHeader(blob)
	if err != nil {
		return Block{}, err
	}
	// readHeader proved that the header describes exactly these bytes, and that
	// its capacity is zero, so that nothing will write to them.
	p := unsafe.Pointer(unsafe.SliceData(blob))
	if cpu.IsBigEndian || !unalignedLoads && uintptr(p)%uintptr(max(stored, 4)) != 0 {
		return Decode(blob, width)
	}
	return Block{p: p}.validated(width)
}

// Cut splits data after the blob that its header describes. If that is no blob, or data
// ends within it, the blob is all of data, and View says what is wrong with it.
func Cut(data []byte) (blob, rest []byte) {
	if len(data) >= HeaderSize {
		size := HeaderSize + uint64(binary.LittleEndian.Uint32(data))*uint64(binary.LittleEndian.Uint32(data[4:]))
		if size <= uint64(len(data)) {
			return data[:size], data[size:]
		}
	}
	return data, nil
}

const unalignedLoads = runtime.GOARCH == "amd64" || runtime.GOARCH == "386" || runtime.GOARCH == "arm64"

// IsBlob reports whether data starts as a blob does. No text does.
func IsBlob(data []byte) bool {
	return len(data) >= 4 && isWidth(binary.LittleEndian.Uint32(data))
}

func isWidth(w uint32) bool { return w == 2 || w == 4 || w == 8 }

func readHeader(blob []byte) (width, n int, err error) {
	if len(blob) < HeaderSize {
		return 0, 0, fault.Invalid("blob is cut short: %d bytes is shorter than the %d-byte header",
			len(blob), HeaderSize)
	}
	w, count := binary.LittleEndian.Uint32(blob), binary.LittleEndian.Uint32(blob[4:])
	if !isWidth(w) {
		return 0, 0, fault.Invalid("blob has unknown width %d (want 2, 4 or 8)", w)
	}
	size := HeaderSize + uint64(count)*uint64(w)
	if count > MaxLen {
		return 0, 0, fault.Invalid("blob's count %d exceeds MaxLen (%d); its size is %d bytes",
			count, MaxLen, len(blob))
	}
	if size > uint64(len(blob)) {
		return 0, 0, fault.Invalid("blob is cut short: its count %d at width %d needs %d bytes, but its size is %d",
			count, w, size, len(blob))
	}
	if size < uint64(len(blob)) {
		return 0, 0, fault.Invalid("blob's count %d at width %d needs %d bytes, but its size is %d",
			count, w, size, len(blob))
	}
	return int(w), int(count), nil
}

func (b Block) validated(width int) (Block, error) {
	members := b.Span()
	if err := checkOrder(members); err != nil {
		return Block{}, err
	}
	if width == AnyWidth || width == members.width {
		return b, nil
	}
	if members.Needs(width) > width {
		i := 0
		if WidthOf(members.At(0)) <= width {
			i = members.n - 1
		}
		return Block{}, fault.Invalid("blob's member %d at index %d is out of range for int%d",
			members.At(i), i, 8*width)
	}
	return From(members, width), nil
}

func checkOrder(members Span) error {
	var i int
	switch members.width {
	case 2:
		i = AscendingPrefix(Elements[int16](members))
	case 4:
		i = AscendingPrefix(Elements[int32](members))
	default:
		i = AscendingPrefix(Elements[int64](members))
	}
	if i == members.n {
		return nil
	}
	previous, v := members.At(i-1), members.At(i)
	if previous == v {
		return fault.Invalid("blob's member %d is repeated at index %d", v, i)
	}
	return fault.Invalid("blob's members are out of order at index %d: %d follows %d", i, v, previous)
}

// AscendingPrefix returns how many leading values are in strictly ascending order.
func AscendingPrefix[E Member](values []E) int {
	i := 1
	for ; i+4 <= len(values); i += 4 {
		if v := (*[5]E)(values[i-1:]); v[0] >= v[1] || v[1] >= v[2] || v[2] >= v[3] || v[3] >= v[4] {
			break
		}
	}
	for ; i < len(values); i++ {
		if values[i-1] >= values[i] {
			return i
		}
	}
	return len(values)
}

func swapIfBigEndian(raw []byte, width int) {
	if cpu.IsBigEndian {
		for i := 0; i < len(raw); i += width {
			slices.Reverse(raw[i : i+width])
		}
	}
}
