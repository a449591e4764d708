package workload

import (
	"io/fs"
	"math/rand/v2"
	"path"
	"regexp"
	"slices"

	"github.com/intset/intset/bench/internal/must"
	"github.com/intset/intset/internal/block"
)

// A Query asks for the values that some list of each union has, and that no excluded list has.
type Query struct {
	Unions   [][][]uint32 // the smallest first
	Excluded [][]uint32
	From     uint32 // where a page starts
	Page     int
	Number   int // among those of its kind
}

// A QueryKind is many queries of one shape.
type QueryKind struct {
	Name    string
	Queries []Query
}

type union = [][]uint32

// newKind draws queries over values up to a limit, each with a page of 20 to 100 from a random cursor.
func newKind(name string, limit int, draw func(*rand.Rand) (unions []union, excluded union)) QueryKind {
	k := QueryKind{name, make([]Query, 300)}
	random := rand.New(rand.NewPCG(6, 6))
	size := func(u union) (n int) {
		for _, list := range u {
			n += len(list)
		}
		return n
	}
	for i := range k.Queries {
		unions, excluded := draw(random)
		slices.SortFunc(unions, func(a, b union) int { return size(a) - size(b) })
		k.Queries[i] = Query{unions, excluded, uint32(random.IntN(limit)), 20 + random.IntN(81), i}
	}
	return k
}

// LabelQueries are over series that have a value for each of some labels.
func LabelQueries(series int) []QueryKind {
	random := rand.New(rand.NewPCG(7, 7))
	label := func(values int, valueOf func(series int) int) func(*rand.Rand, int) union {
		lists := make(union, values)
		for s := range series {
			v := valueOf(s)
			lists[v] = append(lists[v], uint32(s))
		}
		return func(r *rand.Rand, n int) union {
			return Each(r.Perm(values)[:n], func(v int) []uint32 { return lists[v] })
		}
	}
	evenly := func(values int) func(*rand.Rand, int) union {
		return label(values, func(int) int { return random.IntN(values) })
	}
	name, environment, code, method := evenly(1000), evenly(4), evenly(10), evenly(6)
	pod := label(5000, func(s int) int { return s * 5000 / series }) // whose series were made together
	return []QueryKind{
		newKind("a rare label and a common one", series, func(r *rand.Rand) ([]union, union) {
			return []union{name(r, 1), environment(r, 1)}, nil
		}),
		newKind("two common ones less a third", series, func(r *rand.Rand) ([]union, union) {
			return []union{code(r, 1), method(r, 1)}, environment(r, 1)
		}),
		newKind("a rare one and two small unions", series, func(r *rand.Rand) ([]union, union) {
			return []union{name(r, 1), code(r, 3), method(r, 2)}, nil
		}),
		newKind("one and a union of 1,000 runs", series, func(r *rand.Rand) ([]union, union) {
			return []union{code(r, 1), pod(r, 1000)}, nil
		}),
		newKind("a union of 30 less a common one", series, func(r *rand.Rand) ([]union, union) {
			return []union{name(r, 30)}, environment(r, 1)
		}),
	}
}

var word = regexp.MustCompile(`[A-Za-z]{5,20}`)

// WordQueries look for words of some Go source by their trigrams, in an index of its files.
func WordQueries(source fs.FS) QueryKind {
	index := make([][]uint32, 1<<21)
	files := uint32(0)
	var words [][]byte
	trigram := func(text []byte) *[]uint32 { return &index[int(text[0]&127)<<14|int(text[1]&127)<<7|int(text[2]&127)] }
	must.Succeed(fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Ext(name) != ".go" {
			return err
		}
		text := must.Have(fs.ReadFile(source, name))
		for i := range len(text) - 2 {
			if list := trigram(text[i:]); len(*list) == 0 || (*list)[len(*list)-1] != files {
				*list = append(*list, files)
			}
		}
		if found := word.Find(text[len(text)/2:]); found != nil {
			words = append(words, slices.Clone(found))
		}
		files++
		return nil
	}))
	return newKind("a word by its trigrams", int(files), func(r *rand.Rand) (unions []union, _ union) {
		for text := words[r.IntN(len(words))]; len(text) >= 3; text = text[1:] {
			unions = append(unions, union{*trigram(text)})
		}
		return unions, nil
	})
}

// Suggestions ask for friends of friends who are not yet friends.
func (w GraphWork) Suggestions() QueryKind {
	lists := Each(Lists[int64](w.Graph), func(friends []int64) []uint32 { return block.Cast[uint32](Sorted[int32](friends)) })
	return newKind("friends of friends, "+w.Name, w.Len(), func(r *rand.Rand) ([]union, union) {
		user := w.Users[r.IntN(len(w.Users))]
		return []union{Each(lists[user], func(friend uint32) []uint32 { return lists[friend] })}, union{lists[user]}
	})
}
