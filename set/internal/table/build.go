package table

import (
	"math/bits"
	"slices"

	"github.com/intset/intset/internal/block"
)

// A Builder makes tables of many members at once, with no spare room. It keeps its
// memory from one table to the next.
type Builder[V any] struct {
	entries []Entry[V]
	tickets []ticket
	spare   []ticket

	expectsMore bool // so the buckets get slack, and no key is a repeat
	repeat      int
}

// A ticket stands for an entry while the entries are divided.
type ticket struct{ hash, index int32 }

// Add gives the next table a member. It panics past block.MaxLen.
func (b *Builder[V]) Add(k Key, value V) {
	block.CheckLen(len(b.entries) + 1)
	b.tickets = append(b.tickets, ticket{k.hash, int32(len(b.entries))})
	b.entries = append(b.entries, Entry[V]{value, k.Name})
}

// Len returns how many members the next table has been given.
func (b *Builder[V]) Len() int { return len(b.entries) }

// Grow makes room for n more.
func (b *Builder[V]) Grow(n int) {
	b.tickets, b.entries = slices.Grow(b.tickets, n), slices.Grow(b.entries, n)
}

// Fill gives an empty table the members that were added since the last call. If a key is
// repeated, it returns the index of the first repeat, and otherwise -1.
func (b *Builder[V]) Fill(t *Table[V]) (repeat int) {
	b.repeat = -1
	b.build(&t.root, 0)
	b.entries, b.tickets = b.entries[:0], b.tickets[:0]
	return b.repeat
}

// rebuild divides p's members anew, as if there were some more. Only a part with up
// to about twenty buckets' worth is ever full or too empty.
func (p *part[V]) rebuild(more int) {
	b := Builder[V]{entries: make([]Entry[V], 0, p.size), tickets: make([]ticket, 0, p.size), expectsMore: true}
	p.buckets(0, func(l *part[V], _ int64) bool {
		for i, hash := range l.hashes {
			b.tickets = append(b.tickets, ticket{hash, int32(len(b.entries) + i)})
		}
		b.entries = append(b.entries, l.entries...)
		return true
	})
	b.build(p, more)
}

func (b *Builder[V]) build(p *part[V], more int) {
	if len(b.spare) < len(b.tickets) {
		b.spare = make([]ticket, cap(b.tickets))
	}
	b.divide(p, b.tickets, b.spare, len(b.tickets)+more)
}

// divide makes p the part for some tickets, shaped for n members. It overwrites spare.
func (b *Builder[V]) divide(p *part[V], tickets, spare []ticket, n int) {
	*p = part[V]{depth: p.depth, scale: p.scale}
	if n <= LargestBucket<<p.scale || p.width() == 1 { // so many in one hash are repeats
		b.fillBucket(p, tickets)
		return
	}
	shares := 1 << bits.Len(uint(n-1)/greatestAverage>>p.scale)
	shares = int(min(int64(shares), mostParts, p.width()))
	var next [mostParts + 1]int
	for _, t := range tickets {
		next[indexAmong(shares, p.depth, t.hash)+1]++
	}
	for i := range shares {
		next[i+1] += next[i]
	}
	starts := next
	for _, t := range tickets {
		i := indexAmong(shares, p.depth, t.hash)
		spare[next[i]] = t
		next[i]++
	}
	p.parts = make([]part[V], shares)
	for i := range p.parts {
		child, own := &p.parts[i], spare[starts[i]:starts[i+1]]
		child.depth = p.depth + uint8(bits.TrailingZeros(uint(shares)))
		child.scale = p.scale
		b.divide(child, own, tickets[starts[i]:], len(own))
		p.size += child.size
	}
}

func (b *Builder[V]) fillBucket(p *part[V], tickets []ticket) {
	if n := min(len(tickets), LargestBucket<<p.scale); b.expectsMore && n > 0 {
		p.bucket = newBucket[V](n+1, indexRoom(n))
	} else {
		p.bucket = newBucket[V](n, n)
	}
	for _, t := range tickets {
		e := &b.entries[t.index]
		if !b.expectsMore {
			if value, _ := p.find(Key{Name: e.Key, hash: t.hash}); value != nil {
				b.repeat = int(min(uint(b.repeat), uint(t.index)))
				continue
			}
		}
		p.push(*e, t.hash)
		p.size++
	}
}
