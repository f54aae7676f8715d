package codefile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/ranges"
)

const (
	jsonMark    = "qcldpc-code"
	jsonVersion = 1
)

// object is a JSON object whose members are taken out one by one, so that what
// is left is unknown. Unlike a struct it matches keys exactly, refuses repeated
// ones and knows their lines. It keeps the first error.
type object struct {
	members []member
	lines   map[string]int
	err     error
}

type member struct {
	key   string
	value json.RawMessage
}

func parseObject(text []byte) (*object, error) {
	lineAt := func(offset int64) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }
	var syntax *json.SyntaxError
	if err := json.Unmarshal(text, &struct{}{}); errors.As(err, &syntax) {
		return nil, malformed(lineAt(max(syntax.Offset-1, 0)), "%v", err)
	}
	in, o := json.NewDecoder(bytes.NewReader(text)), &object{lines: map[string]int{}}
	if first, _ := in.Token(); first != json.Delim('{') {
		return nil, malformed(1, "the JSON is not an object")
	}
	// No version has nearly this many keys, and finding a key's line takes a pass.
	for in.More() && len(o.members) < 100 {
		token, _ := in.Token()
		m := member{key: fmt.Sprint(token)}
		line := lineAt(in.InputOffset())
		if o.has(m.key) {
			return nil, malformed(line, "the key %q appears twice", m.key)
		}
		if err := in.Decode(&m.value); err != nil {
			return nil, malformed(line, "%v", err)
		}
		o.lines[m.key], o.members = line, append(o.members, m)
	}
	return o, nil
}

func (o *object) has(key string) bool { return o.lines[key] != 0 }

func (o *object) fail(key, format string, args ...any) {
	if o.err == nil {
		o.err = malformed(max(o.lines[key], 1), "%q %s", key, fmt.Sprintf(format, args...))
	}
}

// take removes a member and returns its value, or zero if it is absent.
func take[Value int | bool | string | [][]int](o *object, key string) (value Value) {
	i := slices.IndexFunc(o.members, func(m member) bool { return m.key == key })
	if i < 0 {
		return value
	}
	raw := o.members[i].value
	o.members = slices.Delete(o.members, i, i+1)
	// Unmarshal would take null for zero.
	if json.Unmarshal(raw, &value) != nil || raw[0] != '"' && bytes.Contains(raw, []byte("null")) {
		want := map[string]string{"int": "a whole number", "bool": "true or false", "string": "a string", "[][]int": "a list of lists of whole numbers"}
		o.fail(key, "must be %s", want[fmt.Sprintf("%T", value)])
	}
	return value
}

func (r *reader) parseJSON(src *source) (*matrix, error) {
	text, err := src.readAll(2)
	if err != nil {
		return nil, err
	}
	o, err := parseObject(text)
	if err != nil {
		return nil, err
	}
	if take[string](o, "format") != jsonMark {
		// One of ours that has lost its mark would lose its other keys too.
		if o.has("circulants") || o.has("version") && o.has("entries") {
			return nil, malformed(max(o.lines["format"], 1), `this JSON is not qcldpc's, which has "format": %q`, jsonMark)
		}
		return r.parseOtherJSON(text)
	}
	if r.format != "" && r.format != JSON {
		return nil, fmt.Errorf("%w: --from is %s, but this is qcldpc's own JSON", ErrOption, r.format)
	}
	r.format = JSON
	if version := take[int](o, "version"); version > jsonVersion {
		o.fail("version", "is %d, but this release reads only version %d; use a newer qcldpc", version, jsonVersion)
	} else if version < 1 {
		o.fail("version", "must be given, and is 1 or more")
	}
	if o.err != nil {
		return nil, o.err
	}
	if o.has("name") {
		r.stated = append(r.stated, code.WithName(take[string](o, "name")))
	}
	m := &matrix{rows: take[int](o, "rows"), columns: take[int](o, "columns")}
	z, staircase := take[int](o, "z"), take[bool](o, "staircase")
	circulants, entries, elements := take[[][]int](o, "circulants"), take[[][]int](o, "entries"), take[[][]int](o, "values")
	field := o.takeField()
	r.stated = append(r.stated, code.WithField(field),
		code.WithPunctured(o.takeRanges("punctured")), code.WithShortened(o.takeRanges("shortened")),
		code.WithMessagePositions(o.takeRanges("message_positions")),
		code.WithPadding(take[int](o, "padding")), code.WithExtraChecks(take[[][]int](o, "extra_checks")))
	if len(o.members) > 0 {
		o.fail(o.members[0].key, "is not a key of version %d", jsonVersion)
	}
	if m.rows < 1 || m.columns < 1 {
		o.fail("rows", `and "columns" must be given, and be positive`)
	}
	if o.err != nil {
		return nil, o.err
	}
	if err := checkShape(o.lines["rows"], int64(m.rows), int64(m.columns), 0); err != nil {
		return nil, err
	}
	switch {
	case o.has("circulants") && !o.has("entries") && !o.has("values"):
		m.structure = o.structure(m, z, staircase, circulants, field)
	case o.has("entries") && !o.has("circulants") && !o.has("z") && !o.has("staircase"):
		m.entries = o.entries(m, entries, elements, field)
	default:
		o.fail("entries", `(with "values") or "circulants" (with "z" and "staircase") must be given, and not both`)
	}
	return m, o.err
}

func (o *object) takeField() *gf2m.Field {
	size, polynomial := take[int](o, "field"), take[int](o, "polynomial")
	if !o.has("polynomial") && (size == 2 || !o.has("field")) {
		return gf2m.Binary()
	}
	if size < 2 || size > maxFieldSize || size&(size-1) != 0 {
		o.fail("field", "must be a power of two from 2 to %d", maxFieldSize)
		return nil
	}
	field, err := gf2m.FromPolynomial(uint32(polynomial))
	if err != nil || polynomial < size || polynomial >= 2*size {
		o.fail("polynomial", "must be given, and be irreducible and of the degree of GF(%d)", size)
	}
	return field
}

func (o *object) takeRanges(key string) []int {
	var list ranges.List
	for _, pair := range take[[][]int](o, key) {
		if len(pair) != 2 {
			o.fail(key, "must be a list of [first, last] pairs")
			return nil
		}
		list = append(list, [2]int(pair))
	}
	columns, err := list.Expand(code.MaxColumns)
	if err != nil {
		o.fail(key, "is invalid: %v", err)
	}
	return columns
}

func (o *object) element(key string, value int, field *gf2m.Field) gf2m.Element {
	if value < 1 || value >= field.Size() {
		o.fail(key, "has the value %d, which is not a non-zero element of %v", value, field)
	}
	return gf2m.Element(value)
}

func (o *object) structure(m *matrix, z int, staircase bool, circulants [][]int, field *gf2m.Field) *code.Structure {
	columns := m.columns
	if staircase {
		columns -= m.rows
	}
	if z < 1 || m.rows%z != 0 || columns%z != 0 {
		o.fail("z", "must be given, and divide the rows and the columns outside any staircase")
		return nil
	}
	s := &code.Structure{Z: z, BlockRows: m.rows / z, BlockColumns: columns / z, Staircase: staircase}
	for _, c := range circulants {
		if len(c) == 3 && field.Size() == 2 {
			c = append(c, 1)
		}
		if len(c) != 4 {
			o.fail("circulants", "must each be [block row, block column, shift], and then the value if non-binary")
			return nil
		}
		s.Circulants = append(s.Circulants, code.Circulant{Row: c[0], Column: c[1], Shift: c[2], Value: o.element("circulants", c[3], field)})
	}
	return s
}

func (o *object) entries(m *matrix, rows, elements [][]int, field *gf2m.Field) (entries []code.Entry) {
	if len(rows) != m.rows {
		o.fail("entries", "has %d lists, but there are %d rows", len(rows), m.rows)
		return nil
	}
	if (o.has("values") || field.Size() > 2) && !slices.EqualFunc(rows, elements, func(a, b []int) bool { return len(a) == len(b) }) {
		o.fail("values", `must have a number for each one of "entries"`)
		return nil
	}
	for i, row := range rows {
		for j, column := range row {
			e := entry(i, column, 1)
			if o.has("values") {
				e.Value = o.element("values", elements[i][j], field)
			}
			entries = append(entries, e)
		}
	}
	return entries
}
