package main

import (
	"archive/zip"
	"cmp"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"github.com/intset/intset/dispatch"
)

// smallSet is the size up to which a real set is what this library is meant for.
const smallSet = 4096

func (s *suite) archives() []string { return must(filepath.Glob(filepath.Join(s.data, "*.zip"))) }

type dataSet struct {
	name string
	workload
}

// readDataSet reads a set of 32-bit values from each file, in the order of the
// numbers in their names.
func readDataSet(path string) dataSet {
	archive := must(zip.OpenReader(path))
	defer func() { _ = archive.Close() }()
	files := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool { return f.FileInfo().IsDir() })
	slices.SortFunc(files, func(a, b *zip.File) int {
		return cmp.Or(cmp.Compare(len(a.Name), len(b.Name)), cmp.Compare(a.Name, b.Name))
	})
	d := dataSet{strings.TrimSuffix(filepath.Base(path), ".zip"), workload{bits: 32}}
	for _, file := range files {
		var set dispatch.Set
		check(set.UnmarshalText(must(fs.ReadFile(archive, file.Name))))
		if set.Len() == 0 || set.Width() > 4 {
			panic(file.Name + ": want a set of 32-bit values that is not empty")
		}
		d.sets = append(d.sets, set.AppendTo(nil))
	}
	return d
}

// neighbours pairs each set with the next, if neither has more than limit members.
func (d dataSet) neighbours(limit int) pairs {
	p, members := pairs{bits: d.bits}, 0
	for i := range len(d.sets) - 1 {
		if a, b := d.sets[i], d.sets[i+1]; max(len(a), len(b)) <= limit {
			p.sets, members = append(p.sets, a, b), members+len(a)+len(b)+16
		}
	}
	p.repeats = 1 + (1<<19)/max(members, 1)
	return p
}

func (s *suite) real() {
	if s.data == "" {
		return
	}
	all := each(s.archives(), readDataSet)

	heading("Real data: Contains on a random set (ns)", columns("data"), tierColumns(), peerColumns[:redisPeerColumn], columns("vs fastest peer"))
	for _, d := range all {
		random, greatest := rand.New(rand.NewPCG(1, 1)), slices.Max(each(d.sets, slices.Max))
		ours, peers := new(suite).raceLookups("cold", d.withLookups(random, streamLength, 50, func() int64 { return random.Int64N(greatest + 2) }))
		row(d.name, slices.Concat(ours, peers[:redisPeerColumn]), fastest(peers)/ours[0])
	}

	heading("Real data: memory (bytes per member)", columns("data"), memoryColumns)
	for _, d := range all {
		meanLen := float64(len(slices.Concat(d.sets...))) / float64(len(d.sets))
		row(d.name, each(footprints(d.workload), func(bytes float64) float64 { return bytes / meanLen }))
	}

	for _, limit := range []int{smallSet, dispatch.MaxLen} {
		title := "Real data: all neighbouring pairs"
		if limit == smallSet {
			title = fmt.Sprintf("Real data: neighbouring pairs of up to %d members", limit)
		}
		algebraHeading(title+" (ns per pair)", "data")
		for _, d := range all {
			for op, t := range d.neighbours(limit).race() {
				row(d.name+", "+operations[op], t, advantage(t, 0))
			}
		}
	}
}
