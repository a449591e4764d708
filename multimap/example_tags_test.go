package multimap_test

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"io"
	"sync"
	"sync/atomic"

	"github.com/intset/intset/multimap"
	"github.com/intset/intset/sorted"
)

// Tags are one version of an index. The fields are exported so that gob can store them.
type Tags struct {
	Names     []string // a tag's number is its index here
	Documents *multimap.Relation[uint32, uint32]
}

// A TagIndex lets any number of readers load a version while a writer makes the next.
type TagIndex struct {
	atomic.Pointer[Tags]
	numbers sync.Map // by name; versions only add to it
	writing sync.Mutex
}

// Tagged is the query for the documents that have a tag in a version.
func (x *TagIndex) Tagged(t *Tags, name string) (none sorted.Query[uint32]) {
	if number, ok := x.numbers.Load(name); ok {
		return t.Documents.ByKey().Any(number.(uint32))
	}
	return none
}

// Set replaces a document's tags. With none it deletes the document.
func (x *TagIndex) Set(document uint32, names ...string) {
	x.writing.Lock()
	defer x.writing.Unlock()
	next := *x.Load()
	var b multimap.Batch[uint32, uint32]
	for _, name := range names {
		number, isKnown := x.numbers.LoadOrStore(name, uint32(len(next.Names)))
		if !isKnown {
			next.Names = append(next.Names, name)
		}
		b.Insert(number.(uint32), document)
	}
	next.Documents = next.Documents.WithoutValues([]uint32{document}).Apply(&b)
	x.Store(&next)
}

// OpenTags reads an index from a file that gob has written of a version.
func OpenTags(file io.Reader) (*TagIndex, error) {
	x, t := new(TagIndex), new(Tags)
	if err := gob.NewDecoder(file).Decode(t); err != nil {
		return nil, err
	}
	for number, name := range t.Names {
		x.numbers.Store(name, uint32(number))
	}
	x.Store(t)
	return x, nil
}

// A tag index with queries, facets, changes beside its readers, and a file.
func Example_tagIndex() {
	index := new(TagIndex)
	index.Store(new(Tags))
	index.Set(1, "go", "draft")
	index.Set(2, "go", "redis")
	index.Set(3, "rust", "redis")
	index.Set(4, "go", "redis", "simd")

	t := index.Load() // which stays as it is
	index.Set(1, "go")
	index.Set(4)

	notDraft := t.Documents.ByValue().Keys().Without(index.Tagged(t, "draft"))
	hits := index.Tagged(t, "go").Or(index.Tagged(t, "rust")).And(notDraft)
	fmt.Println(hits.AppendFirst(nil, 2), "of", hits.Len())
	facets, counts := t.Documents.MostCommon(2, t.Documents.ByKey().Keys(), hits)
	for i, number := range facets {
		fmt.Println(t.Names[number], counts[i])
	}

	var file bytes.Buffer
	if err := gob.NewEncoder(&file).Encode(index.Load()); err != nil {
		panic(err)
	}
	index, err := OpenTags(&file)
	if err != nil {
		panic(err)
	}
	fmt.Println(index.Tagged(index.Load(), "go"), index.Tagged(index.Load(), "draft"))
	// Output:
	// [2 3] of 3
	// redis 3
	// go 2
	// {1 2} {}
}
