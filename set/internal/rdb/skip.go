package rdb

import "slices"

// Values have no length before them, so passing one means knowing its layout. The
// tables here are the dialects of Redis up to RDB version 17 and Valkey up to 82.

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

// valueLayouts has the types that are not sets.
var valueLayouts = map[vendor]map[byte]layout{
	anyVendor: {
		0: aString, 9: aString, 10: aString, 12: aString, 13: aString, 16: aString, 17: aString,
		1: counted(aString), 14: counted(aString), 18: counted(aLength, aString),
		3: counted(aString, doubleAsText), 5: counted(aString, fixed(8)),
		4:  counted(aString, aString),
		7:  sequence(aLength, moduleItems),
		15: streamOf(1), 19: streamOf(2), 21: streamOf(3),
	},
	redis: {
		// Hashes whose fields expire. The first two are a release candidate's.
		22: counted(aLength, aString, aString), 23: aString,
		24: sequence(milliseconds, counted(aLength, aString, aString)), 25: sequence(milliseconds, aString),
		26: streamOf(4), 27: streamOf(5),
		28: sparseArray,
	},
	valkey: {
		22: counted(aString, aString, milliseconds),     // a hash whose fields expire
		23: counted(aString, counted(aString, aString)), // a path hash
	},
}

// The opcodes that say something about a set.
const (
	opKeyMetadata = 243
	opSizeHints   = 251
	opExpiryInMS  = 252
	opExpiry      = 253
	opDatabase    = 254
	opEnd         = 255
)

// opcodeLayouts has the other records.
var opcodeLayouts = map[vendor]map[byte]layout{
	anyVendor: {
		244:         lengths(3),                     // a cluster slot's size
		245:         aString,                        // a library of functions
		247:         sequence(aLength, moduleItems), // a module's own data
		248:         aLength,                        // the next key's idle time
		249:         fixed(1),                       // its frequency of use
		250:         sequence(aString, aString),     // an aux field
		opSizeHints: lengths(2),
	},
	redis: {
		241:           sequence(), // the next key may not be evicted
		opKeyMetadata: keyMetadata,
	},
	valkey: {
		243: sequence(aString, counted(lengths(2))), // slots that are being imported
	},
}

// lookUp returns what a table has for all vendors or for one, or nil.
func (v vendor) lookUp(table map[vendor]map[byte]layout, code byte) layout {
	if l := table[anyVendor][code]; l != nil {
		return l
	}
	return table[v][code]
}

// streamOf is a stream in the first to the fifth of its forms.
func streamOf(form int) layout {
	since := func(first int, parts ...layout) layout {
		if form < first {
			return sequence()
		}
		return sequence(parts...)
	}
	consumers := counted(aString, milliseconds, since(3, milliseconds), counted(rawStreamID))
	pending, released := counted(rawStreamID, milliseconds, aLength), counted(rawStreamID)
	producers := counted(aString, counted(aString, lengths(2)))
	return sequence(
		counted(aString, aString), lengths(3), since(2, lengths(5)),
		counted(aString, lengths(2), since(2, aLength), pending, consumers, since(5, released)), // the groups
		since(4, lengths(2), producers, lengths(2)),
	)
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
