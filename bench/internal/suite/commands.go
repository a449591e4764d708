package suite

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/set"
)

// A command is run by a keyspace and by Redis, on the keys a and b.
type command struct {
	args  func(member string) []string
	local func(k *set.Keyspace, member string) int
}

func fixed(args ...string) func(string) []string { return func(string) []string { return args } }

// SADD and SREM come in this order, so that the sets end as they began.
var memberCommands = []command{
	{
		func(m string) []string { return []string{"sismember", "a", m} },
		func(k *set.Keyspace, m string) int { return kernel.Bit(k.SIsMember("a", m)) },
	},
	{
		func(m string) []string { return []string{"sadd", "a", m} },
		func(k *set.Keyspace, m string) int { return k.SAdd("a", m) },
	},
	{
		func(m string) []string { return []string{"srem", "a", m} },
		func(k *set.Keyspace, m string) int { return k.SRem("a", m) },
	},
}

var setCommands = []command{
	{fixed("smembers", "a"), func(k *set.Keyspace, _ string) int { return len(k.SMembers("a")) }},
	{fixed("sinter", "a", "b"), func(k *set.Keyspace, _ string) int { return len(k.SInter("a", "b")) }},
	{fixed("sintercard", "2", "a", "b"), func(k *set.Keyspace, _ string) int { return k.SInterCard(0, "a", "b") }},
	{fixed("sinterstore", "c", "a", "b"), func(k *set.Keyspace, _ string) int { return k.SInterStore("c", "a", "b") }},
	{fixed("sunionstore", "c", "a", "b"), func(k *set.Keyspace, _ string) int { return k.SUnionStore("c", "a", "b") }},
	{fixed("sdiffstore", "c", "a", "b"), func(k *set.Keyspace, _ string) int { return k.SDiffStore("c", "a", "b") }},
}

// timeCommands returns the keyspace's and the server's time for each command.
func (s *suite) timeCommands(commands []command, size, turns int) (ours, theirs []float64) {
	integers := workload.Cell{Bits: 32, Size: size}.Source().Distinct(size + size/2 + 8)
	values := workload.Each(integers, func(v int64) string { return strconv.FormatInt(v, 10) })
	a, b, strangers := values[:size], values[size/2:size+size/2], values[size+size/2:]
	k := set.NewKeyspace()
	k.SAdd("a", a...)
	k.SAdd("b", b...)
	var calls [][]string
	for range turns {
		for _, c := range commands {
			for _, m := range strangers {
				calls = append(calls, c.args(m))
			}
		}
	}
	stats := s.redis.TimePerCall(map[string][]string{"a": a, "b": b}, calls)

	elapsed := make([]time.Duration, len(commands))
	runs := 0
	for start := time.Now(); runs < turns || time.Since(start) < time.Duration(race.Rounds)*race.RoundTime; runs++ {
		for i, c := range commands {
			begun := time.Now()
			for _, m := range strangers {
				c.local(k, m)
			}
			elapsed[i] += time.Since(begun)
		}
	}
	for i, c := range commands {
		ours = append(ours, float64(elapsed[i])/float64(runs*len(strangers)))
		theirs = append(theirs, stats(c.args("")[0]))
	}
	return ours, theirs
}

func (s *suite) commands(sizes ...int) {
	columns := []string{"command"}
	rows := make([][]float64, len(memberCommands)+len(setCommands))
	for _, size := range sizes {
		ours, theirs := s.timeCommands(memberCommands, size, 1000)
		moreOurs, moreTheirs := s.timeCommands(setCommands, size, 1+20_000/size)
		ours, theirs = append(ours, moreOurs...), append(theirs, moreTheirs...)
		columns = append(columns, fmt.Sprint(size, " members"), fmt.Sprint("Redis, ", size))
		for i := range rows {
			rows[i] = append(rows[i], ours[i], theirs[i])
		}
	}
	s.Heading("Commands (ns per call)", columns...)
	for i, c := range slices.Concat(memberCommands, setCommands) {
		s.Row(strings.ToUpper(c.args("")[0]), rows[i])
	}
}
