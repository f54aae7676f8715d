package codefile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/code"
)

// jsonWalk collects the lists of lists of numbers in valid JSON, named by their keys.
type jsonWalk struct {
	text     []byte
	in       *json.Decoder
	tables   []*table
	line, at int // the line of that offset
}

func (r *reader) parseOtherJSON(text []byte) (*matrix, error) {
	r.enter(JSON)
	var members map[string]json.RawMessage
	if json.Unmarshal(text, &members) == nil && members["colptr"] != nil {
		return r.readChosen([]variable{{isMatrix: true, read: func() (*matrix, error) { return r.parseCompressedColumns(members) }}})
	}
	w := &jsonWalk{text: text, in: json.NewDecoder(bytes.NewReader(text)), line: 1}
	w.in.UseNumber()
	if err := w.value(w.next(), "", 0); err != nil {
		return nil, err
	}
	if len(w.tables) == 0 {
		return nil, malformed(1, `this JSON is not qcldpc's, which has "format": %q, and holds no list of lists of numbers`, jsonMark)
	}
	return r.readChosen(r.tableVariables(w.tables))
}

// next cannot fail, as the text is known to be JSON.
func (w *jsonWalk) next() json.Token {
	token, _ := w.in.Token()
	end := int(w.in.InputOffset())
	w.line, w.at = w.line+bytes.Count(w.text[w.at:end], []byte("\n")), end
	return token
}

// value walks the value that starts with the token.
func (w *jsonWalk) value(token json.Token, name string, depth int) error {
	switch {
	case depth > maxNesting:
		return fault(code.ErrTooLarge, w.line, "the JSON is nested more than %d deep", maxNesting)
	case len(w.tables) > maxVariables:
		return errTooManyVariables
	case token == json.Delim('{'):
		return w.object(name, depth)
	case token == json.Delim('['):
		return w.list(name, depth)
	}
	return nil
}

// object gives its length to the tables in it that have none nearer, and its other sizes to a lone table.
func (w *jsonWalk) object(name string, depth int) error {
	first, said := len(w.tables), keyedSizes{}
	numbered := &table{setting: setting{name: name, labels: labels{labelled: true}}}
	for w.in.More() {
		key, _ := w.next().(string)
		token := w.next()
		if label, ok := digits([]byte(key)); ok && token == json.Delim('[') {
			numbered.add(label, 1, w.line)
			if err := w.row(numbered, depth+1); err != nil {
				return err
			}
			continue
		}
		if number, ok := token.(json.Number); ok {
			size, _ := parseNumber([]byte(number))
			said.note(key, int(size))
		} else if strings.EqualFold(key, "shape") {
			said = w.shape().or(said)
		}
		if err := w.value(token, strings.TrimPrefix(fmt.Sprintf("%s.%.100s", name, key), "."), depth+1); err != nil {
			return err
		}
	}
	if w.next(); len(numbered.lines) > 0 {
		w.tables = append(w.tables, numbered.sortedByLabel())
	}
	hasZero := slices.ContainsFunc(w.tables[first:], func(t *table) bool {
		return t.firstNonBit != 0 && !t.labelled && slices.ContainsFunc(t.runs, func(r run) bool { return r.value == 0 })
	})
	for _, t := range w.tables[first:] {
		t.stated.columns, t.besideZero = cmp.Or(t.stated.columns, said.columns), t.besideZero || hasZero
	}
	if len(w.tables) == first+1 {
		w.tables[first].keyed = w.tables[first].keyed.or(said)
	}
	return nil
}

var twoSizes = lazyPattern(`^\[\s*(\d+)\s*,\s*(\d+)\s*\]`)

// shape returns the rows and columns, if the last token opens a list of just those.
func (w *jsonWalk) shape() (s keyedSizes) {
	s.rows, s.columns = twoNumbers(twoSizes().FindSubmatch(w.text[w.at-1:]))
	return s
}

// sortedByLabel undoes the order of an object's keys, in which "10" may precede "2".
func (t *table) sortedByLabel() *table {
	order := make([]int, len(t.lines))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(t.runsOf(a)[0].value, t.runsOf(b)[0].value) })
	sorted := &table{setting: t.setting}
	for _, i := range order {
		sorted.addLine(t, i, 0)
		sorted.endRow()
	}
	return sorted
}

func (w *jsonWalk) list(name string, depth int) error {
	t := &table{setting: setting{name: name, literal: literal{bracketed: true, nested: true}}}
	for i := 0; w.in.More(); i++ {
		token := w.next()
		var err error
		if token == json.Delim('[') {
			err = w.row(t, depth+1)
		} else if t.notLists(w.line); token == json.Delim('{') {
			err = w.value(token, fmt.Sprintf("%s[%d]", name, i), depth+1)
		}
		if err != nil {
			return err
		}
	}
	if w.next(); len(t.lines) > 0 {
		w.tables = append(w.tables, t)
	}
	return nil
}

func (t *table) notLists(line int) {
	if t.err == nil {
		t.err = malformed(line, "%q must be a list of lists of numbers", t.name)
	}
}

func (w *jsonWalk) row(t *table, depth int) error {
	if !w.in.More() && !t.labelled {
		t.emptyLists = append(t.emptyLists, len(t.lines))
	}
	for w.in.More() {
		token := w.next()
		var field []byte
		switch token := token.(type) {
		case json.Number:
			field = []byte(token)
		case bool:
			field = fmt.Append(nil, token)
		case nil:
			field = []byte("null")
		default:
			t.notLists(w.line)
			if err := w.value(token, t.name+"[]", depth+1); err != nil {
				return err
			}
			continue
		}
		value, err := parseNumber(field)
		if err != nil {
			t.err, t.faults = cmp.Or(t.err, numberFault(w.line, field, err)), t.faults+1
		}
		t.add(value, 1, w.line)
	}
	w.next()
	t.endRow()
	return nil
}
