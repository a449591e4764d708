// Package rdb reads and writes the payloads of Redis's DUMP and RESTORE for sets:
//
//	type byte | value | RDB version, uint16 | CRC-64 of all before it
package rdb

import (
	"encoding/binary"
	"hash/crc64"

	"github.com/intset/intset/internal/fault"
)

const (
	typePlain    = 2
	typeIntset   = 11
	typeListpack = 20

	// version is the oldest that has intsets and DUMP. A server refuses
	// versions above its own, and Valkey also refuses 12 to 79.
	version = 6

	checksumSize = 8
	footerSize   = 2 + checksumSize
)

var otherTypes = map[byte]string{
	0: "string",
	1: "list", 10: "list", 14: "list", 18: "list",
	3: "sorted set (zset)", 5: "sorted set (zset)", 12: "sorted set (zset)", 17: "sorted set (zset)",
	4: "hash", 9: "hash", 13: "hash", 16: "hash", 22: "hash", 23: "hash", 24: "hash", 25: "hash",
	6: "module value", 7: "module value",
	15: "stream", 19: "stream", 21: "stream",
}

var jones = crc64.MakeTable(0x95AC9329AC4BC9B5)

// Checksum returns Redis's CRC-64. Unlike hash/crc64's, it is not inverted
// before and after.
func Checksum(data []byte) uint64 { return ^crc64.Update(^uint64(0), jones, data) }

// open checks the envelope, and returns the type and a reader of the value.
func open(payload []byte) (byte, *reader, error) {
	if len(payload) <= footerSize {
		return 0, nil, fault.Invalid("payload is truncated: %d bytes are too few for a type, a version and a checksum", len(payload))
	}
	covered := len(payload) - checksumSize
	if stored, computed := binary.LittleEndian.Uint64(payload[covered:]), Checksum(payload[:covered]); stored != computed {
		return 0, nil, fault.Invalid("payload's CRC checksum is %016x, not %016x: it is corrupt, truncated or has trailing bytes", stored, computed)
	}
	kind := payload[0]
	if name, known := otherTypes[kind]; known {
		return 0, nil, fault.Invalid("payload holds a %s (RDB type %d), not a set", name, kind)
	}
	if kind != typePlain && kind != typeIntset && kind != typeListpack {
		return 0, nil, fault.Invalid("payload has unknown RDB type %d", kind)
	}
	return kind, &reader{name: "payload", data: payload[:len(payload)-footerSize], at: 1}, nil
}

func seal(body []byte) []byte {
	body = binary.LittleEndian.AppendUint16(body, version)
	return binary.LittleEndian.AppendUint64(body, Checksum(body))
}
