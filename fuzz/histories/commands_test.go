package histories

import (
	"bytes"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"

	"github.com/intset/intset/set"
)

const keyCount = 4

var members = []string{"1", "2", "3", "70000", "word"}

// A state has, for each key, a bit for each member.
type state [keyCount]uint8

// An answer is a reply in the model's terms. A save's is a whole state.
type answer struct {
	n    int
	sets state
}

// A command is run on a keyspace, and foretold from a state.
type command struct {
	name  string
	run   func(*set.Keyspace) answer
	model func(*state) answer
}

func bitsOf(list []string) (mask uint8) {
	for _, m := range list {
		mask |= 1 << (slices.Index(members, m) & 7)
	}
	return mask
}

func number(n int) answer { return answer{n: n} }

func size(mask uint8) int { return bits.OnesCount8(mask) }

func exists(mask uint8) int { return min(size(mask), 1) }

func truth(b bool) answer {
	if b {
		return number(1)
	}
	return number(0)
}

// A yieldingFile lets other goroutines run in the middle of a save.
type yieldingFile struct{ bytes.Buffer }

func (f *yieldingFile) Write(p []byte) (int, error) {
	runtime.Gosched()
	return f.Buffer.Write(p)
}

func save(k *set.Keyspace, keys []string) (saved answer) {
	var file yieldingFile
	if err := k.WriteRDB(&file); err != nil {
		panic(err)
	}
	for e, err := range set.RDBEntries(&file) {
		if err != nil {
			panic(err)
		}
		saved.sets[slices.Index(keys, e.Key)] = bitsOf(slices.Collect(e.Set.All()))
	}
	return saved
}

// load returns a command that reads a file of two keys with one member.
func load(keys []string, a, b int, m string) command {
	var source set.Keyspace
	var file bytes.Buffer
	source.SAdd(keys[a], m)
	source.SAdd(keys[b], m)
	if err := source.WriteRDB(&file); err != nil {
		panic(err)
	}
	return command{"ReadRDB",
		func(k *set.Keyspace) answer { _, err := k.ReadRDB(&file, 0); return truth(err == nil) },
		func(s *state) answer { s[a], s[b] = bitsOf([]string{m}), bitsOf([]string{m}); return truth(true) }}
}

func randomCommand(random *rand.Rand, keys []string) command {
	order, m := random.Perm(keyCount), members[random.IntN(len(members))]
	a, b, c, bit := order[0], order[1], order[random.IntN(keyCount)], bitsOf([]string{m})
	add := command{"SADD",
		func(k *set.Keyspace) answer { return number(k.SAdd(keys[a], m, "1")) },
		func(s *state) answer { before := s[a]; s[a] |= bit | 1; return number(size(s[a] &^ before)) }}
	move := command{"SMOVE",
		func(k *set.Keyspace) answer { return truth(k.SMove(keys[a], keys[b], m)) },
		func(s *state) answer { had := s[a] & bit; s[a] &^= had; s[b] |= had; return number(size(had)) }}
	all := []command{add, add, add, move, move, move,
		{"SREM",
			func(k *set.Keyspace) answer { return number(k.SRem(keys[a], m)) },
			func(s *state) answer { had := s[a] & bit; s[a] &^= had; return number(size(had)) }},
		{"SMEMBERS",
			func(k *set.Keyspace) answer { return number(int(bitsOf(k.SMembers(keys[a])))) },
			func(s *state) answer { return number(int(s[a])) }},
		{"SUNION",
			func(k *set.Keyspace) answer { return number(int(bitsOf(k.SUnion(keys...)))) },
			func(s *state) answer { return number(int(s[0] | s[1] | s[2] | s[3])) }},
		{"SInterInts",
			func(k *set.Keyspace) answer { ints, _ := k.SInterInts(keys[a], keys[b]); return number(ints.Len()) },
			func(s *state) answer {
				common := s[a] & s[b]
				return number(size(common) * (1 - exists(common&bitsOf([]string{"word"}))))
			}},
		{"SUNIONSTORE",
			func(k *set.Keyspace) answer { return number(k.SUnionStore(keys[c], keys[a], keys[b])) },
			func(s *state) answer { s[c] = s[a] | s[b]; return number(size(s[c])) }},
		{"SINTERSTORE",
			func(k *set.Keyspace) answer { return number(k.SInterStore(keys[c], keys[a], keys[b])) },
			func(s *state) answer { s[c] = s[a] & s[b]; return number(size(s[c])) }},
		{"SDIFFSTORE",
			func(k *set.Keyspace) answer { return number(k.SDiffStore(keys[c], keys[a], keys[b])) },
			func(s *state) answer { s[c] = s[a] &^ s[b]; return number(size(s[c])) }},
		{"DEL",
			func(k *set.Keyspace) answer { return number(k.Del(keys[a], keys[b])) },
			func(s *state) answer { n := exists(s[a]) + exists(s[b]); s[a], s[b] = 0, 0; return number(n) }},
		{"EXISTS",
			func(k *set.Keyspace) answer { return number(k.Exists(keys[a], keys[b], keys[c])) },
			func(s *state) answer { return number(exists(s[a]) + exists(s[b]) + exists(s[c])) }},
		{"DBSIZE",
			func(k *set.Keyspace) answer { return number(k.DBSize()) },
			func(s *state) answer { return number(exists(s[0]) + exists(s[1]) + exists(s[2]) + exists(s[3])) }},
		{"KEYS",
			func(k *set.Keyspace) (found answer) {
				for _, key := range k.Keys("*") {
					found.sets[slices.Index(keys, key)]++
				}
				return found
			},
			func(s *state) answer {
				return answer{sets: state{min(s[0], 1), min(s[1], 1), min(s[2], 1), min(s[3], 1)}}
			}},
		{"WriteRDB",
			func(k *set.Keyspace) answer { return save(k, keys) },
			func(s *state) answer { return answer{sets: *s} }},
	}
	var chosen command
	if i := random.IntN(len(all) + 1); i < len(all) {
		chosen = all[i]
	} else {
		chosen = load(keys, a, b, m)
	}
	chosen.name = fmt.Sprintf("%s with keys %d, %d, %d and member %s", chosen.name, a, b, c, m)
	return chosen
}
