package testkit

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"hash/crc64"
	"slices"
	"testing"
)

//go:embed testdata/redis-dumps.jsonl
var recorded []byte

// Hex is bytes that are hexadecimal in JSON.
type Hex []byte

// UnmarshalText decodes hexadecimal.
func (h *Hex) UnmarshalText(text []byte) (err error) {
	*h, err = hex.AppendDecode(nil, text)
	return err
}

// Unhex decodes hexadecimal, which may have spaces.
func Unhex(t testing.TB, text string) []byte {
	t.Helper()
	var h Hex
	if err := h.UnmarshalText(bytes.ReplaceAll([]byte(text), []byte(" "), nil)); err != nil {
		t.Fatal(err)
	}
	return h
}

// A Dump is a set that was built with SADD and SREM on Redis 7.0 or Valkey 8.
type Dump struct {
	Name, Server, Encoding string
	Payload                Hex   `json:"dump"`
	Members                []Hex `json:"members_hex"`
	Blob                   Hex   // of an intset, as is Ints
	Ints                   []int64
}

// Dumps returns the recorded sets.
func Dumps(t testing.TB) []Dump {
	t.Helper()
	var dumps []Dump
	for line := range bytes.Lines(recorded) {
		var d Dump
		if err := json.Unmarshal(line, &d); err != nil {
			t.Fatal(err)
		}
		dumps = append(dumps, d)
	}
	if len(dumps) == 0 {
		t.Fatal("no recorded dumps")
	}
	return dumps
}

// Sealed returns a payload: body, a version and the right checksum.
func Sealed(body []byte) []byte {
	payload := append(slices.Clone(body), 11, 0)
	return binary.LittleEndian.AppendUint64(payload, Checksum(payload))
}

// RDBFile returns a file: a header such as REDIS0011, the records, the end and the
// right checksum.
func RDBFile(header string, records []byte) []byte {
	file := append(append([]byte(header), records...), 0xFF)
	return binary.LittleEndian.AppendUint64(file, Checksum(file))
}

var jones = crc64.MakeTable(0x95AC9329AC4BC9B5)

// Checksum returns Redis's CRC-64, without the library's help.
func Checksum(data []byte) uint64 { return ^crc64.Update(^uint64(0), jones, data) }
