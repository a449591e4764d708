package multimap

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strings"

	"github.com/intset/intset/internal/fault"
)

// An input is a file, either whole in data, or arriving there from a reader.
type input struct {
	r      io.Reader
	data   []byte
	at     int    // in data: the first byte that is not passed
	summed int    // in data: the first that is not in the sum
	sum    uint32 // of the file so far
	passed uint64
	length uint64 // what the header says
	failed error  // why the bytes ended too soon
}

// pieceSize is how much is read and summed at a time, and so is still in the cache for its checks.
const pieceSize = 64 << 10

func (in *input) left() uint64 { return in.length - in.passed }

// peek returns the next n bytes, which the file must have by its length. It takes memory only as they arrive.
func (in *input) peek(n int) ([]byte, error) {
	for in.r != nil && in.failed == nil && len(in.data)-in.at < n {
		in.catchUp()
		in.data, in.at, in.summed = in.data[:copy(in.data, in.data[in.at:])], 0, 0
		have := len(in.data)
		more := int(min(uint64(max(pieceSize, min(have, n-have))), in.left()-uint64(have)))
		in.data = slices.Grow(in.data, more)
		got, err := io.ReadFull(in.r, in.data[have:have+more])
		if in.data = in.data[:have+got]; errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			break
		} else if err != nil {
			in.failed = fmt.Errorf("multimap: %w", err)
		}
	}
	if have := len(in.data) - in.at; in.failed == nil && have < n {
		in.failed = fault.Invalid("the multimap's file is cut short, after %d bytes", in.passed+uint64(have))
	}
	if in.failed != nil {
		return nil, in.failed
	}
	return in.data[in.at : in.at+n], nil
}

// front is peek for a page.
func (in *input) front(n int) ([]byte, error) {
	if uint64(n) > in.left()-trailerSize {
		return nil, fault.Invalid("a page runs past the end")
	}
	return in.peek(n)
}

func (in *input) pass(n int) {
	if in.at, in.passed = in.at+n, in.passed+uint64(n); in.at-in.summed >= pieceSize {
		in.catchUp()
	}
}

func (in *input) catchUp() { in.sum, in.summed = checksum(in.sum, in.data[in.summed:in.at]), in.at }

func (in *input) readHeader(keys, values kind) error {
	in.length = headerSize
	header, err := in.peek(headerSize)
	switch start := in.data[:min(len(in.data), len(magic))]; {
	case !strings.HasPrefix(magic, string(start)):
		return fault.Invalid("this is not a multimap's file: it starts with %q", start)
	case len(start) == 0 && errors.Is(err, fault.ErrInvalid):
		return fmt.Errorf("%w (%w)", err, io.EOF)
	case err != nil:
		return err
	}
	in.length = binary.LittleEndian.Uint64(header[16:])
	switch v := binary.LittleEndian.Uint32(header[8:]); {
	case v != version:
		return fault.Invalid("the multimap's file has version %d, and this release reads version %d", v, version)
	case kind(header[12]) != keys || kind(header[13]) != values:
		return fault.Invalid("the multimap's file has the types %v and %v, not %v and %v", kind(header[12]), kind(header[13]), keys, values)
	case header[14]|header[15] != 0 || in.length < headerSize+trailerSize || in.length%8 != 0:
		return fault.Invalid("the header of the multimap's file is damaged")
	}
	in.pass(headerSize)
	return nil
}

func (in *input) readTrailer() error {
	trailer, err := in.peek(trailerSize)
	if err != nil {
		return err
	}
	in.pass(trailerSize - crc32.Size)
	in.catchUp()
	switch {
	case binary.LittleEndian.Uint32(trailer[trailerSize-crc32.Size:]) != in.sum:
		return fault.Invalid("the multimap's file is damaged: its checksum is wrong")
	case binary.LittleEndian.Uint32(trailer) != 0:
		return fault.Invalid("the trailer of the multimap's file is malformed")
	}
	return nil
}

// blame returns the cause of what is wrong with a page, which is damage unless the checksum is right.
func (in *input) blame(flaw error) error {
	where := in.passed
	for in.failed == nil && in.left() > trailerSize {
		n := int(min(in.left()-trailerSize, pieceSize))
		if _, err := in.peek(n); err == nil {
			in.pass(n)
		}
	}
	return cmp.Or(in.readTrailer(), fmt.Errorf("%w, at byte %d of the multimap's file", flaw, where))
}
