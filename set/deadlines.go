package set

import (
	"container/heap"
	"slices"
	"strings"
	"time"

	"github.com/intset/intset/set/internal/rdb"
	"github.com/intset/intset/set/internal/table"
)

// A clock is the time of one command, in milliseconds since 1970. It is read when it is first needed, so a
// command on keys with no expiry never asks for the time, and one on several keys sees one moment.
type clock int64

func (c *clock) read() int64 {
	if *c == 0 {
		*c = clock(time.Now().UnixMilli())
	}
	return int64(*c)
}

// An expiring is what the table has for a key with an expiry. An open save may be reading its set and its
// time, so a change to either makes a new one.
type expiring struct {
	set   stored
	at    int64
	name  string
	index int // among the shard's deadlines
}

// hasExpired follows Redis, where a key lives through the millisecond of its expiry.
func (e *expiring) hasExpired(now *clock) bool { return now.read() > e.at }

func (s stored) hasExpired(now *clock) bool {
	e := s.Second()
	return e != nil && e.hasExpired(now)
}

// expiry returns the time in milliseconds since 1970, or rdb.Never.
func (s stored) expiry() int64 {
	if e := s.Second(); e != nil {
		return e.at
	}
	return rdb.Never
}

// reschedule returns what to store for a set and its expiry, in the place of old, which may be nil.
func (sh *shard) reschedule(key table.Key, old *expiring, set stored, at int64) (s stored) {
	switch {
	case at == rdb.Never:
		sh.unschedule(old)
		return set
	case old == nil:
		if sh.deadlines == nil {
			sh.deadlines = new(deadlines)
		}
		e := &expiring{set: set, at: at, name: strings.Clone(key.Name)}
		heap.Push(sh.deadlines, e)
		s.SetSecond(e)
	case old.set == set && old.at == at:
		s.SetSecond(old)
	default:
		e := &expiring{set: set, at: at, name: old.name, index: old.index}
		(*sh.deadlines)[e.index] = e
		heap.Fix(sh.deadlines, e.index)
		s.SetSecond(e)
	}
	return s
}

func (sh *shard) unschedule(e *expiring) {
	heap.Remove(sh.deadlines, e.index)
	if sh.deadlines.Len() == 0 {
		sh.deadlines = nil
	}
}

// deadlines are a heap of a shard's keys that expire, the earliest first. A nil pointer has none.
type deadlines []*expiring

// countExpired visits only those that have, and their children in the heap.
func (d *deadlines) countExpired(now *clock) int { return d.countExpiredFrom(0, now) }

func (d *deadlines) countExpiredFrom(i int, now *clock) int {
	if i >= d.Len() || !(*d)[i].hasExpired(now) {
		return 0
	}
	return 1 + d.countExpiredFrom(2*i+1, now) + d.countExpiredFrom(2*i+2, now)
}

// These are for container/heap.

func (d *deadlines) Len() int {
	if d == nil {
		return 0
	}
	return len(*d)
}

func (d *deadlines) Less(i, j int) bool { return (*d)[i].at < (*d)[j].at }

func (d *deadlines) Swap(i, j int) {
	all := *d
	all[i], all[j] = all[j], all[i]
	all[i].index, all[j].index = i, j
}

func (d *deadlines) Push(x any) {
	e := x.(*expiring)
	e.index = len(*d)
	*d = append(*d, e)
}

func (d *deadlines) Pop() any {
	last := len(*d) - 1
	e := (*d)[last]
	*d = slices.Delete(*d, last, last+1)
	if len(*d) < cap(*d)/4 {
		*d = slices.Clone(*d)
	}
	return e
}
