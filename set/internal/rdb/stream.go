package rdb

import (
	"fmt"
	"io"
	"math"

	"github.com/intset/intset/internal/fault"
)

// windowSize is how much of a stream is read or written at a time.
const windowSize = 64 << 10

// A stream is input of unknown size.
type stream struct {
	source   io.Reader
	err      error // what source last returned, if that was not io.EOF
	ended    bool
	passed   int64  // bytes before the window
	checksum uint64 // of those bytes

	key    string // the one that is being read, if hasKey
	hasKey bool

	hasShardCount bool // an aux field of Dragonfly's own snapshot format
	sawKey        bool

	templates map[uint64]uint64 // the number of fields, by ID
}

func (s *stream) where(offset int64) string {
	if s.hasKey {
		return fmt.Sprintf("RDB file, offset %d, key %s", offset, fault.Quote(s.key))
	}
	return fmt.Sprintf("RDB file, offset %d", offset)
}

func (r *reader) offset() int64 { return r.stream.passed + int64(r.at) }

// fill reads until n bytes are left, and reports whether there were so many. The
// window grows only when it is full, and so never on the strength of n alone.
func (r *reader) fill(n uint64) bool {
	s := r.stream
	if s == nil {
		return false
	}
	s.checksum = updateChecksum(s.checksum, r.data[:r.at])
	s.passed = r.offset()
	window, unread := r.data[:0], r.data[r.at:]
	if cap(window) == 0 || cap(window) > windowSize && n <= windowSize {
		window = make([]byte, 0, windowSize)
	}
	r.data = append(window, unread...)
	r.at = 0

	const mostEmptyReads = 100
	for emptyReads := 0; uint64(len(r.data)) < n && !s.ended && s.err == nil; {
		if len(r.data) == cap(r.data) {
			if len(r.data) > math.MaxInt/2 {
				r.fail("a string of %d bytes is too long for this platform", n)
				return false
			}
			r.data = append(make([]byte, 0, min(n, 2*uint64(len(r.data)))), r.data...)
		}
		read, err := s.source.Read(r.data[len(r.data):cap(r.data)])
		s.ended = err == io.EOF
		if !s.ended {
			s.err = err
		}
		r.data = r.data[:len(r.data)+read]
		emptyReads++
		if read > 0 {
			emptyReads = 0
		}
		if emptyReads == mostEmptyReads && err == nil {
			s.err = io.ErrNoProgress
		}
	}
	if uint64(len(r.data)) >= n {
		return true
	}
	if s.err != nil && r.err == nil {
		r.err = fmt.Errorf("intset: %s: %w", s.where(s.passed+int64(len(r.data))), s.err)
	}
	return false
}

// peek returns up to n of the next bytes.
func (r *reader) peek(n int) []byte {
	if r.left() < n {
		r.fill(uint64(n))
	}
	return r.data[r.at:][:min(n, r.left())]
}
