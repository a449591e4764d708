package rdb

import "fmt"

// A dialect is a family of servers that number their records alike. Nothing in a file
// or a payload names the server, so its version has to tell.
//
//	dialect  RDB versions  written by
//	common   1 to 11       Redis up to 7.2, and Valkey up to 8
//	forks    9             Dragonfly and KeyDB, which use different numbers
//	redis    12 to 16      Redis from 7.4
//	redis17  17            the newest Redis, which has those records and more
//	valkey   80 to 82      Valkey from 9
type dialect uint8

const (
	common dialect = iota // every dialect has these records
	forks
	redis
	redis17
	valkey
)

const forksVersion = 9

// The newest versions whose records have been checked.
const newestRedis, newestValkey = 17, 82

func dialectOf(version int) dialect {
	switch {
	case version >= 80:
		return valkey
	case version >= 17:
		return redis17
	case version >= 12:
		return redis
	case version == forksVersion:
		return forks
	}
	return common
}

// The types of a set's value.
const (
	TypePlain    = 2
	TypeIntset   = 11
	typeListpack = 20
	typeExpiring = 32 // Dragonfly's
)

func (d dialect) isSet(kind byte) bool {
	if d == forks {
		return kind == TypePlain || kind == TypeIntset || kind == typeExpiring
	}
	return kind == TypePlain || kind == TypeIntset || kind == typeListpack
}

// The opcodes that may say something about a set.
const (
	opKeyMetadata = 243
	opAux         = 250
	opSizeHints   = 251
	opExpiryInMS  = 252
	opExpiry      = 253
	opDatabase    = 254
	opEnd         = 255
)

// A record is what a byte starts, other than a set. One with no layout cannot be passed.
type record struct {
	name   string
	isKey  bool // a key comes before the layout; otherwise the byte is an opcode
	layout layout
	advice string // what to do about one that cannot be passed
}

func value(name string, parts ...layout) record { return record{name, true, sequence(parts...), ""} }

func opcode(name string, parts ...layout) record { return record{name, false, sequence(parts...), ""} }

func unreadable(name string) record { return record{name, true, nil, deleteTheKey} }

const (
	deleteTheKey = "delete the key from a copy of the database, and save that"
	useSaveRDB   = "have the server SAVE RDB"
	zset         = "sorted set (zset)"
)

var (
	expiringSet = record{"set whose members expire", true, nil, "take the expiry from its members, and save again"}
	compressed  = record{"compressed block of Dragonfly's own snapshot format", false, nil, useSaveRDB}
)

// records has every record but the sets, and the opcodes that File.Next reads itself.
var records = [...][256]record{
	common: {
		0: value("string", aString),

		1:  value("list", counted(aString)),
		10: value("list", aString),
		14: value("list", counted(aString)),
		18: value("list", counted(aLength, aString)),

		3:  value(zset, counted(aString, doubleAsText)),
		5:  value(zset, counted(aString, fixed(8))),
		12: value(zset, aString),
		17: value(zset, aString),

		4:  value("hash", counted(aString, aString)),
		9:  value("hash", aString),
		13: value("hash", aString),
		16: value("hash", aString),

		6: unreadable("module value from before Redis 4.0's release"),
		7: value("module value", aLength, moduleItems),

		15: value("stream", streamOf(1)),
		19: value("stream", streamOf(2)),
		21: value("stream", streamOf(3)),

		107: opcode("Redis Enterprise's note on the next key", aLength),
		121: opcode("Redis Enterprise's note on the next key", aLength),

		244: opcode("cluster slot's size", lengths(3)),
		245: opcode("library of functions", aString),
		246: {"function of a Redis 7.0 release candidate", false, nil,
			"run FUNCTION FLUSH on a copy of the database, and save that"},
		247:         opcode("module's own data", aLength, moduleItems),
		248:         opcode("next key's idle time", aLength),
		249:         opcode("next key's frequency of use", fixed(1)),
		opAux:       opcode("aux field", auxField),
		opSizeHints: opcode("database's size", lengths(2)),
	},
	forks: {
		// Dragonfly's.
		20:  value("JSON document", aString),
		22:  value("hash", counted(aString, aString, milliseconds)),
		30:  value("JSON document", aString),
		31:  value("hash", counted(aString, aString, aString)),
		33:  value("Bloom filter", aLength, fixed(16), lengths(3), counted(aLength, aString)),
		34:  value("Bloom filter", aLength, fixed(16), lengths(3), counted(aLength, chunks)),
		35:  value("count-min sketch", sketchCounters),
		36:  value("top-k", lengths(4), fixed(8), counted(aString, aLength), aString),
		37:  value("cuckoo filter", lengths(6), counted(chunks)),
		201: compressed,
		202: compressed,
		220: opcode("next key's flags", dragonflyFlags),
		224: {"chunk of Dragonfly's own snapshot format", false, nil, useSaveRDB},

		// KeyDB's. It also keeps members' expiries in aux fields: see expiry.go.
		64: value("cron job", aString, milliseconds, milliseconds, counted(aString), counted(aString)),
	},
	redis: {
		// Hashes whose fields expire. The first two are a release candidate's.
		22: value("hash", counted(aLength, aString, aString)),
		23: value("hash", aString),
		24: value("hash", milliseconds, counted(aLength, aString, aString)),
		25: value("hash", milliseconds, aString),

		26: value("stream", streamOf(4)),
		27: value("stream", streamOf(5)),
		28: value("sparse array", sparseArray),

		// Hashes that share their field names. Only payloads have 29 and 31.
		29:  unreadable("hash"),
		30:  value("hash", aString),
		31:  unreadable("hash"),
		32:  value("hash", templatedHash),
		242: opcode("hash template", hashTemplate),

		34: expiringSet,
		35: expiringSet,

		241:           opcode("next key may not be evicted"),
		opKeyMetadata: opcode("next key's metadata", keyMetadata),
	},
	redis17: {
		// Some builds of earlier versions have the rate limiter as 33.
		33: value("bitmap", aLength, aString),
		36: value("rate limiter", aLength),
	},
	valkey: {
		22:  value("hash", counted(aString, aString, milliseconds)),
		23:  value("path hash", counted(aString, counted(aString, aString))),
		24:  expiringSet,
		243: opcode("slots that are being imported", aString, counted(lengths(2))),
	},
}

// record returns what code starts. It has no name if that is unknown.
func (d dialect) record(code byte) *record {
	if shared := &records[common][code]; shared.name != "" {
		return shared
	}
	if d == redis17 && records[d][code].name == "" {
		d = redis
	}
	return &records[d][code]
}

// refusal says why a payload of this type cannot be read as a set.
func (d dialect) refusal(kind byte) string {
	const firstVendorType, lastVendorType = 22, 37
	switch r := d.record(kind); {
	case r.name == expiringSet.name:
		return fmt.Sprintf("holds a %s (RDB type %d), which is not supported", r.name, kind)
	case r.isKey:
		return fmt.Sprintf("holds a %s (RDB type %d), not a set", r.name, kind)
	case firstVendorType <= kind && kind <= lastVendorType:
		return fmt.Sprintf("has RDB type %d, which is not supported: its meaning depends on the vendor, and it may be a %s",
			kind, expiringSet.name)
	}
	return fmt.Sprintf("has unknown RDB type %d", kind)
}
