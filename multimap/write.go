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
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/sorted"
)

// docs/formats.md describes the file: a header, the leaves, and a trailer that ends with a checksum.
const (
	magic                   = "\x89INTMAP\n"
	version                 = 2 // version 1 is the same, without long lists
	headerSize, trailerSize = 24, 8

	// A long list starts with the number of its pieces, four zero bytes, and its key in eight. A page has the number
	// of its keys in the first of those four.
	longHeaderSize, keysAt = 16, 4
)

// castagnoli takes a while to make, and most programs have no file.
var castagnoli = sync.OnceValue(func() *crc32.Table { return crc32.MakeTable(crc32.Castagnoli) })

// checksum adds data to a sum, in parts, since the assembly cannot be preempted.
func checksum(sum uint32, data []byte) uint32 {
	for part := range slices.Chunk(data, 1<<20) {
		sum = crc32.Update(sum, castagnoli(), part)
	}
	return sum
}

// A typeCode is an integer type's size in bytes, with a bit for a sign.
type typeCode uint8

const signed typeCode = 0x80

func typeCodeOf[E sorted.Integer]() typeCode {
	code := typeCode(block.BytesIn[E]())
	if ^E(0) < 0 {
		code |= signed
	}
	return code
}

func (k typeCode) String() string {
	if k&signed != 0 {
		return fmt.Sprint("int", 8*int(k&^signed))
	}
	return fmt.Sprint("uint", 8*int(k))
}

// WriteTo writes m's file. Equal maps give equal bytes, on every host. If a program has put a list from Get out of
// order, it writes nothing, and returns an error that names the key.
func (m *Map[K, V]) WriteTo(w io.Writer) (int64, error) {
	leaves := freshLeaves(m.top())
	long, length, err := prepare(leaves)
	if err != nil {
		return 0, err
	}
	const bufferSize = 256 << 10
	counter := &countingWriter{w: w}
	buffered := bufio.NewWriterSize(counter, int(min(length, bufferSize)))
	write := func(data []byte) { _, _ = buffered.Write(data) } // Flush returns the first error
	write(appendHeader(nil, typeCodeOf[K](), typeCodeOf[V](), length))
	for i := 0; i < len(leaves) && !counter.hasFailed; i++ {
		if l := leaves[i].Long(); l != nil {
			write(appendLongHeader(nil, long[0].Len(), keyOf[K](l)))
			long[0].Write(write)
			long = long[1:]
		} else {
			write(leaves[i].Page().Stored())
		}
	}
	write(make([]byte, trailerSize-crc32.Size))
	if err := buffered.Flush(); err != nil {
		return counter.n, err
	}
	write(binary.LittleEndian.AppendUint32(nil, counter.sum))
	err = buffered.Flush()
	return counter.n, err
}

// prepare checks the leaves, and returns the long lists among them as they are stored, and the file's length.
func prepare[K, V sorted.Integer](leaves []entry[K, V]) (long []longlist.Stored, length uint64, err error) {
	w := newWorker[K, V]()
	length = headerSize + trailerSize
	for _, leaf := range leaves {
		if k, found := keyOutOfOrder(leaf.slot); found {
			return nil, 0, fmt.Errorf("multimap: the list of key %d is out of order: a program must not change what Get returns", k)
		}
		if l := leaf.Long(); l != nil {
			stored := w.builder.Stored(l)
			long = append(long, stored)
			length += longHeaderSize + stored.Size()
		} else {
			length += uint64(leaf.Page().Size())
		}
	}
	w.release()
	return long, length, nil
}

func keyOutOfOrder[K, V sorted.Integer](leaf slot[K, V]) (k K, found bool) {
	if l := leaf.Long(); l != nil {
		return keyOf[K](l), kernel.ListDescents(longlist.KeptFlat[V](l)) > 0
	}
	return leaf.Page().KeyOutOfOrder()
}

func appendHeader(dst []byte, keys, values typeCode, length uint64) []byte {
	dst = append(dst, magic...)
	dst = binary.LittleEndian.AppendUint32(dst, version)
	dst = append(dst, byte(keys), byte(values), 0, 0)
	return binary.LittleEndian.AppendUint64(dst, length)
}

func appendLongHeader[K sorted.Integer](dst []byte, pieces int, k K) []byte {
	dst = binary.LittleEndian.AppendUint64(dst, uint64(pieces))
	return binary.LittleEndian.AppendUint64(dst, uint64(k))
}

type countingWriter struct {
	w         io.Writer
	n         int64
	sum       uint32
	hasFailed bool
}

func (c *countingWriter) Write(data []byte) (int, error) {
	n, err := c.w.Write(data)
	c.n += int64(n)
	c.sum = checksum(c.sum, data[:n])
	c.hasFailed = err != nil
	return n, err
}
