package rdb

import (
	"encoding/binary"
	"hash/crc64"
	"sync"
)

// tables[k][b] is the CRC of the byte b and then k zeros. For this polynomial hash/crc64
// builds such tables anew in each call, and takes half as many bytes at a time.
var tables = sync.OnceValue(func() *[16]crc64.Table {
	t := &[16]crc64.Table{*crc64.MakeTable(0x95AC9329AC4BC9B5)}
	for k := 1; k < len(t); k++ {
		for b, sum := range t[k-1] {
			t[k][b] = t[0][byte(sum)] ^ sum>>8
		}
	}
	return t
})

// updateChecksum continues Redis's CRC-64 (Jones), which is not inverted before or after.
func updateChecksum(sum uint64, data []byte) uint64 {
	t := tables()
	for ; len(data) >= 16; data = data[16:] {
		x := sum ^ binary.LittleEndian.Uint64(data)
		y := data[8:16]
		sum = (t[7][y[0]] ^ t[6][y[1]] ^ t[5][y[2]] ^ t[4][y[3]] ^ t[3][y[4]] ^ t[2][y[5]] ^ t[1][y[6]] ^ t[0][y[7]]) ^
			(t[15][byte(x)] ^ t[14][byte(x>>8)] ^ (t[13][byte(x>>16)] ^ t[12][byte(x>>24)])) ^
			(t[11][byte(x>>32)] ^ t[10][byte(x>>40)] ^ (t[9][byte(x>>48)] ^ t[8][x>>56]))
	}
	for _, b := range data {
		sum = t[0][byte(sum)^b] ^ sum>>8
	}
	return sum
}
