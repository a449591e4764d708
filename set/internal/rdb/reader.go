package rdb

import (
	"fmt"

	"github.com/intset/intset/internal/fault"
)

// A reader consumes bytes. After its first failure it returns zeros and keeps
// that error, so callers check once for each member.
type reader struct {
	name string // what data is, for messages
	data []byte
	at   int
	err  error

	stream *stream // if not nil, data is a window on it
}

func (r *reader) left() int { return len(r.data) - r.at }

// where says where the reader is, for a message.
func (r *reader) where() string {
	if r.stream == nil {
		return fmt.Sprintf("%s, byte %d", r.name, r.at)
	}
	return r.stream.where(r.offset())
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fault.Invalid("%s: %s", r.where(), fmt.Sprintf(format, args...))
	}
}

// check fails for err, unless it is nil.
func (r *reader) check(err error) {
	if err != nil {
		r.fail("%s", fault.Cause(err))
	}
}

// take returns the next n bytes in place, valid until the next read.
func (r *reader) take(n uint64) []byte {
	if r.err != nil || n > uint64(r.left()) && !r.fill(n) {
		r.truncated(n)
		return nil
	}
	r.at += int(n)
	return r.data[r.at-int(n) : r.at]
}

func (r *reader) truncated(n uint64) {
	if r.err == nil {
		r.fail("truncated: a length of %d bytes is declared, but %d are left", n, r.left())
	}
}

// skip is take for bytes that are not wanted, and need no memory.
func (r *reader) skip(n uint64) {
	for left := n; r.err == nil; {
		passed := min(left, uint64(r.left()))
		r.at, left = r.at+int(passed), left-passed
		if left == 0 {
			return
		}
		if !r.fill(1) {
			r.fail("truncated: a length of %d bytes is declared, but %d are left", n, n-left)
		}
	}
}

func (r *reader) bigEndian(size uint64) (v uint64) {
	for _, b := range r.take(size) {
		v = v<<8 | uint64(b)
	}
	return v
}

func (r *reader) littleEndian(size uint64) (v uint64) {
	for i, b := range r.take(size) {
		v |= uint64(b) << (8 * i)
	}
	return v
}

func (r *reader) byte() uint64 {
	if r.at < len(r.data) && r.err == nil {
		r.at++
		return uint64(r.data[r.at-1])
	}
	return r.bigEndian(1)
}

func (r *reader) signed(size uint64) int64 { return signExtend(r.littleEndian(size), 8*size) }

func signExtend(v, bits uint64) int64 { return int64(v<<(64-bits)) >> (64 - bits) }

// end fails if anything is left.
func (r *reader) end() {
	if r.left() > 0 {
		r.fail("%d trailing bytes follow the set", r.left())
	}
}
