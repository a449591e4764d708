package multimap

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"slices"

	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/longlist"
	"github.com/intset/intset/internal/page"
	"github.com/intset/intset/sorted"
)

// ErrInvalid is wrapped by every error about bad data. It is the same value as dispatch.ErrInvalid.
var ErrInvalid = fault.ErrInvalid

// Read reads one map's file, and no byte more. A file that is cut short, damaged, of other types or of a later
// version is an error that wraps [ErrInvalid]; if r has no bytes at all, that also wraps io.EOF. An error
// of r is wrapped as it is.
func Read[K, V sorted.Integer](r io.Reader) (*Map[K, V], error) {
	return decode[K, V](&input{r: r}, false)
}

// View checks the first of some files that are laid end to end, as Read does, and returns a map that reads it in
// place, and what follows it. It never writes to data, which must not change, or be unmapped, while that map or a
// version made from it is in use; [Map.Clone] makes one that is free of it. It copies only on a big-endian host, or
// if data is not aligned to 8 bytes.
func View[K, V sorted.Integer](data []byte) (m *Map[K, V], rest []byte, err error) {
	in := input{data: data}
	if m, err = decode[K, V](&in, true); err != nil {
		return nil, nil, err
	}
	return m, data[in.length:], nil
}

func decode[K, V sorted.Integer](in *input, inPlace bool) (*Map[K, V], error) {
	if err := in.readHeader(typeCodeOf[K](), typeCodeOf[V]()); err != nil {
		return nil, err
	}
	w := newWorker[K, V]()
	var entries []entry[K, V]
	var pairs int64
	for in.left() > trailerSize {
		start := in.passed
		e, err := w.readLeaf(in, inPlace)
		pairs += int64(e.pairs)
		switch {
		case err != nil:
			return nil, in.blame(err, start)
		case len(entries) > 0 && !entries[len(entries)-1].precedes(&e):
			return nil, in.blame(fault.Invalid("pages are out of order, or share a prefix"), start)
		case pairs > math.MaxInt:
			return nil, in.blame(fault.Invalid("the map has more pairs than an int counts"), start)
		}
		entries = append(entries, e)
		// Growing by append would allocate five times the entries. By now their mean size tells how many will come.
		const sample = 1 << 10
		if len(entries) == sample {
			entries = slices.Grow(entries, sample*int(min(in.left(), uint64(len(in.data)))/in.passed))
		}
	}
	if err := in.readTrailer(); err != nil {
		return nil, err
	}
	w.release()
	return mapOf(index(entries)), nil
}

// readLeaf gives a list the form that Apply would, whichever way the file has it.
func (w *worker[K, V]) readLeaf(in *input, inPlace bool) (entry[K, V], error) {
	header, err := in.Front(page.HeaderSize)
	if err != nil {
		return entry[K, V]{}, err
	}
	if header[keysAt] == 0 && in.hasLongLists {
		return w.readLong(in, inPlace)
	}
	p, err := page.Read[K, V](header, in.Front, inPlace)
	if err != nil {
		return entry[K, V]{}, err
	}
	in.Pass(p.Size())
	switch values := p.Values(); {
	case !isLong(values):
		return pageEntry(p), nil
	case inPlace:
		return longEntry[K, V](w.builder.Over(position(p.Key(0)), block.SpanOf(values))), nil
	default:
		return longEntry[K, V](w.builder.New(position(p.Key(0)), block.SpanOf(values))), nil
	}
}

func (w *worker[K, V]) readLong(in *input, inPlace bool) (entry[K, V], error) {
	header, err := in.Front(longHeaderSize)
	if err != nil {
		return entry[K, V]{}, err
	}
	pieces := binary.LittleEndian.Uint32(header)
	k := K(binary.LittleEndian.Uint64(header[8:]))
	if pieces == 0 || block.BytesIn[V]() == 1 || !bytes.Equal(header, appendLongHeader(nil, int(pieces), k)) {
		return entry[K, V]{}, fault.Invalid("a long list's header is malformed")
	}
	in.Pass(longHeaderSize)
	var l *longlist.List
	if l, err = w.builder.Read(in, position(k), pieces, page.MostValues, inPlace); err != nil {
		return entry[K, V]{}, err
	}
	if page.MayShare[V](l.Len()) {
		return entry[K, V]{}, fault.Invalid("the list of key %d is too short to be stored in pieces", k)
	}
	w.addLong(l)
	defer w.dropEntries()
	return w.entries[0], nil
}

// precedes reports whether e's prefix comes wholly before another's.
func (e *entry[K, V]) precedes(next *entry[K, V]) bool {
	return e.hi < next.lo && spread(e.hi, next.lo) > max(spread(e.lo, e.hi), spread(next.lo, next.hi))
}
