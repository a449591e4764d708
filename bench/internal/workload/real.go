package workload

import (
	"archive/zip"
	"cmp"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/dispatch"
)

// A DataSet is the real sets of one archive.
type DataSet struct {
	Name string
	Stream
}

// ReadDataSet reads a set of 32-bit values from each file, in the order of the
// numbers in their names.
func ReadDataSet(path string) DataSet {
	archive := must.Have(zip.OpenReader(path))
	defer func() { _ = archive.Close() }()
	files := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool { return f.FileInfo().IsDir() })
	slices.SortFunc(files, func(a, b *zip.File) int {
		return cmp.Or(cmp.Compare(len(a.Name), len(b.Name)), cmp.Compare(a.Name, b.Name))
	})
	d := DataSet{strings.TrimSuffix(filepath.Base(path), ".zip"), Stream{Bits: 32, IsReal: true}}
	for _, file := range files {
		var set dispatch.Set
		must.Succeed(set.UnmarshalText(must.Have(fs.ReadFile(archive, file.Name))))
		if set.Len() == 0 || set.Width() > 4 {
			panic(file.Name + ": want a set of 32-bit values that is not empty")
		}
		d.Sets = append(d.Sets, set.AppendTo(nil))
	}
	return d
}

// Neighbours pairs each set with the next, if neither has more than limit members.
func (d DataSet) Neighbours(limit int) Pairs {
	p := Pairs{Stream: Stream{Bits: d.Bits, IsReal: true}}
	members := 0
	for i := range len(d.Sets) - 1 {
		if a, b := d.Sets[i], d.Sets[i+1]; max(len(a), len(b)) <= limit {
			p.Sets = append(p.Sets, a, b)
			members = members + len(a) + len(b) + 16
		}
	}
	p.Repeats = 1 + (1<<19)/max(members, 1)
	return p
}
