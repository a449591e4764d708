package rdb

import (
	"encoding/binary"
	"fmt"
	"io"

	"github.com/intset/intset/internal/block"
)

// A Writer writes the sets of database 0 as an RDB file. After its first failure
// it writes no more, and keeps that error.
type Writer struct {
	dst      io.Writer
	window   []byte
	checksum uint64
	err      error
}

// NewWriter starts a file of so many keys, of which some expire. Its version is 7, the
// oldest that can tell the server their number.
func NewWriter(dst io.Writer, keys, expiring int) *Writer {
	window := append(append(make([]byte, 0, 2*windowSize), "REDIS0007"...), opDatabase, 0, opSizeHints)
	return &Writer{dst: dst, window: AppendLength(AppendLength(window, keys), expiring)}
}

// Expiry writes that of the next key, in milliseconds since 1970.
func (w *Writer) Expiry(at int64) {
	w.put(binary.LittleEndian.AppendUint64(append(w.window, opExpiryInMS), uint64(at)))
}

// Intset writes a key and an intset, which is not empty.
func (w *Writer) Intset(key string, b block.Block) {
	w.put(AppendIntset(AppendString(append(w.window, TypeIntset), key), b))
}

// Plain starts a key of n members, which Ints and String then write.
func (w *Writer) Plain(key string, n int) {
	w.put(AppendLength(AppendString(append(w.window, TypePlain), key), n))
}

// Ints writes members.
func (w *Writer) Ints(members block.Span) { w.put(AppendInts(w.window, members)) }

// String writes a member.
func (w *Writer) String(member string) { w.put(AppendString(w.window, member)) }

func (w *Writer) put(window []byte) {
	w.window = window
	if len(window) >= windowSize {
		w.checksum = updateChecksum(w.checksum, window)
		w.flush()
	}
}

func (w *Writer) flush() {
	if w.err == nil {
		var n int
		if n, w.err = w.dst.Write(w.window); w.err == nil && n < len(w.window) {
			w.err = io.ErrShortWrite
		}
	}
	w.window = w.window[:0]
}

// Failed reports whether it is no use going on.
func (w *Writer) Failed() bool { return w.err != nil }

// Close ends the file.
func (w *Writer) Close() error {
	w.window = append(w.window, opEnd)
	w.window = binary.LittleEndian.AppendUint64(w.window, updateChecksum(w.checksum, w.window))
	w.flush()
	if w.err != nil {
		return fmt.Errorf("intset: writing an RDB file: %w", w.err)
	}
	return nil
}
