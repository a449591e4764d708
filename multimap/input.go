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
	r      io.Reader // nil once it has ended
	data   []byte
	at     int    // in data: the first byte that is not passed
	summed int    // in data: the first that is not in the sum
	sum    uint32 // of the file so far
	passed uint64
	length uint64 // what the header says
	failed error  // why the bytes ended too soon

	hasLongLists bool // its version allows them
}

// partSize is how much is read and summed at a time, and so is still in the cache for its checks.
const partSize = 64 << 10

func (in *input) left() uint64 { return in.length - in.passed }

// peek returns the next n bytes, which the file must have by its length. It takes memory only as they arrive.
func (in *input) peek(n int) ([]byte, error) {
	for in.r != nil && in.failed == nil && len(in.data)-in.at < n {
		in.readMore(n)
	}
	if have := len(in.data) - in.at; in.failed == nil && have < n {
		in.failed = fault.Invalid("the multimap's file is cut short, after %d bytes", in.passed+uint64(have))
	}
	if in.failed != nil {
		return nil, in.failed
	}
	return in.data[in.at : in.at+n], nil
}

// readMore drops the bytes that have been passed, and reads some toward having n.
func (in *input) readMore(n int) {
	in.catchUp()
	have := copy(in.data, in.data[in.at:])
	in.at, in.summed = 0, 0
	more := int(min(uint64(max(partSize, min(have, n-have))), in.left()-uint64(have)))
	in.data = slices.Grow(in.data[:have], more)
	r := errorKeeper{r: in.r}
	got, _ := io.ReadFull(&r, in.data[have:have+more])
	in.data = in.data[:have+got]
	switch {
	case r.err == io.EOF: //nolint:errorlint // a reader that has merely ended returns this very value
		in.r = nil
	case r.err != nil:
		in.failed = fmt.Errorf("multimap: %w", r.err)
	}
}

// An errorKeeper keeps its reader's own error, which io.ReadFull's cannot be told from.
type errorKeeper struct {
	r   io.Reader
	err error
}

func (e *errorKeeper) Read(p []byte) (n int, err error) {
	n, e.err = e.r.Read(p)
	return n, e.err
}

// Front is peek for a leaf.
func (in *input) Front(n int) ([]byte, error) {
	if uint64(n) > in.left()-trailerSize {
		return nil, fault.Invalid("a page or a piece runs past the end")
	}
	return in.peek(n)
}

// Pass moves on by n bytes.
func (in *input) Pass(n int) {
	in.at += n
	in.passed += uint64(n)
	if in.at-in.summed >= partSize {
		in.catchUp()
	}
}

func (in *input) catchUp() {
	in.sum = checksum(in.sum, in.data[in.summed:in.at])
	in.summed = in.at
}

func (in *input) readHeader(keys, values typeCode) error {
	in.length = headerSize
	header, err := in.peek(headerSize)
	isCutShort := errors.Is(err, fault.ErrInvalid) && in.r == nil
	switch start := in.data[:min(len(in.data), len(magic))]; {
	case err != nil && !isCutShort:
		return err
	case !strings.HasPrefix(magic, string(start)):
		return fault.Invalid("this is not a multimap's file: it starts with %q", start)
	case len(start) == 0:
		return fault.Invalid("the multimap's file is empty, or cut short at its start (%w)", io.EOF)
	case err != nil:
		return err
	}
	in.length = binary.LittleEndian.Uint64(header[16:])
	fileVersion := binary.LittleEndian.Uint32(header[8:])
	fileKeys, fileValues := typeCode(header[12]), typeCode(header[13])
	switch {
	case fileVersion == 0 || fileVersion > version:
		return fault.Invalid("the multimap's file has version %d, and this release reads versions 1 to %d", fileVersion, version)
	case fileKeys != keys || fileValues != values:
		return fault.Invalid("the multimap's file has the types %v and %v, not %v and %v", fileKeys, fileValues, keys, values)
	case header[14]|header[15] != 0 || in.length < headerSize+trailerSize || in.length%8 != 0:
		return fault.Invalid("the header of the multimap's file is damaged")
	}
	in.hasLongLists = fileVersion > 1
	in.Pass(headerSize)
	return nil
}

func (in *input) readTrailer() error {
	trailer, err := in.peek(trailerSize)
	if err != nil {
		return err
	}
	in.Pass(trailerSize - crc32.Size)
	in.catchUp()
	switch {
	case binary.LittleEndian.Uint32(trailer[trailerSize-crc32.Size:]) != in.sum:
		return fault.Invalid("the multimap's file is damaged: its checksum is wrong")
	case binary.LittleEndian.Uint32(trailer) != 0:
		return fault.Invalid("the trailer of the multimap's file is malformed")
	}
	return nil
}

// blame returns the cause of what is wrong with the leaf at an offset, which is damage unless the checksum is right.
func (in *input) blame(flaw error, where uint64) error {
	for in.failed == nil && in.left() > trailerSize {
		n := int(min(in.left()-trailerSize, partSize))
		if _, err := in.peek(n); err == nil {
			in.Pass(n)
		}
	}
	return cmp.Or(in.readTrailer(), fmt.Errorf("%w, at byte %d of the multimap's file", flaw, where))
}
