package longlist

import (
	"bytes"
	"encoding/binary"
	"slices"

	"golang.org/x/sys/cpu"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/piece"
)

// docs/formats.md describes how a file has the pieces. Plain ones that follow each other are stored as one, so that
// equal lists give equal bytes.

const (
	wordSize  = 8
	formShift = 30 // the form is above the number of elements less one
)

var padding [wordSize]byte

func paddingFor(size int) int { return -size & (wordSize - 1) }

// firstAt returns where in a piece's header its first value is.
func firstAt(d *piece.Domain) int { return max(4, d.Width()) }

func headerSize(d *piece.Domain) int { return 2 * firstAt(d) }

func appendHeader(dst []byte, d *piece.Domain, form piece.Form, elements int, first uint64) []byte {
	var header [2 * wordSize]byte
	var value [wordSize]byte
	binary.LittleEndian.PutUint32(header[:], uint32(form)<<formShift|uint32(elements-1))
	binary.LittleEndian.PutUint64(value[:], uint64(d.Member(first)))
	copy(header[firstAt(d):], value[:d.Width()])
	return append(dst, header[:headerSize(d)]...)
}

// A Stored is a list's pieces as a file has them. Each of its own is one or more of the list's.
type Stored struct {
	domain piece.Domain
	pieces [][]Piece
}

// Stored returns l in that shape.
func (b *Builder) Stored(l *List) Stored {
	if l.isUnpacked {
		for p := range l.Pieces() {
			b.add(p, inPlace)
		}
		l = b.Finish(l.Key)
	}
	var all []Piece
	for p := range l.Pieces() {
		all = append(all, p)
	}
	s := Stored{domain: l.domain}
	for len(all) > 0 {
		n := 1
		for n < len(all) && all[0].Form() == piece.Plain && all[n].Form() == piece.Plain {
			n++
		}
		s.pieces = append(s.pieces, all[:n])
		all = all[n:]
	}
	return s
}

// Len returns the number of stored pieces.
func (s *Stored) Len() int { return len(s.pieces) }

func elementsIn(pieces []Piece) (n int) {
	for i := range pieces {
		n += pieces[i].Data().Len()
	}
	return n
}

// Size returns their bytes.
func (s *Stored) Size() (size uint64) {
	for _, pieces := range s.pieces {
		data := elementsIn(pieces) * pieces[0].Data().Width()
		size += uint64(headerSize(&s.domain) + data + paddingFor(data))
	}
	return size
}

// Write gives those bytes to a function, which must not change or keep them.
func (s *Stored) Write(write func([]byte)) {
	var header []byte
	for _, pieces := range s.pieces {
		elements := elementsIn(pieces)
		width := pieces[0].Data().Width()
		header = appendHeader(header[:0], &s.domain, pieces[0].Form(), elements, pieces[0].First)
		write(header)
		for i := range pieces {
			data := pieces[i].Data().Bytes()
			if cpu.IsBigEndian {
				data = slices.Clone(data)
				swap(data, width)
			}
			write(data)
		}
		write(padding[:paddingFor(elements*width)])
	}
}

// swap reverses the bytes of each element.
func swap(data []byte, width int) {
	for element := range slices.Chunk(data, width) {
		slices.Reverse(element)
	}
}

// An Input is a file that is being read.
type Input interface {
	// Front returns its next n bytes, which are valid until the next call unless the file is read in place.
	Front(n int) ([]byte, error)

	// Pass moves on by n bytes.
	Pass(n int)
}

// Read checks some stored pieces in full, and returns their list, which must not be longer than a limit. It leaves
// them in place if it may, and byte order and alignment allow. After an error the builder is of no more use.
func (b *Builder) Read(in Input, key uint64, pieces uint32, limit int, mayStay bool) (*List, error) {
	var last uint64
	for i := range pieces {
		p, o, err := b.readPiece(in, limit)
		if err != nil {
			return nil, err
		}
		if i > 0 && piece.ChunkStart(p.First) <= last {
			return nil, fault.Invalid("pieces are out of order, or share 65,536 values")
		}
		if p.Len() > limit-b.length {
			return nil, fault.Invalid("a list is past the limit of %d values", limit)
		}
		if !mayStay {
			o = copied
		}
		b.add(p, o)
		b.Reset()
		last = p.Last
	}
	return b.Finish(key), nil
}

// readPiece returns the next, which is either in the input's memory or in working memory.
func (b *Builder) readPiece(in Input, limit int) (Piece, ownership, error) {
	d := &b.Domain
	header, err := in.Front(headerSize(d))
	if err != nil {
		return Piece{}, copied, err
	}
	word := binary.LittleEndian.Uint32(header)
	form := piece.Form(word >> formShift)
	elements := int(word&(1<<formShift-1)) + 1
	first := d.Position(signExtended(header[firstAt(d):][:d.Width()]))
	if !bytes.Equal(header, appendHeader(make([]byte, 0, 2*wordSize), d, form, elements, first)) {
		return Piece{}, copied, fault.Invalid("a piece's padding is not zero")
	}
	if elements > limit {
		return Piece{}, copied, fault.Invalid("a list is past the limit of %d values", limit)
	}
	width := d.ElementSize(form)
	size := elements * width
	stored, err := in.Front(headerSize(d) + size + paddingFor(size))
	if err != nil {
		return Piece{}, copied, err
	}
	data, rest := stored[headerSize(d):][:size], stored[headerSize(d)+size:]
	if !bytes.Equal(rest, padding[:len(rest)]) {
		return Piece{}, copied, fault.Invalid("a piece's padding is not zero")
	}
	span, o := b.spanOf(data, width)
	p, err := d.Checked(form, first, span)
	if err == nil {
		in.Pass(len(stored))
	}
	return p, o, err
}

func signExtended(littleEndian []byte) int64 {
	var value [wordSize]byte
	copy(value[wordSize-len(littleEndian):], littleEndian)
	return int64(binary.LittleEndian.Uint64(value[:])) >> (8 * (wordSize - len(littleEndian)))
}

// spanOf returns little-endian elements in place if it can.
func (b *Builder) spanOf(data []byte, width int) (Span, ownership) {
	if span, isAligned := block.SpanOfBytes(data, width); isAligned && !cpu.IsBigEndian {
		return span, inPlace
	}
	span := b.Span(width, len(data)/width)
	copy(span.Bytes(), data)
	if cpu.IsBigEndian {
		swap(span.Bytes(), width)
	}
	return span, copied
}
