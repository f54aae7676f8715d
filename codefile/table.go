package codefile

import (
	"iter"
	"math"
)

// table is the numbers of a text file, or of one matrix in it, line by line.
// Equal neighbours are kept as runs, so a dense file of a sparse matrix takes
// little memory.
type table struct {
	lines []line
	runs  []run
	row   line // being added

	// The first line with each of these, or 0.
	firstSum, firstNegative, firstNonBit int

	setting
}

// setting is what stands around a table's numbers.
type setting struct {
	name  string
	prose []prose // titles and footers
	// err is the first fault among the numbers, and faults counts the fields that
	// have one. They matter only if this table is the one to be read.
	err    error
	faults int

	banner     []string // the words of a Matrix Market banner, in lower case
	bannerLine int
	octaveType string
	stated     sizes
	saidSizes  []saidSize
	keyed      keyedSizes
	panels     []panel
	besideZero bool // other lists in the same JSON have the index 0
	// subtitle is text between the first line of numbers and the second, which
	// only lists with a header may have.
	subtitle prose

	literal
	labels
	bitStrings  bool  // rows are written as 0110
	coordinates bool  // rows are written as (1,2) 1
	shortBits   []int // the lines, such as 100, that could be bits or one number
	grid
}

// sizes are what a file says of its matrix, with 0 for what it does not.
type sizes struct{ rows, columns, entries int }

// noBlank makes cells yield every number.
const noBlank = math.MinInt32

// line is a line of the file or, in a literal, a row.
type line struct {
	number, length int32
	end            int32 // of its runs
}

// run is a value repeated. A count of 0 marks a further term of a sum such as
// 1&3, which shares the place of the value before it.
type run struct{ value, count int32 }

// add appends count numbers to the row, or with count 0 a term to its last sum.
func (t *table) add(value int32, count, lineNumber int) {
	if t.row.length == 0 {
		t.row.number = int32(lineNumber)
	}
	if value < 0 && t.firstNegative == 0 {
		t.firstNegative = lineNumber
	}
	if (value < 0 || value > 1 || count == 0) && t.firstNonBit == 0 {
		t.firstNonBit = lineNumber
	}
	if count == 0 && t.firstSum == 0 {
		t.firstSum = lineNumber
	}
	if last := len(t.runs) - 1; count > 0 && t.row.length > 0 && t.runs[last].value == value && t.runs[last].count > 0 {
		t.runs[last].count += int32(count)
	} else {
		t.runs = append(grown(t.runs, 1), run{value, int32(count)})
	}
	t.row.length += int32(count)
}

func (t *table) endRow() {
	if t.row.length > 0 {
		t.row.end = int32(len(t.runs))
		t.lines, t.row = append(grown(t.lines, 1), t.row), line{}
	}
}

// addLine appends line i of another table to the row, but for its first skip numbers.
func (t *table) addLine(from *table, i, skip int) {
	for _, r := range from.runsOf(i) {
		skipped := min(skip, int(r.count))
		if skip -= skipped; skipped == 0 || skipped < int(r.count) {
			t.add(r.value, int(r.count)-skipped, from.number(i))
		}
	}
}

// without returns the table less its first lines, and the first numbers of the others.
func (t *table) without(lines, numbers int) *table {
	rest := &table{setting: t.setting}
	for i := lines; i < len(t.lines); i++ {
		rest.addLine(t, i, numbers)
		rest.endRow()
	}
	return rest
}

// reshaped returns the same numbers in rows of the given width.
func (t *table) reshaped(width int) *table {
	shaped := &table{setting: t.setting}
	for i := range t.lines {
		for _, r := range t.runsOf(i) {
			for left := int(r.count); ; {
				if left > 0 && int(shaped.row.length) == width {
					shaped.endRow()
				}
				count := min(left, width-int(shaped.row.length))
				shaped.add(r.value, count, t.number(i))
				if left -= count; left == 0 {
					break
				}
			}
		}
	}
	shaped.endRow()
	return shaped
}

// count returns how many numbers the table has.
func (t *table) count() (total int) {
	for _, l := range t.lines {
		total += int(l.length)
	}
	return total
}

func (t *table) largest() (largest int) {
	for _, r := range t.runs {
		largest = max(largest, int(r.value))
	}
	return largest
}

// widest returns the length of the longest line.
func (t *table) widest() (widest int) {
	for i := range t.lines {
		widest = max(widest, t.length(i))
	}
	return widest
}

// transposed returns the columns of a rectangle without sums as lines.
func (t *table) transposed() *table {
	rows, flipped := make([][]int, len(t.lines)), &table{}
	for i := range rows {
		rows[i] = t.numbers(i)
	}
	for j := range t.length(0) {
		for i, row := range rows {
			flipped.add(int32(row[j]), 1, t.number(i))
		}
		flipped.endRow()
	}
	return flipped
}

// numbers returns line i.
func (t *table) numbers(i int) []int {
	numbers := make([]int, t.length(i))
	for place, value := range t.cells(i, 0) {
		numbers[place] = value
	}
	return numbers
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
