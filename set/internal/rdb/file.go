package rdb

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"

	"github.com/intset/intset/internal/fault"
)

// The newest versions whose types have been checked.
const newestRedis, newestValkey = 17, 82

// A File reads the sets of an RDB file, one after another.
type File struct {
	r       reader
	version int
	vendor  vendor
	db      int
	ended   bool
}

// A Key is what a file says of a set besides its members.
type Key struct {
	Name    string
	DB      int
	Expires int64 // in milliseconds since 1970, or Never
	Offset  int64 // where its value ends
}

// Never is the expiry of a key that has none.
const Never = -1

// NewFile reads the header. Like every failure, a bad one is reported by Err.
func NewFile(source io.Reader) *File {
	f := &File{r: reader{stream: &stream{source: source}}}
	f.readHeader()
	return f
}

// Err returns the error that ended the file, if it did not end well.
func (f *File) Err() error { return f.r.err }

var header = regexp.MustCompile(`\A(?:REDIS(\d{4})|VALKEY(\d{3}))`)

const headerSize = len("REDIS0007")

func (f *File) readHeader() {
	r := &f.r
	start := r.peek(headerSize)
	parts := header.FindSubmatch(start)
	if parts == nil {
		r.fail("%s", describe(start))
		return
	}
	f.version, _ = strconv.Atoi(string(parts[1]) + string(parts[2]))
	f.vendor = vendorOf(f.version)
	if isValkey := parts[2] != nil; f.version < 1 || isValkey != (f.vendor == valkey) || f.version > newestRedis && !isValkey || f.version > newestValkey {
		r.fail("%s is not a supported version: those are Redis's 1 to %d and Valkey's 80 to %d", start, newestRedis, newestValkey)
	}
	r.skip(uint64(headerSize))
}

// describe says what input is that starts with something other than a header.
func describe(start []byte) string {
	hasPrefix := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	couldBecome := func(whole string) bool { return header.MatchString(string(start) + whole[len(start):]) }
	switch {
	case couldBecome("REDIS0007") || couldBecome("VALKEY080"):
		return fmt.Sprintf("truncated: %d bytes are too few for the header", len(start))
	case hasPrefix("\x1f\x8b"):
		return "this is a gzip file; read it through gzip.NewReader"
	case isCommand(start) || hasPrefix("file "):
		return "this is an append-only file (AOF) or its manifest; have the server SAVE an RDB file"
	case start[0] < ' ' && start[0] != '\t' && start[0] != '\n' || start[0] == opKeyMetadata:
		return "this starts as a DUMP payload does, which Restore reads"
	}
	return fmt.Sprintf("it starts with %s, not REDIS or VALKEY and a version", fault.Quote(start))
}

// isCommand reports whether data starts as an AOF's commands and annotations do.
func isCommand(data []byte) bool {
	return bytes.HasPrefix(data, []byte("*")) || bytes.HasPrefix(data, []byte("#TS"))
}

// Next gives the members of the next set to sink, and returns its key. It returns
// false at the end of the file, and on an error.
func (f *File) Next(sink Sink) (Key, bool) {
	r, expires := &f.r, int64(Never)
	for !f.ended && r.err == nil {
		r.stream.hasKey = false
		switch code := byte(r.byte()); {
		case r.err != nil:
		case isSet(code):
			f.readKey(math.MaxUint64)
			r.set(code, sink)
			return Key{r.stream.key, f.db, expires, r.offset()}, r.err == nil
		case code == opExpiryInMS:
			expires = r.signed(8)
		case code == opExpiry:
			expires = 1000 * r.signed(4)
		case code == opDatabase:
			f.selectDatabase()
		case code == opEnd:
			f.readEnd()
		case f.skipRecord(code):
			expires = Never
		}
	}
	return Key{}, false
}

func (f *File) readKey(limit uint64) {
	key := f.r.stringUpTo(limit)
	f.r.stream.key, f.r.stream.hasKey = string(key.text()), f.r.err == nil
}

// skipRecord passes a record that is no set, and reports whether it was a key.
func (f *File) skipRecord(code byte) (wasKey bool) {
	const (
		firstOpcode = 240
		longestName = 1024 // a skipped key is only for messages
	)
	if skip := f.vendor.lookUp(opcodeLayouts, code); skip != nil {
		skip(&f.r)
		return false
	}
	if code >= firstOpcode {
		f.r.fail("unknown opcode %d in RDB version %d", code, f.version)
		return false
	}
	skip := f.vendor.lookUp(valueLayouts, code)
	if f.readKey(longestName); skip != nil {
		skip(&f.r)
		return true
	}
	// Whatever went wrong with the key, the type is the cause.
	if errors.Is(f.r.err, fault.ErrInvalid) {
		f.r.err = nil
	}
	if f.vendor.nameOf(code) == expiringSet {
		f.r.fail("it %s", f.vendor.refusal(code))
	}
	f.r.fail("unknown or unsupported type %d in RDB version %d, whose end cannot be found", code, f.version)
	return true
}

func (f *File) selectDatabase() {
	db := f.r.length()
	if db > math.MaxInt32 {
		f.r.fail("database %d is out of range", db)
	}
	f.db = int(db)
}

func (f *File) readEnd() {
	const firstWithChecksum = 5
	r := &f.r
	if f.ended = true; f.version >= firstWithChecksum {
		computed := updateChecksum(r.stream.checksum, r.data[:r.at])
		if stored := r.littleEndian(checksumSize); stored != computed && stored != noChecksum {
			r.fail("the CRC checksum is %016x, not %016x: the file is corrupt", stored, computed)
		}
	}
	switch rest := r.peek(len("#TS")); {
	case isCommand(rest):
		r.fail("commands follow the snapshot, so this is an append-only file (AOF); have the server SAVE an RDB file")
	case len(rest) > 0:
		r.fail("trailing bytes follow the end of the file")
	}
}

// Repeated returns the error for a key that a database has twice.
func (k Key) Repeated() error {
	return fault.Invalid("%s: the key is repeated", (&stream{key: k.Name, hasKey: true}).place(k.Offset))
}
