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
	removed []V      // the values that some change removes
	last    []action // the last action on each of those
}

// settle returns the edit for one key's changes, which is valid until the next call. It overwrites the values.
func (s *settler[V]) settle(values []V, actions []action) edit[V] {
	if !slices.ContainsFunc(actions, func(a action) bool { return a != insert }) {
		return edit[V]{inserted: sorted.Normalize(values)}
	}
	start := len(actions)
	for start > 0 && actions[start-1] != deleteKey {
		start--
	}
	values, actions = values[start:], actions[start:]
	s.removed = sorted.Normalize(appendWith(s.removed[:0], values, actions, remove))
	s.last = resized(s.last, len(s.removed))
	for i, v := range values {
		if at, found := sorted.Search(s.removed, v); found {
			s.last[at] = actions[i]
		}
	}
	removed := appendWith(s.removed[:0], s.removed, s.last, remove)
	inserted := sorted.Normalize(appendWith(values[:0], values, actions, insert))
	inserted = sorted.AppendDifference(inserted[:0], inserted, removed)
	return edit[V]{deletes: start > 0, inserted: inserted, removed: removed}
}

// appendWith appends the values that have an action. dst may start where they do.
func appendWith[V sorted.Integer](dst, values []V, actions []action, wanted action) []V {
	for i, a := range actions {
		if a == wanted {
			dst = append(dst, values[i])
		}
	}
	return dst
}
