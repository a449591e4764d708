package multimap

import (
	"slices"

	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/sorted"
)

// An action is what a change does.
type action uint8

const (
	insert action = iota
	remove
	deleteKey // its value means nothing
)

// changes are a key, a value and an action for each of some changes.
type changes[K, V sorted.Integer] struct {
	keys    []K
	values  []V
	actions []action // nil if all are inserts
}

func (c *changes[K, V]) len() int { return len(c.keys) }

func (c *changes[K, V]) action(i int) action {
	if c.actions == nil {
		return insert
	}
	return c.actions[i]
}

// slice returns those from one index up to another.
func (c *changes[K, V]) slice(from, to int) changes[K, V] {
	some := changes[K, V]{keys: c.keys[from:to], values: c.values[from:to]}
	if c.actions != nil {
		some.actions = c.actions[from:to]
	}
	return some
}

// cutAfter returns those of some sorted changes whose keys are up to a position, and the others.
func (c *changes[K, V]) cutAfter(last uint64) (upTo, after changes[K, V]) {
	n := c.len()
	if position(c.keys[n-1]) > last {
		i, _ := slices.BinarySearchFunc(c.keys, last, func(k K, last uint64) int {
			return 2*kernel.Bit(position(k) > last) - 1
		})
		n = i
	}
	return c.slice(0, n), c.slice(n, c.len())
}

// An edit is what a key's changes come to. Its lists have no value in common.
type edit[V sorted.Integer] struct {
	deletes           bool // all of the old values
	inserted, removed []V
}

// A settler makes edits. Its slices are working memory.
type settler[V sorted.Integer] struct {
	inserted, removed []V
	disputed          []V      // the values that are both inserted and removed
	verdicts          []action // the last for each of those
}

// settle returns the edit for one key's changes, which is valid until the next call. It may reorder the values.
func (s *settler[V]) settle(values []V, actions []action) (e edit[V]) {
	if !slices.ContainsFunc(actions, func(a action) bool { return a != insert }) {
		return edit[V]{inserted: sorted.Normalize(values)}
	}
	start := len(actions)
	for start > 0 && actions[start-1] != deleteKey {
		start--
	}
	values, actions = values[start:], actions[start:]
	s.inserted = sorted.Normalize(appendWith(s.inserted[:0], values, actions, insert))
	s.removed = sorted.Normalize(appendWith(s.removed[:0], values, actions, remove))
	s.disputed = sorted.AppendIntersection(s.disputed[:0], s.inserted, s.removed)
	if len(s.disputed) > 0 {
		s.settleDisputes(values, actions)
	}
	return edit[V]{deletes: start > 0, inserted: s.inserted, removed: s.removed}
}

// settleDisputes leaves each disputed value only in the list of its last action.
func (s *settler[V]) settleDisputes(values []V, actions []action) {
	s.verdicts = resized(s.verdicts, len(s.disputed))
	for i, v := range values {
		if at, isDisputed := sorted.Search(s.disputed, v); isDisputed {
			s.verdicts[at] = actions[i]
		}
	}
	removedLast := appendWith(values[:0], s.disputed, s.verdicts, remove)
	s.inserted = sorted.AppendDifference(s.inserted[:0], s.inserted, removedLast)
	s.removed = sorted.AppendDifference(s.removed[:0], s.removed, s.inserted)
}

// appendWith appends the values that have an action.
func appendWith[V sorted.Integer](dst, values []V, actions []action, wanted action) []V {
	n := 0
	for _, a := range actions {
		n += kernel.Bit(a == wanted)
	}
	dst = slices.Grow(dst, n)
	for i, a := range actions {
		if a == wanted {
			dst = append(dst, values[i])
		}
	}
	return dst
}
