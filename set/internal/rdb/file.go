package rdb

import (
	"errors"
	"io"
	"math"

	"github.com/intset/intset/internal/fault"
)

// A File reads the sets of an RDB file, one after another.
type File struct {
	r       reader
	version int
	dialect dialect
	db      int
	ended   bool
}

// A Key is what a file says of a set besides its members.
type Key struct {
	Name    string
	DB      int
	Expires int64 // in milliseconds since 1970, or Never
	Offset  int64 // where its value ends

	// Expired are members that the sink was given, but whose time has passed.
	Expired []string
}

// Never is the expiry of a key that has none.
const Never = -1

// NewFile reads the header. Like every failure, a bad one is reported by Err.
func NewFile(source io.Reader) *File {
	f := &File{r: reader{stream: &stream{source: source, templates: map[uint64]uint64{}}}}
	f.readHeader()
	return f
}

// Err returns the error that ended the file, if it did not end well.
func (f *File) Err() error { return f.r.err }

// Next gives the members of the next set to sink, and returns its key. It returns
// false at the end of the file, and on an error.
func (f *File) Next(sink Sink) (Key, bool) {
	r, expires := &f.r, int64(Never)
	for !f.ended && r.err == nil {
		r.stream.hasKey = false
		switch code := byte(r.byte()); {
		case r.err != nil:
		case f.dialect.isSet(code):
			f.readKey(math.MaxUint64)
			r.set(code, sink)
			key := Key{r.stream.key, f.db, expires, r.offset(), nil}
			ok := r.err == nil
			if ok && f.dialect == forks { // no other waits for the next record
				key.Expired = r.expiredMembers(sink)
			}
			return key, ok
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
	f.r.stream.sawKey = true
	f.r.stream.key = string(key.text())
	f.r.stream.hasKey = f.r.err == nil
}

// skipRecord passes a record that is no set, and reports whether it was a key.
func (f *File) skipRecord(code byte) (wasKey bool) {
	const (
		firstOpcode = 200
		longestName = 1024 // a skipped key is only for messages
	)
	r := &f.r
	record := f.dialect.record(code)
	kind := "opcode"
	if record.isKey || record.name == "" && code < firstOpcode {
		f.readKey(longestName)
		kind = "type"
	}
	if record.layout != nil {
		record.layout(r)
		return record.isKey
	}
	// Whatever went wrong with the key, the type is the cause.
	if errors.Is(r.err, fault.ErrInvalid) {
		r.err = nil
	}
	switch {
	case record.name != "":
		r.fail("it holds a %s (RDB %s %d), which is not supported; %s", record.name, kind, code, record.advice)
	case kind == "type":
		r.fail("unknown or unsupported type %d in RDB version %d, whose end cannot be found; unless the file is corrupt, %s",
			code, f.version, deleteTheKey)
	default:
		r.fail("unknown opcode %d in RDB version %d; unless the file is corrupt, load it into its server and copy the sets by DUMP",
			code, f.version)
	}
	return false
}

func (f *File) selectDatabase() {
	db := f.r.length()
	if db > math.MaxInt32 {
		f.r.fail("database %d is out of range", db)
	}
	f.db = int(db)
}

// Refuse returns the error for a key that cannot be loaded.
func (k Key) Refuse(cause string) error {
	return fault.Invalid("%s: %s", (&stream{key: k.Name, hasKey: true}).where(k.Offset), cause)
}
