package fuzz

import (
	"maps"
	"slices"
	"strconv"
)

// A keyspaceModel is a map of maps, and which keys have become hashtables.
type keyspaceModel struct {
	sets      map[string]map[string]bool
	hashtable map[string]bool
	limit     int
}

func isCanonical(m string) bool {
	v, err := strconv.ParseInt(m, 10, 64)
	return err == nil && strconv.FormatInt(v, 10) == m
}

func (k *keyspaceModel) add(key string, members ...string) int {
	before := len(k.sets[key])
	for _, m := range members {
		if k.sets[key] == nil {
			k.sets[key] = map[string]bool{}
		}
		k.sets[key][m] = true
		if !isCanonical(m) || len(k.sets[key]) > k.limit {
			k.hashtable[key] = true
		}
	}
	return len(k.sets[key]) - before
}

func (k *keyspaceModel) remove(key string, members ...string) int {
	before := len(k.sets[key])
	for _, m := range members {
		delete(k.sets[key], m)
	}
	if len(k.sets[key]) == 0 {
		delete(k.sets, key)
		delete(k.hashtable, key)
	}
	return before - len(k.sets[key])
}

func (k *keyspaceModel) members(key string) []string { return slices.Sorted(maps.Keys(k.sets[key])) }

func (k *keyspaceModel) store(key string, members []string) int {
	k.remove(key, k.members(key)...)
	return k.add(key, members...)
}

// where returns the members for which keep is true, given which keys have them.
func (k *keyspaceModel) where(keys []string, keep func(in []bool) bool) []string {
	kept := map[string]bool{}
	for _, key := range keys {
		for m := range k.sets[key] {
			in := make([]bool, len(keys))
			for i := range keys {
				in[i] = k.sets[keys[i]][m]
			}
			if keep(in) {
				kept[m] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(kept))
}
