package rdb

import (
	"math/bits"
	"slices"
)

// Values have no length before them, so passing one means knowing its layout.

// A layout passes over something.
type layout func(*reader)

func aLength(r *reader) { r.length() }

func aString(r *reader) { r.stringUpTo(0) }

func fixed(size uint64) layout { return func(r *reader) { r.skip(size) } }

func lengths(n int) layout { return sequence(slices.Repeat([]layout{aLength}, n)...) }

func sequence(parts ...layout) layout {
	return func(r *reader) {
		for _, part := range parts {
			part(r)
		}
	}
}

// counted is a length, and so many of the sequence. That takes at least a byte, so a
// false length ends with the input.
func counted(parts ...layout) layout {
	item := sequence(parts...)
	return func(r *reader) {
		for n := r.length(); n > 0 && r.err == nil; n-- {
			item(r)
		}
	}
}

var (
	milliseconds = fixed(8)
	rawStreamID  = fixed(16)
	keyMetadata  = counted(fixed(4), moduleItems)
)

// streamOf is a stream in the first to the fifth of its forms.
func streamOf(form int) layout {
	since := func(first int, parts ...layout) layout {
		if form < first {
			return sequence()
		}
		return sequence(parts...)
	}
	consumers := counted(aString, milliseconds, since(3, milliseconds), counted(rawStreamID))
	pending := counted(rawStreamID, milliseconds, aLength)
	released := counted(rawStreamID)
	producers := counted(aString, counted(aString, lengths(2)))
	return sequence(
		counted(aString, aString), lengths(3), since(2, lengths(5)),
		counted(aString, lengths(2), since(2, aLength), pending, consumers, since(5, released)), // the groups
		since(4, lengths(2), producers, lengths(2)),
	)
}

func auxField(r *reader) {
	if name := r.stringUpTo(longestAuxName); string(name.text()) == "shard-count" {
		r.stream.hasShardCount = true
	}
	aString(r)
}

func doubleAsText(r *reader) {
	const firstSpecial = 253 // NaN and the infinities have no text
	if size := r.byte(); size < firstSpecial {
		r.skip(size)
	}
}

func moduleItems(r *reader) {
	for r.err == nil {
		switch tag := r.length(); tag {
		case 0:
			return
		case 1, 2:
			aLength(r)
		case 3:
			r.skip(4)
		case 4:
			r.skip(8)
		case 5:
			aString(r)
		default:
			r.fail("unknown tag %d in a module's data", tag)
		}
	}
}

func sparseArray(r *reader) {
	n := r.length()
	if hasInsertIndex := r.length(); hasInsertIndex != 0 {
		aLength(r)
	}
	for ; n > 0 && r.err == nil; n-- {
		aLength(r) // the index
		switch tag := r.length(); tag {
		case 0, 3:
			aString(r)
		case 1, 2:
			r.skip(8)
		default:
			r.fail("unknown tag %d in an array", tag)
		}
	}
}

func dragonflyFlags(r *reader) {
	const hasMemcachedFlags = 1 << 1
	if r.littleEndian(4)&hasMemcachedFlags != 0 {
		r.skip(4)
	}
}

// chunks is a size, and then pieces with sizes of their own that add up to it.
func chunks(r *reader) {
	for left := r.length(); left > 0 && r.err == nil; {
		size := r.length()
		if size == 0 || size > left {
			r.fail("a chunk has %d bytes, where %d are left of its filter", size, left)
		}
		r.skip(size)
		left -= size
	}
}

func sketchCounters(r *reader) {
	const counterSize = 8
	width, depth := r.length(), r.length()
	aLength(r)
	overflow, counters := bits.Mul64(width, depth)
	if overflow != 0 || counters*counterSize/counterSize != counters {
		r.fail("a sketch of %d by %d counters is larger than any file", width, depth)
	}
	r.skip(counters * counterSize)
}

// hashTemplate notes how many fields a template has, since its hashes do not say.
func hashTemplate(r *reader) {
	id, fields := r.length(), r.length()
	r.stream.templates[id] = fields
	r.skipStrings(fields)
}

func templatedHash(r *reader) {
	id := r.length()
	fields, known := r.stream.templates[id]
	if !known {
		r.fail("the hash has template %d, which the file has not declared", id)
	}
	r.skipStrings(fields)
}

func (r *reader) skipStrings(n uint64) {
	for ; n > 0 && r.err == nil; n-- {
		aString(r)
	}
}
