package suite

import (
	"encoding/json"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/dispatch"
)

var encodingOperations = []operation{
	row("MarshalBinary",
		each(func(p *sets) int { return keepBytes(must.Have(p.b.MarshalBinary())) }),
		each(func(p *lists) int { return keepBytes(peer.AppendWords(make([]byte, 0, 8*len(p.b)), p.b)) })),
	row("AppendBinary",
		each(func(p *sets) int { return keepBytes(must.Have(p.b.AppendBinary(buffer))) }),
		each(func(p *lists) int { return keepBytes(peer.AppendWords(buffer, p.b)) })),
	row("UnmarshalBinary",
		each(func(p *sets) int { var c dispatch.Set; must.Succeed(c.UnmarshalBinary(p.blob)); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.ReadWords(make([]int64, 0, len(p.words)/8), p.words)) })),
	row("View()",
		each(func(p *sets) int { return must.Have(dispatch.View(p.blob)).Len() }),
		each(func(p *lists) int { return len(peer.ReadWords(room, p.words)) })),
	row("ViewFirst()",
		each(func(p *sets) int {
			s, rest, err := dispatch.ViewFirst(p.blob)
			return must.Have(s, err).Len() + len(rest)
		}),
		each(func(p *lists) int { return len(peer.ReadWords(room, p.words)) })),
	row("MarshalJSON",
		each(func(p *sets) int { return len(must.Have(p.b.MarshalJSON())) }),
		each(func(p *lists) int { return len(must.Have(json.Marshal(p.b))) }),
		each(func(p *lists) int { return len(append(peer.AppendDecimals([]byte{'['}, p.b), ']')) })),
	row("UnmarshalJSON",
		each(func(p *sets) int { var c dispatch.Set; must.Succeed(c.UnmarshalJSON(p.json)); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.ParseDecimals(p.json[1 : len(p.json)-1])) })),
	row("MarshalText",
		each(func(p *sets) int { return keepBytes(must.Have(p.b.MarshalText())) }),
		each(func(p *lists) int { return keepBytes(peer.AppendDecimals(nil, p.b)) })),
	row("AppendText",
		each(func(p *sets) int { return len(must.Have(p.b.AppendText(buffer))) }),
		each(func(p *lists) int { return len(peer.AppendDecimals(buffer, p.b)) })),
	row("UnmarshalText",
		each(func(p *sets) int { var c dispatch.Set; must.Succeed(c.UnmarshalText(p.text)); return keepSet(c) }),
		each(func(p *lists) int { return keepList(peer.ParseDecimals(p.text)) })),
}

var (
	keptBytes []byte
	buffer    = make([]byte, 0, 16<<10)
)

// keepBytes counts no bytes, since the contenders' forms differ in size.
func keepBytes(data []byte) int {
	keptBytes = data
	return min(len(keptBytes), 1)
}
