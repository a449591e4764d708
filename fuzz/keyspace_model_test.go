package fuzz

import (
	"maps"
	"slices"
	"strconv"
	"time"
)

// A keyspaceModel is a map of maps, which keys have become hashtables, and when they expire.
type keyspaceModel struct {
	sets      map[string]map[string]bool
	hashtable map[string]bool
	expiry    map[string]time.Time
	limit     int
}

func isText(m string) bool {
	var digits [20]byte
	v, err := strconv.ParseInt(m, 10, 64)
	return err != nil || string(strconv.AppendInt(digits[:0], v, 10)) != m
}

func (k *keyspaceModel) add(key string, members ...string) int {
	if k.sets[key] == nil && len(members) > 0 {
		k.sets[key] = make(map[string]bool, len(members))
	}
	set, before := k.sets[key], len(k.sets[key])
	for _, m := range members {
		set[m] = true
	}
	if len(set) > k.limit || slices.ContainsFunc(members, isText) {
		k.hashtable[key] = true
	}
	return len(set) - before
}

func (k *keyspaceModel) remove(key string, members ...string) int {
	set, before := k.sets[key], len(k.sets[key])
	for _, m := range members {
		delete(set, m)
	}
	if len(set) == 0 {
		k.delete(key)
	}
	return before - len(set)
}

func (k *keyspaceModel) members(key string) []string {
	return slices.AppendSeq(make([]string, 0, len(k.sets[key])), maps.Keys(k.sets[key]))
}

func (k *keyspaceModel) store(key string, members []string) int {
	k.delete(key)
	return k.add(key, members...)
}

func (k *keyspaceModel) delete(key string) {
	delete(k.sets, key)
	delete(k.hashtable, key)
	delete(k.expiry, key)
}

// where returns the members for which keep is true, given which keys have them.
func (k *keyspaceModel) where(keys []string, keep func(in []bool) bool) []string {
	var kept []string
	sets, in := make([]map[string]bool, len(keys)), make([]bool, len(keys))
	for i, key := range keys {
		sets[i] = k.sets[key]
	}
	for first, key := range keys {
		if slices.Index(keys, key) < first {
			continue
		}
		for m := range sets[first] {
			for i, set := range sets {
				in[i] = i == first || set[m]
			}
			if slices.Index(in, true) == first && keep(in) {
				kept = append(kept, m)
			}
		}
	}
	return kept
}
