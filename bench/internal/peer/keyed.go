package peer

import "slices"

// A ListMap has sorted, clipped lists.
type ListMap map[uint32][]uint32

// ListMapOf builds one of pairs.
func ListMapOf(pairs [][2]uint32) ListMap {
	m := ListMap{}
	for _, p := range pairs {
		m[p[0]] = append(m[p[0]], p[1])
	}
	return m.settled()
}

func (m ListMap) settled() ListMap {
	for k, list := range m {
		slices.Sort(list)
		m[k] = slices.Clip(slices.Clone(slices.Compact(list)))
	}
	return m
}

// Transpose returns the map from values to keys.
func (m ListMap) Transpose() ListMap {
	t := make(ListMap, len(m))
	for k, list := range m {
		for _, v := range list {
			t[v] = append(t[v], k)
		}
	}
	return t.settled()
}

// Flat is compressed sparse rows, for consecutive keys.
type Flat struct{ starts, values []uint32 }

// FlatOf builds one of pairs.
func FlatOf(keys int, pairs [][2]uint32) Flat {
	starts, values := make([]uint32, keys+2), make([]uint32, len(pairs))
	for _, p := range pairs {
		starts[p[0]+2]++
	}
	for k := range keys {
		starts[k+2] += starts[k+1]
	}
	for _, p := range pairs {
		values[starts[p[0]+1]] = p[1]
		starts[p[0]+1]++
	}
	kept, start := values[:0], uint32(0)
	for k, end := range starts[1 : keys+1] {
		slices.Sort(values[start:end])
		kept = append(kept, slices.Compact(values[start:end])...)
		start = end
		starts[k+1] = uint32(len(kept))
	}
	return Flat{starts[:keys+1], kept}
}

// Get returns a key's list.
func (f Flat) Get(k uint32) []uint32 { return f.values[f.starts[k]:f.starts[k+1]] }
