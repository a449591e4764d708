package rdb

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/intset/intset/internal/block"
)

// A Sink receives a set: one blob or its members, and then a Flush. It must not
// keep the bytes, and it refuses a member that is repeated.
type Sink interface {
	Blob(blob []byte) error
	String(member []byte) error
	Int(member int64) error
	Flush() error

	// MemberExpires tells that one of the members has yet to expire. It may follow the Flush.
	MemberExpires()
}

// An element is a string as it is stored: as bytes, or as an integer if those are nil.
// With a third field it would not stay in registers.
type element struct {
	bytes []byte
	value int64
}

func integer(v int64) element { return element{value: v} }

func verbatim(bytes []byte) element {
	if bytes == nil {
		bytes = []byte{}
	}
	return element{bytes: bytes}
}

func (e element) text() []byte {
	if e.bytes == nil {
		return strconv.AppendInt(nil, e.value, 10)
	}
	return e.bytes
}

// Decode gives the set in a payload to sink.
func Decode(payload []byte, sink Sink) error {
	kind, r, err := open(payload)
	if err != nil {
		return err
	}
	r.set(kind, sink)
	if bytes.HasPrefix(r.data[r.at:], []byte(keyDBStamp)) {
		r.skip(uint64(len(keyDBStamp)))
		aString(r)
	}
	r.end()
	return r.err
}

// keyDBStamp starts the aux field that ends each of KeyDB's payloads.
const keyDBStamp = "\xfa\x0bmvcc-tstamp"

func (r *reader) set(kind byte, sink Sink) {
	switch kind {
	case TypePlain:
		for count := r.memberCount(); count > 0 && r.err == nil; count-- {
			r.deliver(r.string(), sink)
		}
	case typeExpiring:
		r.expiringSet(sink)
	case TypeIntset:
		blob := r.string().text()
		if r.err == nil {
			r.check(sink.Blob(blob))
		}
	default:
		listpack := r.string().text()
		if r.err == nil {
			r.check(readListpack(listpack, sink))
		}
	}
	if r.err == nil {
		r.check(sink.Flush())
	}
}

func (r *reader) memberCount() uint64 {
	count := r.length()
	if r.stream == nil && count > uint64(r.left()) {
		r.fail("truncated: a length of %d members is declared, but %d bytes are left", count, r.left())
	}
	r.checkCount(count)
	return count
}

func (r *reader) checkCount(count uint64) {
	if count > block.MaxLen {
		r.fail("%d members exceed MaxLen (%d)", count, block.MaxLen)
	}
}

func (r *reader) deliver(e element, sink Sink) {
	switch {
	case r.err != nil:
	case e.bytes == nil:
		r.check(sink.Int(e.value))
	default:
		r.check(sink.String(e.bytes))
	}
}

func (r *reader) length() uint64 { return r.restOfLength(r.byte()) }

func (r *reader) restOfLength(first uint64) uint64 {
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

func (r *reader) string() element { return r.stringUpTo(math.MaxUint64) }

// stringUpTo reads a string, but gives only the front of one that is longer than
// limit, or nothing of it if it is compressed.
func (r *reader) stringUpTo(limit uint64) element {
	switch first := r.byte(); first {
	case string8, string16, string32:
		return integer(r.signed(1 << (first - string8)))
	case stringLZF:
		compressed, plain := r.length(), r.length()
		if max(compressed, plain) > limit {
			r.skip(compressed)
			return verbatim(nil)
		}
		data := r.take(compressed)
		if r.err != nil {
			return verbatim(nil)
		}
		expanded, err := decompress(data, plain)
		r.check(err)
		return verbatim(expanded)
	default:
		n := r.restOfLength(first)
		if n <= limit {
			return verbatim(r.take(n))
		}
		front := slices.Clone(r.peek(int(limit)))
		r.skip(n)
		return verbatim(front)
	}
}
