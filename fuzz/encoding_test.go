package fuzz

import "strconv"

func decimal[E integer](members []E, separator byte) string {
	var text []byte
	for _, v := range members {
		text = append(text, separator)
		if v < 0 {
			text = strconv.AppendInt(text, int64(v), 10)
		} else {
			text = strconv.AppendUint(text, uint64(v), 10)
		}
	}
	return string(text[min(1, len(text)):])
}

func (m *machine[S, E, P]) roundTrip(r *register[S, E]) {
	if form := m.byte() % 6; form < 3 || r.blob == nil {
		m.throughText(r, form%3)
	} else {
		m.throughBlob(r, form == 3)
	}
}

func (m *machine[S, E, P]) throughText(r *register[S, E], form int) {
	written, read := P(&r.set), P.UnmarshalText
	var data []byte
	var err error
	switch form {
	case 0:
		data, err = written.MarshalJSON()
		expect(m, "JSON", string(data), "["+decimal(r.members, ',')+"]")
		read = P.UnmarshalJSON
	case 1:
		data, err = written.AppendText([]byte(";"))
		expect(m, "text", string(data), ";"+decimal(r.members, ','))
	default:
		data = []byte(written.String())
		expect(m, "String", string(data), "{"+decimal(r.members, ' ')+"}")
	}
	m.must(err)
	m.must(read(written, data))
	r.model = newModel(m.narrowest, r.members)
}

func (m *machine[S, E, P]) throughBlob(r *register[S, E], copied bool) {
	misalignment := m.byte() % 8
	set := P(&r.set)
	blob, err := set.MarshalBinary()
	m.must(err)
	expectBytes(m, "MarshalBinary", blob, r.blob)
	if copied {
		m.must(set.UnmarshalBinary(blob))
		clear(blob)
	} else {
		m.throughView(r, blob, misalignment)
	}
	if n := len(r.members); n > 0 && stored(r.members[n-1]) != int64(r.members[n-1]) {
		r.model = newModel(m.narrowest, r.members)
	}
}

func (m *machine[S, E, P]) throughView(r *register[S, E], blob []byte, misalignment int) {
	var err error
	set := P(&r.set)
	data := append(make([]byte, misalignment, misalignment+2*len(blob)), blob...)[misalignment:]
	m.viewed = append(m.viewed, [2][]byte{data, r.blob})
	if misalignment%2 == 0 {
		*set, err = m.view(data)
	} else {
		_, rest, cutShort := m.viewFirst(data[:len(data)-1])
		expect(m, "ViewFirst refuses a cut blob", cutShort != nil && rest == nil, true)
		disordered := []byte{2, 0, 0, 0, 2, 0, 0, 0, 7, 0, 5, 0}
		_, rest, damaged := m.viewFirst(append(disordered, blob...))
		expect(m, "ViewFirst refuses a damaged blob", damaged != nil && rest == nil, true)
		*set, rest, err = m.viewFirst(append(data, blob...))
		expectBytes(m, "ViewFirst's rest", rest, blob)
	}
	m.must(err)
}
