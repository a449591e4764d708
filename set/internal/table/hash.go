package table

import (
	"encoding/binary"
	"hash/maphash"
)

var seed = maphash.MakeSeed()

func hashOf[K Key](k K) uint64 {
	if !comparableAllocates {
		return maphash.Comparable(seed, k)
	}
	if v, isInt := any(k).(int64); isInt {
		return maphash.Bytes(seed, binary.LittleEndian.AppendUint64(make([]byte, 0, 8), uint64(v)))
	}
	return maphash.String(seed, any(k).(string))
}
