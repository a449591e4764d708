package tier_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
	"github.com/intset/intset/internal/testkit"
)

var calibrate = flag.Bool("calibrate", false, "time each threshold of this machine's tiers at other values")

// A mix is operands of many sizes, around a threshold.
type mix struct {
	*rand.Rand
	sets   [][2]dispatch.Set
	values [][]int64
}

func (m *mix) draw(n int, span int64) []int64 {
	values := make([]int64, max(n, 1))
	for i := range values {
		values[i] = 1<<20 + m.Int64N(span)
	}
	return values
}

// upTo returns a size whose logarithm is uniform.
func (m *mix) upTo(most int) int { return int(math.Pow(float64(most), m.Float64())) }

// newMix has pairs of which the second is up to 128 times as long, and lists of values of every density.
func newMix() *mix {
	m := &mix{Rand: rand.New(rand.NewPCG(1, 1))}
	for range 1500 {
		n := m.upTo(128)
		longer := n * m.upTo(128)
		span := int64(3 * longer)
		m.sets = append(m.sets, [2]dispatch.Set{dispatch.Of(m.draw(n, span)...), dispatch.Of(m.draw(longer, span)...)})
		n = m.upTo(1024)
		m.values = append(m.values, m.draw(n, int64(n*m.upTo(4096))))
	}
	return m
}

// A trial is the work on one of a mix's items that a threshold decides.
type trial struct {
	name   string
	values []int
	run    func(m *mix, i int)
}

var skews = []int{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64}

func union(m *mix, i int) { m.sets[i][0].Union(m.sets[i][1]) }

func intersection(m *mix, i int) { m.sets[i][0].Intersection(m.sets[i][1]) }

func toggle(m *mix, i int) { m.sets[i][0].SymmetricDifference(m.sets[i][1]) }

func of(m *mix, i int) { dispatch.Of(m.values[i]...) }

var trials = []trial{
	{"Short", []int{0, 32, 64, 128, 256, 512, 1024}, intersection},
	{"ScanSkew", append([]int{0}, skews...), func(m *mix, i int) { m.sets[i][0].Intersects(m.sets[i][1]) }},
	{"ProbeSkew", skews, intersection},
	{"LocateSkew", skews, func(m *mix, i int) { m.sets[i][1].Difference(m.sets[i][0]) }},
	{"SpliceSkew", skews, union},
	{"UnsharedSkew", skews, toggle},
	{"WidestUnited", []int{0, 4}, union},
	{"WidestUnshared", []int{0, 4}, toggle},
	{"MostRanked", []int{16, 24, 32, 48, 64}, of},
	{"MostMerged", []int{0, 64, 128, 256}, of},
	{"DenseBitmap", []int{1, 2, 3, 4, 8, 16}, of},
	{"MostShifted", []int{0, 64, 128, 256, 512, 1024}, func(m *mix, i int) {
		if s := &m.sets[i][0]; s.Insert(m.values[i][0]) {
			s.Remove(m.values[i][0])
		}
	}},
	{"CountsPerMember", []int{8, 24, 64, 192, 512}, func(m *mix, i int) {
		s := dispatch.Of(m.values[i]...)
		dispatch.AtLeast(2, s, s, s)
	}},
}

// TestCalibrate prints, for each value, the time as a percentage of the best. A star marks the one in the table.
func TestCalibrate(t *testing.T) {
	rounds, m := 15, newMix()
	if !*calibrate {
		rounds, m.sets = 1, m.sets[:20]
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	testkit.EachTier(t, func(t *testing.T) {
		for _, each := range trials {
			field := reflect.ValueOf(&kernel.Thresholds).Elem().FieldByName(each.name)
			if !field.IsValid() {
				t.Fatalf("there is no threshold %s", each.name)
			}
			current, times := field.Int(), slices.Repeat([]time.Duration{time.Hour}, len(each.values))
			for round := range rounds * len(times) {
				field.SetInt(int64(each.values[round%len(times)]))
				if *calibrate {
					runtime.GC()
				}
				start := time.Now()
				for i := range m.sets {
					each.run(m, i)
				}
				times[round%len(times)] = min(times[round%len(times)], time.Since(start))
			}
			field.SetInt(current)
			line := fmt.Sprintf("%-12v %-16s", kernel.Active(), each.name)
			for i, value := range each.values {
				line += fmt.Sprintf(" %d%s: %d%%", value, strings.Repeat("*", kernel.Bit(int64(value) == current)), 100*times[i]/max(slices.Min(times), 1))
			}
			if *calibrate {
				fmt.Println(line)
			}
		}
	})
}
