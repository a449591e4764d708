package rdb

import "math/bits"

const (
	listpackEnd  = 0xFF
	unknownCount = 0xFFFF
)

// readListpack reads: total bytes, uint32 | count, uint16 | entries | 0xFF.
func readListpack(data []byte, sink Sink) error {
	r := &reader{name: "listpack", data: data}
	if total := r.littleEndian(4); total != uint64(len(data)) {
		r.fail("a length of %d bytes is declared, but there are %d", total, len(data))
	}
	declared := r.littleEndian(2)
	var count uint64
	for r.err == nil {
		start := r.at
		first := r.byte()
		if first == listpackEnd {
			break
		}
		e := r.entry(first)
		r.backLength(uint64(r.at - start))
		count++
		r.checkCount(count)
		r.deliver(e, sink)
	}
	r.end()
	if declared != unknownCount && declared != count {
		r.fail("a count of %d entries is declared, but there are %d", declared, count)
	}
	return r.err
}

// entry reads the rest of an entry's encoding and its data.
func (r *reader) entry(first uint64) element {
	switch {
	case first < 0x80:
		return integer(int64(first))
	case first < 0xC0:
		return verbatim(r.take(first & 0x3F))
	case first < 0xE0:
		return integer(signExtend(first<<8|r.byte(), 13))
	case first < 0xF0:
		return verbatim(r.take(first&0x0F<<8 | r.byte()))
	case first == 0xF0:
		return verbatim(r.take(r.littleEndian(4)))
	case first <= 0xF4:
		return integer(r.signed([...]uint64{2, 3, 4, 8}[first-0xF1]))
	}
	r.fail("unknown entry encoding %#02x", first)
	return verbatim(nil)
}

// backLength checks the entry's size, repeated after it in groups of seven bits.
// Every byte but the first has its high bit set.
func (r *reader) backLength(size uint64) {
	groups := max(1, (bits.Len64(size)+6)/7)
	stored := r.byte()
	// Older servers put a needless zero before a size that just fills two groups or more.
	if stored == 0 && groups > 1 && size == 1<<(7*groups)-1 {
		groups++
	}
	wellFormed := stored < 0x80
	for _, b := range r.take(uint64(groups - 1)) {
		stored, wellFormed = stored<<7|uint64(b&0x7F), wellFormed && b >= 0x80
	}
	switch {
	case !wellFormed:
		r.fail("an entry's back-length has a wrong continuation bit")
	case stored != size:
		r.fail("an entry of %d bytes has the back-length %d", size, stored)
	}
}
