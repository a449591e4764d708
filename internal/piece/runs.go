package piece

import (
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/kernel"
)

func runOf(first, last uint16) uint32 { return uint32(last)<<16 | uint32(first) }

func firstOf(run uint32) uint16 { return uint16(run) }

func lastOf(run uint32) uint16 { return uint16(run >> 16) }

func (p Piece) runs() []uint32 { return as32(p.Data()) }

func countRuns(runs []uint32) int {
	n := len(runs)
	for _, run := range runs {
		n += int(lastOf(run) - firstOf(run))
	}
	return n
}

// firstRunFrom returns the index of the first run that ends at or after a position in the chunk.
func firstRunFrom(runs []uint32, low uint16) int {
	i, _ := kernel.SearchList(runs, runOf(0, low))
	return i
}

// runsWithin returns the runs that have a value from lo to hi, which are within p's bounds.
func (p Piece) runsWithin(lo, hi uint64) []uint32 {
	runs := p.runs()
	if hi < p.Last {
		end := firstRunFrom(runs, uint16(hi))
		runs = runs[:end+kernel.Bit(firstOf(runs[end]) <= uint16(hi))]
	}
	if lo > p.First {
		runs = runs[firstRunFrom(runs, uint16(lo)):]
	}
	return runs
}

func (w *Workspace) newRuns(n int) []uint32 { return as32(w.Span(4, n)) }

// runsOf returns the piece of some runs in the chunk of a position.
func runsOf(runs []uint32, position uint64) Piece {
	if len(runs) == 0 {
		return Piece{}
	}
	chunk := ChunkStart(position)
	return New(Runs, chunk+uint64(firstOf(runs[0])), chunk+uint64(lastOf(runs[len(runs)-1])), block.SpanOf(runs))
}

// clipRuns takes lo and hi within the bounds.
func (w *Workspace) clipRuns(p Piece, lo, hi uint64) Piece {
	within := p.runsWithin(lo, hi)
	if len(within) == 0 {
		return Piece{}
	}
	runs := w.newRuns(len(within))
	last := len(within) - 1
	copy(runs, within)
	runs[0] = runOf(max(firstOf(runs[0]), uint16(lo)), lastOf(runs[0]))
	runs[last] = runOf(firstOf(runs[last]), min(lastOf(runs[last]), uint16(hi)))
	return runsOf(runs, lo)
}

// asRuns returns runs that have p's values from lo to hi, which are in one chunk and within its bounds.
// They may have others of its values too. p is not a bitmap.
func (w *Workspace) asRuns(p Piece, lo, hi uint64) []uint32 {
	switch p.Form() {
	case Runs:
		return p.runsWithin(lo, hi)
	case Range:
		return append(w.newRuns(1)[:0], runOf(uint16(lo), uint16(hi)))
	}
	start, end := w.locate(p, lo, hi)
	members := p.Data().Head(end).Tail(start)
	if p.Form() == Plain {
		members = w.narrowed(members, ChunkStart(lo))
	}
	runs := w.newRuns(members.Len())[:0]
	for _, v := range as16(members) {
		runs = appendRun(runs, runOf(v^middle, v^middle))
	}
	return runs
}

// appendRun adds a run that starts no earlier than the last one does, and joins the two if they touch.
func appendRun(runs []uint32, run uint32) []uint32 {
	last := len(runs) - 1
	if last < 0 || int(firstOf(run)) > int(lastOf(runs[last]))+1 {
		return append(runs, run)
	}
	runs[last] = runOf(firstOf(runs[last]), max(lastOf(runs[last]), lastOf(run)))
	return runs
}

// gaps returns the runs of the chunk's other positions.
func (w *Workspace) gaps(runs []uint32) []uint32 {
	gaps := w.newRuns(len(runs) + 1)[:0]
	next := 0
	for _, run := range runs {
		if firstOf(run) > 0 {
			gaps = append(gaps, runOf(uint16(next), firstOf(run)-1))
		}
		next = int(lastOf(run)) + 1
	}
	if next <= inChunk {
		gaps = append(gaps, runOf(uint16(next), inChunk))
	}
	return gaps
}

// searchesPerMerge is how much longer one side must be, for a search in it for each element of the other to beat
// a pass over both. A search takes about as long as that many steps of a merge.
const searchesPerMerge = 4

func (w *Workspace) intersectRuns(a, b []uint32) []uint32 {
	dst := w.newRuns(len(a) + len(b))
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b) > searchesPerMerge*len(a) {
		return intersectBySearch(dst[:0], a, b)
	}
	return dst[:intersectByMerge(dst, a, b)]
}

// overlapOf returns the run that two have in common, if they do.
func overlapOf(x, y uint32) (run uint32, ok bool) {
	first, last := max(x&inChunk, y&inChunk), min(x, y)>>16
	return last<<16 | first, first <= last
}

func intersectBySearch(dst, few, many []uint32) []uint32 {
	for _, x := range few {
		for _, y := range many[firstRunFrom(many, firstOf(x)):] {
			run, ok := overlapOf(x, y)
			if !ok {
				break
			}
			dst = append(dst, run)
		}
	}
	return dst
}

// intersectByMerge stores the overlap of every pair that it meets, and moves on only past those that are not empty.
func intersectByMerge(dst, a, b []uint32) (n int) {
	for i, j := 0, 0; uint(i) < uint(len(a)) && uint(j) < uint(len(b)); {
		x, y := a[i], b[j]
		run, ok := overlapOf(x, y)
		dst[n] = run
		n += kernel.Bit(ok)
		i += kernel.Bit(x < y)
		j += kernel.Bit(x >= y)
	}
	return n
}

// uniteRuns copies many in stretches, between the places where the few belong.
func (w *Workspace) uniteRuns(many, few []uint32) []uint32 {
	dst := w.newRuns(len(many) + len(few))[:0]
	for _, run := range few {
		before := firstRunFrom(many, firstOf(run))
		before += kernel.Bit(before < len(many) && firstOf(many[before]) <= firstOf(run))
		dst = appendRun(append(dst, many[:before]...), run)
		many = many[before:]
		for len(many) > 0 && int(firstOf(many[0])) <= int(lastOf(run))+1 {
			dst = appendRun(dst, many[0])
			many = many[1:]
		}
	}
	return append(dst, many...)
}

// siftByRuns is siftByBits for runs.
func (w *Workspace) siftByRuns(dst, members Span, form Form, by Piece, keep bool) int {
	runs := by.runs()
	base := w.memberIn(form, ChunkStart(by.First))
	if isQuickerToPaint(members.Len(), len(runs)) {
		bitmap := w.asBitmap(by)
		return w.siftByBits(dst, members, form, bitmap, keep)
	}
	switch members.Width() {
	case 2:
		return testRuns(as16(dst), as16(members), runs, uint16(base), keep)
	case 4:
		return testRuns(as32(dst), as32(members), runs, uint32(base), keep)
	}
	return testRuns(as64(dst), as64(members), runs, uint64(base), keep)
}

// isQuickerToPaint reports whether some members and some runs are too many, and too alike in number, to search
// for each of the fewer. Finding a run's members takes two searches, of which each waits for the last.
func isQuickerToPaint(members, runs int) bool {
	const fewestPainted, membersPerRun = 24, 48
	return members >= fewestPainted && members > runs/2 && members < membersPerRun*runs
}

// testRuns searches the longer of the two for each element of the shorter.
func testRuns[U unsigned](dst, members []U, runs []uint32, base U, keep bool) (n int) {
	if len(members) <= searchesPerMerge*len(runs) {
		for _, v := range members {
			low := uint16(v - base)
			isInside := firstOf(runs[firstRunFrom(runs, low)]) <= low
			dst[n] = v
			n += kernel.Bit(isInside == keep)
		}
		return n
	}
	for _, run := range runs {
		first, last := int(firstOf(run)), int(lastOf(run))
		start := countBelow(members, base, first)
		mayBeInside := members[start:min(len(members), start+last-first+1)]
		end := start + countBelow(mayBeInside, base, last+1)
		if keep {
			n += copy(dst[n:], members[start:end])
		} else {
			n += copy(dst[n:], members[:start])
		}
		members = members[end:]
	}
	return n
}

// countBelow returns how many members are less than a distance from base. Its steps have no branch on them.
func countBelow[U unsigned](members []U, base U, distance int) int {
	if len(members) == 0 {
		return 0
	}
	start := 0
	for n := len(members); n > 1; n -= n / 2 {
		start += n / 2 & -kernel.Bit(int(members[start+n/2-1]-base) < distance)
	}
	return start + kernel.Bit(int(members[start]-base) < distance)
}

// expandRuns fills dst with the members of the runs, in a chunk that starts at base.
func expandRuns[U unsigned](dst []U, runs []uint32, base U) {
	for _, run := range runs {
		n := int(lastOf(run)-firstOf(run)) + 1
		countUp(dst[:n], base+U(firstOf(run)))
		dst = dst[n:]
	}
}

func countUp[U unsigned](dst []U, v U) {
	for ; len(dst) >= 4; dst, v = dst[4:], v+4 {
		dst[0], dst[1], dst[2], dst[3] = v, v+1, v+2, v+3
	}
	for i := range dst {
		dst[i] = v + U(i)
	}
}
