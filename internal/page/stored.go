package page

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/kernel"
)

// MostValues is the greatest length of a list. Only tests change it.
var MostValues = block.MaxLen

// Stored returns the page as a file has it, which the caller must not change.
func (p Page[K, V]) Stored() []byte {
	data := block.SliceAt[byte](p.p, 0, p.Size())
	if cpu.IsBigEndian {
		data = slices.Clone(data)
		swap[K, V](data, p.Offset(p.Len()))
	}
	return data
}

// swap reverses the bytes of each integer in a page of some number of values.
func swap[K, V block.Integer](data []byte, values int) {
	keys, stored := int(data[4]), int(data[5])
	for _, run := range [][3]int{
		{0, 1, 4}, {6, 1, 2}, {headerSize, stored, block.BytesIn[K]()},
		{offsetsAt[K](stored), keys + 1, offsetSize}, {valuesAt[K, V](keys, stored), values, block.BytesIn[V]()},
	} {
		for integer := range slices.Chunk(data[run[0]:][:run[1]*run[2]], run[2]) {
			slices.Reverse(integer)
		}
	}
}

// A Source gives the first n bytes of a stored page.
type Source func(n int) ([]byte, error)

// HeaderSize is the number of bytes that a page starts with.
const HeaderSize = headerSize

// Read checks a stored page in full, given its header in data. It returns that in place if it may, and byte order and
// alignment allow.
func Read[K, V block.Integer](data []byte, front Source, inPlace bool) (p Page[K, V], err error) {
	high := binary.LittleEndian.Uint32(data)
	keys, stored := int(data[4]), int(data[5])
	at := valuesAt[K, V](keys, stored)
	if keys == 0 || stored != 1 && stored != keys || at != int(binary.LittleEndian.Uint16(data[6:])) ||
		uint16(high) != 0 || high > 0 && keys > 1 {
		return p, fault.Invalid("a page's header is malformed")
	}
	if data, err = front(at); err != nil {
		return p, err
	}
	values := uint64(high) + uint64(binary.LittleEndian.Uint16(data[offsetsAt[K](stored)+keys*offsetSize:]))
	if values > uint64(MostValues) || !Fits[V](keys, int(values)) {
		return p, fault.Invalid("a page has %d keys and %d values, which is past the limit", keys, values)
	}
	if values == 0 { // a pointer to them would be past the page's end
		return p, fault.Invalid("a page has no values")
	}
	end := at + int(values)*block.BytesIn[V]()
	if data, err = front(roundUp(end, wordSize)); err != nil {
		return p, err
	}
	alignment := max(unsafe.Alignof(K(0)), unsafe.Alignof(V(0)), unsafe.Alignof(header{}))
	p.p = unsafe.Pointer(&data[0])
	if !inPlace || cpu.IsBigEndian || uintptr(p.p)%alignment != 0 {
		p = allocate[K, V](len(data))
		own := block.SliceAt[byte](p.p, 0, len(data))
		copy(own, data)
		if cpu.IsBigEndian {
			swap[K, V](own, int(values))
		}
	}
	keysEnd, offsetsEnd := headerSize+stored*block.BytesIn[K](), offsetsAt[K](stored)+(keys+1)*offsetSize
	if !areZero(data[keysEnd:offsetsAt[K](stored)]) || !areZero(data[offsetsEnd:at]) || !areZero(data[end:]) {
		return p, fault.Invalid("a page's padding is not zero")
	}
	return p, p.checkOrder()
}

func areZero(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b != 0 })
}

func (p Page[K, V]) checkOrder() error {
	keys := p.StoredKeys()
	offsets := p.offsets()
	if kernel.ListDescents(keys) > 0 || p.Key(p.Len()-1) < keys[0] || len(keys) > 1 && storedOf(keys) == 1 {
		return fault.Invalid("keys are out of order, or consecutive ones are written out")
	}
	if offsets[0] != 0 || p.Len() > 1 && kernel.ListDescents(offsets) > 0 {
		return fault.Invalid("offsets are out of order, or a list is empty")
	}
	if key, found := p.KeyOutOfOrder(); found {
		return fault.Invalid("a list is out of order: that of key %d", key)
	}
	return nil
}

// KeyOutOfOrder looks for a key whose list does not ascend.
func (p Page[K, V]) KeyOutOfOrder() (key K, found bool) {
	// Counting takes no branch at each list's end.
	values := p.Values()
	between := 0
	for _, i := range p.offsets()[1:p.Len()] {
		between += kernel.Bit(values[i-1] >= values[i])
	}
	if kernel.ListDescents(values) == between {
		return 0, false
	}
	i := 0
	for kernel.ListDescents(p.List(i)) == 0 {
		i++
	}
	return p.Key(i), true
}
