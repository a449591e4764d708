package peer

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/RoaringBitmap/roaring/v2"
)

// A TagQuery asks for a AND (b OR c) WITHOUT d, and for the page after a document.
type TagQuery struct{ A, B, C, D, After uint32 }

// A LiveIndex is a tag index in both directions, for one reader beside one writer.
type LiveIndex interface {
	// Search fills as much of a page as it can.
	Search(q TagQuery, page []uint32) (n, total int)

	// Flip gives a document a tag, or takes it away if it has it.
	Flip(tag, document uint32)
}

// search starts from the smaller side, and works in place from there.
func search(a, b, c, d *roaring.Bitmap, after uint32, page []uint32) (n, total int) {
	var hits *roaring.Bitmap
	if a.GetCardinality() < (b.GetCardinality()+c.GetCardinality())/4 {
		hits = roaring.And(a, b)
		hits.Or(roaring.And(a, c))
	} else {
		hits = roaring.Or(b, c)
		hits.And(a)
	}
	hits.AndNot(d)
	values := hits.Iterator()
	for values.AdvanceIfNeeded(after + 1); n < len(page) && values.HasNext(); n++ {
		page[n] = values.Next()
	}
	return n, int(hits.GetCardinality())
}

// tagsByDocument is the other direction, which only the writer uses.
type tagsByDocument [][]uint32

func tagsOf(lists [][]uint32, documents int) tagsByDocument {
	tags := make(tagsByDocument, documents)
	for tag, list := range lists {
		for _, d := range list {
			tags[d] = append(tags[d], uint32(tag))
		}
	}
	return tags
}

func (t tagsByDocument) flip(tag, document uint32, documents *roaring.Bitmap) {
	if i := slices.Index(t[document], tag); i >= 0 {
		t[document] = slices.Delete(t[document], i, i+1)
		documents.Remove(document)
	} else {
		t[document] = append(t[document], tag)
		documents.Add(document)
	}
}

type lockedIndex struct {
	sync.RWMutex
	bitmaps []*roaring.Bitmap
	tags    tagsByDocument
}

// NewLockedIndex returns one that changes its bitmaps in place, under a lock.
func NewLockedIndex(lists [][]uint32, documents int) LiveIndex {
	return &lockedIndex{bitmaps: IndexOf(lists).Bitmaps, tags: tagsOf(lists, documents)}
}

func (x *lockedIndex) Search(q TagQuery, page []uint32) (n, total int) {
	x.RLock()
	defer x.RUnlock()
	return search(x.bitmaps[q.A], x.bitmaps[q.B], x.bitmaps[q.C], x.bitmaps[q.D], q.After, page)
}

func (x *lockedIndex) Flip(tag, document uint32) {
	x.Lock()
	defer x.Unlock()
	x.tags.flip(tag, document, x.bitmaps[tag])
}

type copyingIndex struct {
	bitmaps []atomic.Pointer[roaring.Bitmap]
	tags    tagsByDocument
}

// NewCopyingIndex returns one that replaces a bitmap by a changed clone. roaring's own copy-on-write marks the
// original's containers as it clones, which would race with the reader.
func NewCopyingIndex(lists [][]uint32, documents int) LiveIndex {
	x := &copyingIndex{make([]atomic.Pointer[roaring.Bitmap], len(lists)), tagsOf(lists, documents)}
	for tag, list := range lists {
		x.bitmaps[tag].Store(BitmapOf(list))
	}
	return x
}

func (x *copyingIndex) Search(q TagQuery, page []uint32) (n, total int) {
	return search(x.bitmaps[q.A].Load(), x.bitmaps[q.B].Load(), x.bitmaps[q.C].Load(), x.bitmaps[q.D].Load(), q.After, page)
}

func (x *copyingIndex) Flip(tag, document uint32) {
	next := x.bitmaps[tag].Load().Clone()
	x.tags.flip(tag, document, next)
	x.bitmaps[tag].Store(next)
}
