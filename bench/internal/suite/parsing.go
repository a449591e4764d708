package suite

import (
	"encoding/json"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
)

func (s *suite) parsing() {
	s.Heading("Decoding (ns per member)",
		report.Columns("cell", "UnmarshalJSON", "UnmarshalText", "json.Unmarshal into a set", "json.Unmarshal into []int64"))
	ratios := report.Summary{}
	for _, c := range workload.StandardCells() {
		sets := workload.Each(c.Source().Sets(workload.StreamLength/8/c.Size, c.Size).Sets, intsetOf)
		asJSON := workload.Each(sets, func(s dispatch.Set) []byte { return must.Have(s.MarshalJSON()) })
		asText := workload.Each(sets, func(s dispatch.Set) []byte { return must.Have(s.MarshalText()) })
		decoding := func(inputs [][]byte, decode func(*dispatch.Set, []byte) error) race.Contender {
			return race.Timed(func() (members int) {
				var s dispatch.Set
				for _, data := range inputs {
					must.Succeed(decode(&s, data))
					members += s.Len()
				}
				return members
			})
		}
		t := race.Run(len(sets)*c.Size,
			decoding(asJSON, (*dispatch.Set).UnmarshalJSON),
			decoding(asText, (*dispatch.Set).UnmarshalText),
			decoding(asJSON, func(s *dispatch.Set, data []byte) error { return json.Unmarshal(data, s) }),
			race.Timed(func() (members int) {
				for _, data := range asJSON {
					var values []int64
					must.Succeed(json.Unmarshal(data, &values))
					members += len(values)
				}
				return members
			}))
		s.Row(c.String(), t)
		for i, name := range []string{"UnmarshalJSON", "UnmarshalText", "json.Unmarshal into a set"} {
			ratios.Add(name+" vs []int64", t[3]/t[i])
		}
	}
	s.Summarize(ratios)
}
