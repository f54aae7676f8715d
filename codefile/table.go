package codefile

import "iter"

// table is the numbers of a text file, line by line. Equal neighbours are kept
// as runs, so a dense file of a sparse matrix takes little memory.
type table struct {
	lines []line
	runs  []run
	prose []prose // titles and footers

	banner     []string // the words of a Matrix Market banner, in lower case
	bannerLine int
	bracketed  bool // the numbers come from a literal in a program

	// The first line with each of these, or 0.
	firstSum, firstNegative, firstNonBit, firstEmptyCell int
}

// line is a line of the file or, in a literal, a row.
type line struct {
	number, length int32
	end            int32 // of its runs
}

// run is a value repeated. A count of 0 marks a further term of a sum such as
// 1&3, which shares the place of the value before it.
type run struct{ value, count int32 }

// prose is a line of text that was skipped.
type prose struct {
	number, words, numbers int
	firstWord              string
}

// length returns how many numbers line i has, and 0 past the last line.
func (t *table) length(i int) int {
	if i >= len(t.lines) {
		return 0
	}
	return int(t.lines[i].length)
}

// number returns where line i is in the file, and the last line past the end.
func (t *table) number(i int) int { return int(t.lines[min(i, len(t.lines)-1)].number) }

func (t *table) runsOf(i int) []run {
	start := int32(0)
	if i > 0 {
		start = t.lines[i-1].end
	}
	return t.runs[start:t.lines[i].end]
}

// cells yields the place and value of each number on line i that is not blank.
func (t *table) cells(i, blank int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		end := 0
		for _, r := range t.runsOf(i) {
			end += int(r.count)
			if int(r.value) == blank {
				continue
			}
			for place := end - max(int(r.count), 1); place < end; place++ {
				if !yield(place, int(r.value)) {
					return
				}
			}
		}
	}
}

// head returns the first three numbers of line i, with 0 for any that is missing.
func (t *table) head(i int) (first, second, third int) {
	var head [3]int
	if i < len(t.lines) {
		for place, value := range t.cells(i, 0) {
			if place >= len(head) {
				break
			}
			head[place] = value
		}
	}
	return head[0], head[1], head[2]
}

// ragged returns the first line from i on that is not of the given length, or -1.
func (t *table) ragged(i, length int) int {
	for ; i < len(t.lines); i++ {
		if t.length(i) != length {
			return i
		}
	}
	return -1
}

// onlyBits reports whether the lines from i on hold nothing but 0 and 1.
func (t *table) onlyBits(i int) bool {
	for ; i < len(t.lines); i++ {
		for _, r := range t.runsOf(i) {
			if r.count == 0 || r.value < 0 || r.value > 1 {
				return false
			}
		}
	}
	return true
}

// checkBare requires a rectangle of numbers. With no header to compare with, it
// also refuses whatever could have made a row or a column vanish.
func (t *table) checkBare() error {
	width := t.length(0)
	if t.firstEmptyCell != 0 {
		return malformed(t.firstEmptyCell, "a cell is empty; write 0, or -1 for a zero block")
	}
	if i := t.ragged(0, width); i >= 0 {
		return malformed(t.number(i), "the row has %d numbers, but the one on line %d has %d", t.length(i), t.number(0), width)
	}
	for _, p := range t.prose {
		if p.numbers >= width || p.numbers+p.words == width && p.numbers >= p.words {
			return malformed(p.number, "%q is not a number; if the line is a title and not a row, start it with #", p.firstWord)
		}
	}
	return nil
}

// cursor reads a table without sums as one sequence, whatever its line breaks.
type cursor struct {
	t         *table
	line, run int
	taken     int32 // of the current run
}

// next returns the next number, or false at the end of the file.
func (c *cursor) next() (int, bool) {
	if c.run < len(c.t.runs) && c.taken == c.t.runs[c.run].count {
		c.run, c.taken = c.run+1, 0
	}
	if c.run == len(c.t.runs) {
		return 0, false
	}
	if c.run == int(c.t.lines[c.line].end) {
		c.line++
	}
	c.taken++
	return int(c.t.runs[c.run].value), true
}

// number returns the file's line of the number last read.
func (c *cursor) number() int { return c.t.number(c.line) }
