// Package rdb reads and writes Redis's formats for sets: the payloads of DUMP and
// RESTORE, and RDB files.
//
//	payload: [key metadata] | type byte | value | [aux field] | RDB version, uint16 | CRC-64
//	file:    REDISnnnn or VALKEYnnn | records | 0xFF | CRC-64, from version 5
package rdb

import (
	"bytes"
	"encoding/binary"

	"github.com/intset/intset/internal/fault"
)

const (
	// version is the oldest that has intsets and DUMP. A server refuses
	// versions above its own, and Valkey also refuses 12 to 79.
	version = 6

	noChecksum = 0 // what a server writes with checksums turned off

	checksumSize = 8
	footerSize   = 2 + checksumSize
)

// open checks the envelope, and returns the type and a reader of the value.
func open(payload []byte) (byte, *reader, error) {
	payload = withoutNewline(payload)
	if len(payload) <= footerSize {
		return 0, nil, fault.Invalid("payload is truncated: %d bytes are too few for a type, a version and a checksum",
			len(payload))
	}
	if stored, computed := checksums(payload); stored != computed && stored != noChecksum {
		return 0, nil, fault.Invalid("payload's CRC checksum is %016x, not %016x: it is corrupt, truncated or has trailing bytes",
			stored, computed)
	}
	body := payload[:len(payload)-footerSize]
	r := &reader{name: "payload", data: body}
	kind := byte(r.byte())
	if kind == opKeyMetadata {
		keyMetadata(r)
		kind = byte(r.byte())
	}
	if d := dialectOf(versionOf(payload)); r.err == nil && !d.isSet(kind) {
		return 0, nil, fault.Invalid("payload %s", d.refusal(kind))
	}
	return kind, r, r.err
}

func checksums(payload []byte) (stored, computed uint64) {
	covered := len(payload) - checksumSize
	return binary.LittleEndian.Uint64(payload[covered:]), updateChecksum(0, payload[:covered])
}

// withoutNewline drops the one that redis-cli prints after a payload. A checksum may end in
// that byte too, so the rest must have one that is right.
func withoutNewline(data []byte) []byte {
	if rest, found := bytes.CutSuffix(data, []byte("\n")); found && len(rest) > footerSize {
		if stored, computed := checksums(rest); stored == computed || stored == noChecksum {
			return rest
		}
	}
	return data
}

// IsPayload reports whether data starts as the payload of a set does. No text does, except
// that one type is a space, and so for that the version must follow.
func IsPayload(data []byte) bool {
	if len(data) <= footerSize {
		return false
	}
	if data[0] == typeExpiring {
		return versionOf(withoutNewline(data)) == forksVersion
	}
	return common.isSet(data[0]) || data[0] == opKeyMetadata
}

func versionOf(payload []byte) int {
	return int(binary.LittleEndian.Uint16(payload[len(payload)-footerSize:]))
}

// Seal makes a payload of a type and a value.
func Seal(body []byte) []byte {
	body = binary.LittleEndian.AppendUint16(body, version)
	return binary.LittleEndian.AppendUint64(body, updateChecksum(0, body))
}
