package rdb

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"

	"github.com/intset/intset/internal/fault"
)

// What comes before a file's first record, and after its last.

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
	f.dialect = dialectOf(f.version)
	isValkey := parts[2] != nil
	isTooNew := f.version > newestRedis && !isValkey || f.version > newestValkey
	if f.version < 1 || isValkey != (f.dialect == valkey) || isTooNew {
		r.fail("%s is not a supported version: those are Redis's 1 to %d and Valkey's 80 to %d",
			start, newestRedis, newestValkey)
	}
	r.skip(uint64(headerSize))
}

const useSave = "have the server SAVE an RDB file"

// lookalikes are the files that get mistaken for an RDB file, by their first bytes.
var lookalikes = []struct{ prefix, what string }{
	{"\x1f\x8b", "a gzip file; read it through gzip.NewReader"},
	{"BZh", "a bzip2 file; read it through bzip2.NewReader"},
	{"PK\x03\x04", "a zip archive; open the file in it with archive/zip"},
	{"\x28\xb5\x2f\xfd", "a zstd file; decompress it with zstd -d"},
	{"\x04\x22\x4d\x18", "an LZ4 file; decompress it with lz4 -d"},
	{"\xfd7zXZ\x00", "an xz file; decompress it with xz -d"},
	{"VCS", "a Valkey file that is compressed as a whole; set rdbcompression to yes or no, and save again"},
	{"file ", "the manifest of an append-only file (AOF); " + useSave},
}

// describe says what input is that starts with something other than a header.
func describe(start []byte) string {
	for _, l := range lookalikes {
		if bytes.HasPrefix(start, []byte(l.prefix)) {
			return "this is " + l.what
		}
	}
	couldBecome := func(whole string) bool { return header.MatchString(string(start) + whole[len(start):]) }
	switch {
	case couldBecome("REDIS0007") || couldBecome("VALKEY080"):
		return fmt.Sprintf("truncated: %d bytes are too few for the header", len(start))
	case isCommand(start):
		return "this is an append-only file (AOF); " + useSave
	case start[0] < ' ' && start[0] != '\t' && start[0] != '\n' || start[0] == opKeyMetadata:
		return "this starts as a DUMP payload does, which Restore reads"
	}
	return fmt.Sprintf("it starts with %s, not REDIS or VALKEY and a version", fault.Quote(start))
}

// isCommand reports whether data starts as an AOF's commands and annotations do.
func isCommand(data []byte) bool {
	return bytes.HasPrefix(data, []byte("*")) || bytes.HasPrefix(data, []byte("#TS"))
}

func (f *File) readEnd() {
	const firstWithChecksum = 5
	r := &f.r
	f.ended = true
	if f.version >= firstWithChecksum {
		computed := updateChecksum(r.stream.checksum, r.data[:r.at])
		if stored := r.littleEndian(checksumSize); stored != computed && stored != noChecksum {
			r.fail("the CRC checksum is %016x, not %016x: the file is corrupt", stored, computed)
		}
	}
	switch rest := r.peek(len("#TS")); {
	case r.stream.hasShardCount && !r.stream.sawKey:
		r.fail("this is the summary of a Dragonfly snapshot, whose keys are in other files; %s", useSaveRDB)
	case len(rest) == 0 || r.err != nil || f.onlyPaddingIsLeft():
	case isCommand(r.peek(len("#TS"))):
		r.fail("commands follow the snapshot, so this is an append-only file (AOF); %s", useSave)
	case !r.onlyEndMarkIsLeft():
		r.fail("trailing bytes follow the end of the file; if files were joined, read them one by one")
	}
}

// onlyPaddingIsLeft reports whether the rest fills the file to a whole page, as Dragonfly
// does with whatever its buffer held. Only its version of the format may have more than zeros.
func (f *File) onlyPaddingIsLeft() bool {
	const page = 4096
	size := int(-f.r.offset() & (page - 1))
	rest := f.r.peek(size + 1)
	return len(rest) == size && (f.dialect == forks || len(bytes.Trim(rest, "\x00")) == 0)
}

// onlyEndMarkIsLeft reports whether the rest is the mark that ends a replication stream,
// which redis-cli cannot take off a pipe.
func (r *reader) onlyEndMarkIsLeft() bool {
	const size = 40
	rest := r.peek(size + 1)
	return len(rest) == size && len(bytes.Trim(rest, "0123456789abcdef")) == 0
}
