package fuzz

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/multimap"
)

// FuzzMultimapFile damages a file, and then puts its length and its checksum right.
func FuzzMultimapFile(f *testing.F) {
	seed(f, 1500)
	memory := testkit.Guarded(f, 1<<20)
	f.Fuzz(func(t *testing.T, input []byte) {
		p := program(input)
		withSmallLeaves(t, &p)
		pick(&p,
			checkFile[int8, documentID], checkFile[documentID, int8], checkFile[uint8, int64],
			checkFile[int16, uint16], checkFile[uint16, int16], checkFile[uint32, uint32],
		)(t, p, memory)
	})
}

func checkFile[K, V integer](t *testing.T, p program, memory []byte) {
	const headerSize, trailerSize = 24, 8
	data := fileOf(t, version[K, V]{}.changed(t, &p).Map)
	for range pick(&p, 1, 1, 2, 8) {
		at := headerSize + (p.byte()*pick(&p, 1, 1, 9))%(len(data)-headerSize)
		data[at] = pick(&p, data[at]+1, data[at]-1, 0, 1, 0xFF, byte(p.byte()))
	}
	data = data[:max(len(data)-8*pick(&p, 0, 0, 0, 0, 1, 3), headerSize+trailerSize)]
	binary.LittleEndian.PutUint64(data[16:], uint64(len(data)))
	binary.LittleEndian.PutUint32(data[len(data)-4:], crc32.Checksum(data[:len(data)-4], crc32.MakeTable(crc32.Castagnoli)))

	viewed, _, viewErr := multimap.View[K, V](testkit.Beside(memory, data, false))
	read, err := multimap.Read[K, V](bytes.NewReader(data))
	if (err == nil) != (viewErr == nil) || err != nil && !errors.Is(err, multimap.ErrInvalid) || !read.Equal(viewed) {
		t.Fatalf("Read gives %v, and View %v", err, viewErr)
	}
	if viewed.Pairs() > 1<<13 { // a damaged run is long, and the model slow
		return
	}
	v := version[K, V]{viewed, map[K]map[V]bool{}}
	for k, list := range viewed.All() {
		for _, value := range list {
			v.put(k, value)
		}
	}
	v.check(t)
	v.changed(t, &p).check(t)
}
