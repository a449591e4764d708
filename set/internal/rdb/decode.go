package rdb

import (
	"strconv"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
)

// A Sink receives the members of a payload. Each method reports whether the
// member was new.
type Sink interface {
	Insert(member string) bool
	InsertInt(v int64) bool
}

// An element is a string as it is stored: as bytes or as an integer.
type element struct {
	bytes []byte
	value int64
	isInt bool
}

func integer(v int64) element { return element{value: v, isInt: true} }

func (e element) text() []byte {
	if e.isInt {
		return strconv.AppendInt(nil, e.value, 10)
	}
	return e.bytes
}

// Decode reads a payload. For an intset it returns the blob, not yet validated
// and possibly in payload's memory. Otherwise it gives each member to sink.
func Decode(payload []byte, sink Sink) (blob []byte, isIntset bool, err error) {
	kind, r, err := open(payload)
	if err != nil {
		return nil, false, err
	}
	if kind == typePlain {
		r.plainSet(sink)
		r.end()
		return nil, false, r.err
	}
	value := r.string().text()
	if r.end(); r.err != nil {
		return nil, false, r.err
	}
	if kind == typeIntset {
		return value, true, nil
	}
	return nil, false, readListpack(value, sink)
}

func (r *reader) plainSet(sink Sink) {
	count := r.length(r.byte())
	if count > uint64(r.left()) {
		r.fail("truncated: a length of %d members is declared, but %d bytes are left", count, r.left())
	}
	r.checkCount(count)
	for ; count > 0 && r.err == nil; count-- {
		r.deliver(r.string(), sink)
	}
}

func (r *reader) checkCount(count uint64) {
	if count > block.MaxLen {
		r.fail("%d members exceed MaxLen (%d)", count, block.MaxLen)
	}
}

func (r *reader) deliver(e element, sink Sink) {
	if r.err != nil || e.isInt && sink.InsertInt(e.value) || !e.isInt && sink.Insert(string(e.bytes)) {
		return
	}
	r.fail("member %s is repeated", fault.Quote(e.text()))
}

// length reads the rest of a length.
func (r *reader) length(first uint64) uint64 {
	switch {
	case first < length14:
		return first
	case first < length32:
		return (first-length14)<<8 | r.byte()
	case first == length32:
		return r.bigEndian(4)
	case first == length64:
		return r.bigEndian(8)
	}
	r.fail("unknown length encoding %#02x", first)
	return 0
}

func (r *reader) string() element {
	switch first := r.byte(); first {
	case string8, string16, string32:
		return integer(r.signed(1 << (first - string8)))
	case stringLZF:
		compressed, plain := r.length(r.byte()), r.length(r.byte())
		data := r.take(compressed)
		if r.err != nil {
			return element{}
		}
		bytes, err := decompress(data, plain)
		if err != nil {
			r.fail("%v", err)
		}
		return element{bytes: bytes}
	default:
		return element{bytes: r.take(r.length(first))}
	}
}
