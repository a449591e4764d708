package rdb

import (
	"errors"
	"fmt"
	"math"
)

// An lzfRun is either literal bytes, or a copy of earlier output.
type lzfRun struct {
	literal          []byte
	distance, length int
}

// nextRun splits a run off data, which is not empty. It fails if the run is cut short.
func nextRun(data []byte) (run lzfRun, rest []byte, ok bool) {
	control, data := int(data[0]), data[1:]
	length := control >> 5
	if length == 0 {
		if control >= len(data) {
			return run, nil, false
		}
		return lzfRun{literal: data[:control+1]}, data[control+1:], true
	}
	if length == 7 && len(data) > 0 {
		length += int(data[0])
		data = data[1:]
	}
	if len(data) == 0 {
		return run, nil, false
	}
	return lzfRun{distance: control&0x1F<<8 + int(data[0]) + 1, length: length + 2}, data[1:], true
}

// decompress expands LZF data. It first checks that the data really yields size
// bytes, so a false size allocates nothing. A true one is at most 88 times the data's.
func decompress(data []byte, size uint64) ([]byte, error) {
	var total uint64
	for rest := data; len(rest) > 0; {
		run, after, ok := nextRun(rest)
		if !ok {
			return nil, errors.New("LZF data is truncated")
		}
		if uint64(run.distance) > total {
			return nil, errors.New("LZF data refers to bytes before its start")
		}
		total += uint64(len(run.literal) + run.length)
		rest = after
	}
	if total != size {
		return nil, fmt.Errorf("LZF data declares a length of %d bytes, but holds %d", size, total)
	}
	if size > math.MaxInt {
		return nil, fmt.Errorf("LZF data of length %d is too long for this platform", size)
	}

	out := make([]byte, 0, size)
	for len(data) > 0 {
		var run lzfRun
		run, data, _ = nextRun(data)
		out = append(out, run.literal...)
		for from, left := len(out)-run.distance, run.length; left > 0; {
			n := min(left, len(out)-from) // a copy may overlap its own output
			out = append(out, out[from:from+n]...)
			left -= n
		}
	}
	return out, nil
}
