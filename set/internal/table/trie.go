package table

// A part holds the hashes that start with the same depth bits. It is a bucket, or else it
// divides them evenly among its parts, whose number is a power of two.
type part[V any] struct {
	parts []part[V]
	size  int32
	depth uint8
	scale uint8 // the sizes below are shifted up by this
	bucket[V]
}

const (
	mostParts = 32

	// LargestBucket is small, since each page of a scan goes through a whole bucket.
	LargestBucket = 255

	// A part is built anew when the average size of its parts leaves this range. At the
	// top of it, few buckets have yet overflowed.
	leastAverage, greatestAverage = 64, 208
)

// width returns how many hashes p has.
func (p *part[V]) width() int64 { return Hashes >> p.depth }

// indexAmong returns which of n equal shares of a part at some depth has a hash.
func indexAmong(n int, depth uint8, hash int32) int {
	return int(uint64(uint32(hash)<<1<<(depth&31)) * uint64(n) >> 32)
}

func (p *part[V]) indexOf(hash int32) int { return indexAmong(len(p.parts), p.depth, hash) }

func (p *part[V]) bucketOf(hash int32) *part[V] {
	for len(p.parts) > 0 {
		p = &p.parts[p.indexOf(hash)]
	}
	return p
}

// find returns k's value and its position in its bucket, or nil.
func (p *part[V]) find(k Key) (_ *V, position uint16) {
	l := p.bucketOf(k.hash)
	h := scatter(k.hash)
	if l.size == 0 {
		return nil, 0
	}
	for i := l.index.home(h); ; i = l.index.next(i) {
		g := &l.index.groups[i]
		for candidates := g.matching(h); candidates != 0; candidates &= candidates - 1 {
			position = g.positions[firstSlot(candidates)]
			if e := &l.entries[position]; e.Key == k.Name {
				return &e.Value, position
			}
		}
		if g.empties() != 0 {
			return nil, 0
		}
	}
}

func (p *part[V]) isFull() bool {
	if len(p.parts) == 0 {
		return p.size == LargestBucket<<p.scale
	}
	return len(p.parts) < mostParts && int(p.size) >= len(p.parts)*greatestAverage<<p.scale
}

// grow counts a new member on the way down, and returns its bucket, which has room.
func (p *part[V]) grow(hash int32) *part[V] {
	for ; ; p = &p.parts[p.indexOf(hash)] {
		if p.isFull() {
			p.rebuild(1)
		}
		p.size++
		if len(p.parts) == 0 {
			return p
		}
	}
}

func (p *part[V]) isSparse() bool { return int(p.size) < len(p.parts)*leastAverage<<p.scale }

// remove deletes the member at a position of the bucket for its hash.
func (p *part[V]) remove(hash int32, position uint16) {
	var sparse *part[V]
	for p.size--; len(p.parts) > 0; p.size-- {
		if sparse == nil && p.isSparse() {
			sparse = p
		}
		p = &p.parts[p.indexOf(hash)]
	}
	p.delete(position, hash)
	if sparse != nil {
		sparse.rebuild(0)
	}
}
