package rdb

import (
	"cmp"
	"fmt"
)

// The types of a set's value.
const (
	TypePlain    = 2
	TypeIntset   = 11
	typeListpack = 20
)

func isSet(kind byte) bool { return kind == TypePlain || kind == TypeIntset || kind == typeListpack }

// A vendor gives the type numbers from 22 up their meaning.
type vendor uint8

const (
	anyVendor vendor = iota // versions up to 11, which all servers share
	redis
	valkey
)

// vendorOf tells by an RDB version: Valkey leaves 12 to 79 to Redis.
func vendorOf(version int) vendor {
	switch {
	case version >= 80:
		return valkey
	case version >= 12:
		return redis
	}
	return anyVendor
}

const (
	expiringSet = "set whose members expire"

	// Other vendors' types start here, and have been seen up to lastVendorType.
	firstVendorType, lastVendorType = 22, 36
)

var typeNames = map[vendor]map[byte]string{
	anyVendor: {
		0: "string",
		1: "list", 10: "list", 14: "list", 18: "list",
		3: "sorted set (zset)", 5: "sorted set (zset)", 12: "sorted set (zset)", 17: "sorted set (zset)",
		4: "hash", 9: "hash", 13: "hash", 16: "hash",
		6: "module value", 7: "module value",
		15: "stream", 19: "stream", 21: "stream",
	},
	redis:  {22: "hash", 23: "hash", 24: "hash", 25: "hash", 26: "stream", 27: "stream", 28: "sparse array", 34: expiringSet, 35: expiringSet},
	valkey: {22: "hash", 24: expiringSet},
}

func (v vendor) nameOf(kind byte) string {
	return cmp.Or(typeNames[anyVendor][kind], typeNames[v][kind])
}

// refusal says why a value of this type cannot be read as a set.
func (v vendor) refusal(kind byte) string {
	switch name := v.nameOf(kind); {
	case name == expiringSet:
		return fmt.Sprintf("holds a %s (RDB type %d), which is not supported", name, kind)
	case name != "":
		return fmt.Sprintf("holds a %s (RDB type %d), not a set", name, kind)
	case firstVendorType <= kind && kind <= lastVendorType:
		return fmt.Sprintf("has RDB type %d, which is not supported: its meaning depends on the vendor, and it may be a %s", kind, expiringSet)
	}
	return fmt.Sprintf("has unknown RDB type %d", kind)
}
