package gft

import (
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/program"
)

// spectrum holds a block's coordinates in each class. Those that are zero or
// were not asked for may be nil.
type spectrum [][]program.Value

// transform is a fast Fourier transform of binary blocks, as a tree of
// remainders. The positions r, r+radix, r+2·radix, ... are transformed for each
// r < radix. Interleaved again, the coordinates of an inner class with modulus
// m(x) are the block's remainder by m(x^radix), which splits into a few classes.
type transform struct {
	field       *gf2m.Field
	size, radix int
	classes     []class
	inner       *transform // nil for size 1
	splits      []split    // by inner class
}

// split ties an inner class to the classes that it splits into.
type split struct {
	classes          []int
	forward, inverse *linear.Matrix
}

// classesOf is gf2m.ConjugacyClasses for a divisor of a size that it accepts.
func classesOf(size int) [][]int {
	classes, _ := gf2m.ConjugacyClasses(size)
	return classes
}

// fieldBits returns the width of the least field with a transform of this size.
func fieldBits(size int) int {
	classes := classesOf(size)
	return len(classes[min(1, len(classes)-1)])
}

// radixOf returns the least prime factor. The outer stages have the widest
// classes, so they should have the fewest of them in each matrix.
func radixOf(size int) int {
	radix := 3
	for size%radix != 0 {
		radix += 2
	}
	return radix
}

// transformTerms returns about how many terms one transform takes.
func transformTerms(size int) int64 {
	if size == 1 {
		return 0
	}
	radix := radixOf(size)
	terms := int64(radix) * transformTerms(size/radix)
	for width, count := range widthCounts(size / radix) {
		if count > 0 {
			terms += int64(count) * denseTerms(radix*width, radix*width)
		}
	}
	return terms
}

// widthCounts returns the number of classes of each width.
func widthCounts(size int) (counts [gf2m.MaxBits + 1]int) {
	for _, members := range classesOf(size) {
		counts[len(members)]++
	}
	return counts
}

func newTransform(size int) *transform {
	f, _ := gf2m.New(fieldBits(size))
	return transformOver(f, size)
}

func transformOver(f *gf2m.Field, size int) *transform {
	t := &transform{field: f, size: size}
	for _, members := range classesOf(size) {
		t.classes = append(t.classes, newClass(f, size, members))
	}
	if size == 1 {
		return t
	}
	t.radix = radixOf(size)
	t.inner = transformOver(f, size/t.radix)
	t.splits = make([]split, len(t.inner.classes))
	splitOf := make([]*split, t.inner.size)
	for u, k := range t.inner.classes {
		for _, frequency := range k.members {
			splitOf[frequency] = &t.splits[u]
		}
	}
	for i, k := range t.classes {
		s := splitOf[k.members[0]%t.inner.size]
		s.classes = append(s.classes, i)
	}
	for u, k := range t.inner.classes {
		s := &t.splits[u]
		s.forward = remainders(t.pick(s.classes), appendRange(nil, 0, t.radix*k.width()))
		s.inverse = invert(s.forward)
	}
	return t
}

func (t *transform) pick(indexes []int) []class {
	classes := make([]class, len(indexes))
	for n, i := range indexes {
		classes[n] = t.classes[i]
	}
	return classes
}

// forward returns a block's coordinates in the wanted classes.
func (t *transform) forward(c compiler, block []program.Value, wanted func(class int) bool) spectrum {
	if t.inner == nil {
		return spectrum{block}
	}
	innerWanted := func(u int) bool { return slices.ContainsFunc(t.splits[u].classes, wanted) }
	parts := make([]spectrum, t.radix)
	for r := range parts {
		strided := make([]program.Value, t.inner.size)
		for i := range strided {
			strided[i] = block[t.radix*i+r]
		}
		parts[r] = t.inner.forward(c, strided, innerWanted)
	}
	result := make(spectrum, len(t.classes))
	for u, s := range t.splits {
		remainder := make([]program.Value, s.forward.Columns)
		for r, part := range parts {
			for l, v := range part[u] {
				remainder[t.radix*l+r] = v
			}
		}
		var rows []int
		first := 0
		for _, i := range s.classes {
			if wanted(i) {
				rows = appendRange(rows, first, t.classes[i].width())
			}
			first += t.classes[i].width()
		}
		values := c.product(s.forward, rows, remainder)
		for _, i := range s.classes {
			if width := t.classes[i].width(); wanted(i) {
				result[i], values = values[:width], values[width:]
			}
		}
	}
	return result
}

// inverse returns the block of a spectrum.
func (t *transform) inverse(c compiler, of spectrum) []program.Value {
	if t.inner == nil {
		return t.coordinates(of, []int{0})
	}
	parts := make([]spectrum, t.radix)
	for r := range parts {
		parts[r] = make(spectrum, len(t.splits))
	}
	for u, s := range t.splits {
		for i, v := range c.apply(s.inverse, t.coordinates(of, s.classes)) {
			parts[i%t.radix][u] = append(parts[i%t.radix][u], v)
		}
	}
	block := make([]program.Value, t.size)
	for r, part := range parts {
		for i, v := range t.inner.inverse(c, part) {
			block[t.radix*i+r] = v
		}
	}
	return block
}

// coordinates joins a spectrum's values in the given classes.
func (t *transform) coordinates(of spectrum, classes []int) (values []program.Value) {
	for _, i := range classes {
		if of[i] == nil {
			values = append(values, make([]program.Value, t.classes[i].width())...)
		}
		values = append(values, of[i]...)
	}
	return values
}
