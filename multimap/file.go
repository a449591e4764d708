package multimap

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"sync"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/sorted"
)

// docs/formats.md describes the file: a header, the pages, and a trailer that ends with a checksum.
const (
	magic                   = "\x89INTMAP\n"
	version                 = 1
	headerSize, trailerSize = 24, 8
)

// castagnoli takes a while to make, and most programs have no file.
var castagnoli = sync.OnceValue(func() *crc32.Table { return crc32.MakeTable(crc32.Castagnoli) })

// checksum adds data to a sum, in pieces, since the assembly cannot be preempted.
func checksum(sum uint32, data []byte) uint32 {
	for piece := range slices.Chunk(data, 1<<20) {
		sum = crc32.Update(sum, castagnoli(), piece)
	}
	return sum
}

// A kind is an integer type's size in bytes, with a bit for a sign.
type kind uint8

const signed kind = 0x80

func kindOf[E sorted.Integer]() kind {
	return kind(block.BytesIn[E]()) | signed*kind(kernel.Bit(^E(0) < 0))
}

func (k kind) String() string {
	if k&signed != 0 {
		return fmt.Sprint("int", 8*int(k&^signed))
	}
	return fmt.Sprint("uint", 8*int(k))
}

// WriteTo writes m's file. Equal maps give equal bytes, on every host.
func (m *Map[K, V]) WriteTo(w io.Writer) (int64, error) {
	entries, length := freshPages(m.top()), uint64(headerSize+trailerSize)
	for _, e := range entries {
		length += uint64(e.Size())
	}
	counter := &countingWriter{w: w}
	buffered := bufio.NewWriterSize(counter, int(min(length, 256<<10)))
	write := func(data []byte) bool {
		_, err := buffered.Write(data)
		return err == nil
	}
	write(binary.LittleEndian.AppendUint64(append([]byte(magic), version, 0, 0, 0, byte(kindOf[K]()), byte(kindOf[V]()), 0, 0), length))
	for i := 0; i < len(entries) && write(entries[i].Stored()); {
		i++
	}
	write(make([]byte, trailerSize-crc32.Size))
	if err := buffered.Flush(); err != nil {
		return counter.n, err
	}
	write(binary.LittleEndian.AppendUint32(nil, counter.sum))
	err := buffered.Flush()
	return counter.n, err
}

type countingWriter struct {
	w   io.Writer
	n   int64
	sum uint32
}

func (c *countingWriter) Write(data []byte) (int, error) {
	n, err := c.w.Write(data)
	c.n, c.sum = c.n+int64(n), checksum(c.sum, data[:n])
	return n, err
}

// Read reads one map's file, and no byte more. A file that is cut short, damaged, of other types or of a later
// version is an error that wraps dispatch.ErrInvalid; if r has no bytes at all, that also wraps io.EOF. An error
// of r is wrapped as it is.
func Read[K, V sorted.Integer](r io.Reader) (*Map[K, V], error) {
	return decode[K, V](&input{r: r}, false)
}

// View checks the first of some files that are laid end to end, as Read does, and returns a map that reads it in
// place, and what follows it. It never writes to data, which must not change, or be unmapped, while that map or a
// version made from it is in use. It copies only on a big-endian host, or if data is not aligned for K, V and uint32.
func View[K, V sorted.Integer](data []byte) (m *Map[K, V], rest []byte, err error) {
	in := input{data: data}
	if m, err = decode[K, V](&in, true); err != nil {
		return nil, nil, err
	}
	return m, data[in.length:], nil
}

func decode[K, V sorted.Integer](in *input, inPlace bool) (*Map[K, V], error) {
	if err := in.readHeader(kindOf[K](), kindOf[V]()); err != nil {
		return nil, err
	}
	var entries []entry[K, V]
	for front := in.front; in.left() > trailerSize; {
		p, err := page.Read[K, V](front, inPlace)
		if err != nil {
			return nil, in.blame(err)
		}
		e := entryOf(p)
		if n := len(entries); n > 0 && !entries[n-1].precedes(e) {
			return nil, in.blame(fault.Invalid("pages are out of order, or share a prefix"))
		}
		if entries = append(entries, e); len(entries) == 1<<10 { // and so the file is long, and so far sound
			entries = slices.Grow(entries, int(min(in.left(), uint64(len(in.data)))/in.passed<<10))
		}
		in.pass(p.Size())
	}
	if err := in.readTrailer(); err != nil {
		return nil, err
	}
	return mapOf(index(entries)), nil
}

// precedes reports whether e's prefix comes wholly before another's.
func (e entry[K, V]) precedes(next entry[K, V]) bool {
	return e.hi < next.lo && spread(e.hi, next.lo) > max(spread(e.lo, e.hi), spread(next.lo, next.hi))
}
