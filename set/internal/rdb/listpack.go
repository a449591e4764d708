package rdb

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
		return element{bytes: r.take(first & 0x3F)}
	case first < 0xE0:
		return integer(signExtend(first<<8|r.byte(), 13))
	case first < 0xF0:
		return element{bytes: r.take(first&0x0F<<8 | r.byte())}
	case first == 0xF0:
		return element{bytes: r.take(r.littleEndian(4))}
	case first <= 0xF4:
		return integer(r.signed([...]uint64{2, 3, 4, 8}[first-0xF1]))
	}
	r.fail("unknown entry encoding %#02x", first)
	return element{}
}

// backLength checks the entry's size, repeated after it in groups of seven bits.
func (r *reader) backLength(size uint64) {
	// The bounds are Redis's: past the first, each is one short of what would fit.
	bytes := uint64(1)
	for _, bound := range [...]uint64{128, 16383, 2097151, 268435455} {
		if size >= bound {
			bytes++
		}
	}
	var stored uint64
	for _, b := range r.take(bytes) {
		stored = stored<<7 | uint64(b&0x7F)
	}
	if stored != size {
		r.fail("an entry of %d bytes has the back-length %d", size, stored)
	}
}
