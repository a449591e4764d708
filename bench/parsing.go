package main

import (
	"encoding/json"

	"github.com/intset/intset/dispatch"
)

func (s *suite) parsing() {
	heading("Decoding (ns per member)", columns("cell", "UnmarshalJSON", "UnmarshalText", "json.Unmarshal into a set", "json.Unmarshal into []int64"))
	var ratios summary
	for _, c := range standardCells() {
		sets := each(c.source().sets(streamLength/8/c.size, c.size).sets, intsetOf)
		asJSON := each(sets, func(s dispatch.Set) []byte { return must(s.MarshalJSON()) })
		asText := each(sets, func(s dispatch.Set) []byte { return must(s.MarshalText()) })
		decoding := func(inputs [][]byte, decode func(*dispatch.Set, []byte) error) contender {
			return timed(func() (members int) {
				var s dispatch.Set
				for _, data := range inputs {
					check(decode(&s, data))
					members += s.Len()
				}
				return members
			})
		}
		t := race(len(sets)*c.size,
			decoding(asJSON, (*dispatch.Set).UnmarshalJSON),
			decoding(asText, (*dispatch.Set).UnmarshalText),
			decoding(asJSON, func(s *dispatch.Set, data []byte) error { return json.Unmarshal(data, s) }),
			timed(func() (members int) {
				for _, data := range asJSON {
					var values []int64
					check(json.Unmarshal(data, &values))
					members += len(values)
				}
				return members
			}))
		row(c.String(), t)
		for i, name := range []string{"UnmarshalJSON", "UnmarshalText", "json.Unmarshal into a set"} {
			ratios.add(name+" vs []int64", t[3]/t[i])
		}
	}
	ratios.print()
}
