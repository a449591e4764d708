// Package width is the one table from which every per-width file is generated.
package width

import (
	"slices"
	"strconv"
)

// A Width is the size of a member in bytes.
type Width int

// All lists the widths of Redis's intset, narrowest first. Each has a package,
// a case in every switch of dispatch, and a kernel of every kind in every tier.
var All = []Width{2, 4, 8}

// Widest holds every value, so nothing is checked against its range.
const Widest Width = 8

// Bytes returns the size of a member.
func (w Width) Bytes() int { return int(w) }

// Name appends the width in bits to stem: "Search" gives "Search16".
func (w Width) Name(stem string) string { return stem + strconv.Itoa(8*w.Bytes()) }

// Type returns the name of a member's Go type.
func (w Width) Type() string { return w.Name("int") }

// Package returns the name of the package of sets of this width.
func (w Width) Package() string { return w.Name("intset") }

// Wider returns the widths that a set of width w can be upgraded to.
func (w Width) Wider() []Width { return All[slices.Index(All, w)+1:] }
