package codefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/code"
)

const (
	maxVariables = 10000
	maxNesting   = 64
)

var errTooManyVariables = fmt.Errorf("%w: the file holds more than %d variables", code.ErrTooLarge, maxVariables)

// variable is an array of numbers in a file that may hold several.
type variable struct {
	name          string
	rows, columns int
	line          int  // where it starts, in text
	isMatrix      bool // and not a scalar, a vector or something else beside one
	read          func() (*matrix, error)
}

func (r *reader) tableVariables(tables []*table) []variable {
	uses := map[string]int{}
	for _, t := range tables {
		uses[t.name]++
	}
	variables := make([]variable, len(tables))
	for i, t := range tables {
		v := variable{name: t.name, line: t.number(0), read: func() (*matrix, error) { return r.parseTable(t) }}
		if uses[t.name] > 1 || t.name == "" && len(tables) > 1 {
			v.name += fmt.Sprintf("@%d", v.line)
		}
		v.rows, v.columns = t.shape()
		// A long list with zero blocks is a table that lacks its shape.
		v.isMatrix = min(v.rows, v.columns) > 1 && (t.err == nil || t.count()-t.faults >= 4) || t.firstNegative != 0 && v.columns >= 32 && t.err == nil
		variables[i] = v
	}
	return variables
}

// shape returns the sizes by which a user would know the table.
func (t *table) shape() (rows, columns int) {
	switch {
	case t.stated.rows > 0:
		return t.stated.rows, t.stated.columns
	case t.octaveType == octaveArray:
		rows, columns, _ = t.head(0)
		return rows, columns
	case len(t.panels) > 0:
		return len(t.lines) / len(t.panels), t.panels[len(t.panels)-1].last
	case t.coordinates:
		for i := range t.lines {
			row, column, _ := t.head(i)
			rows, columns = max(rows, row), max(columns, column)
		}
		return rows, columns
	case len(t.declared) == 2 && min(t.declared[0], t.declared[1]) > 0:
		return t.declared[0], t.declared[1]
	case len(t.declared) == 2 && t.declared[1] > 0 && !t.nested:
		return t.count() / t.declared[1], t.declared[1]
	case t.braced && !t.nested && t.firstNegative == 0 && t.count() < 32:
		return 1, t.count() // a short list, wrapped
	}
	return len(t.lines), t.widest()
}

var generatorName = lazyPattern(`^(?:G|(?i:g_?sys|gen|generator)(?:_?[mM]atrix)?)$`)

// readChosen reads the variable that --variable names, or else the only matrix.
func (r *reader) readChosen(all []variable) (*matrix, error) {
	chosen := keep(all, func(v variable) bool { return v.isMatrix })
	if len(chosen) == 0 {
		chosen = keep(all, func(v variable) bool { return v.rows > 1 || v.columns > 1 || len(all) == 1 })
	}
	if r.variable != "" {
		matrices := chosen
		if chosen = keep(all, func(v variable) bool { return v.name == r.variable }); len(chosen) == 0 {
			chosen = keep(all, func(v variable) bool {
				return strings.HasSuffix(v.name, "."+r.variable) || strings.HasPrefix(v.name, r.variable+"@")
			})
		}
		switch {
		case len(all) == 1 && all[0].name == "":
			return nil, fmt.Errorf("%w: --variable does not apply, as the file holds one matrix with no name", ErrOption)
		case len(chosen) == 0 && len(matrices) > 0:
			return nil, fmt.Errorf("%w: --variable is %q, but the file holds %s", ErrOption, r.variable, listed(matrices))
		}
	}
	switch {
	case len(chosen) == 0:
		return nil, fmt.Errorf("%w: it holds no matrix of numbers", ErrMalformed)
	case len(chosen) > 1 && !chosen[0].isMatrix && chosen[0].line > 0:
		return nil, malformed(chosen[1].line, "more follows the matrix that starts on line %d; pick one of %s with --variable", chosen[0].line, listed(chosen))
	case len(chosen) > 1:
		return nil, fmt.Errorf("%w: it holds several matrices; pick one with --variable: %s", ErrAmbiguous, listed(chosen))
	case len(all) > 1 && r.variable == "":
		r.assume("the matrix is %q (--variable)", chosen[0].name)
	}
	if r.variable == "" && !r.generator && generatorName().MatchString(chosen[0].name) {
		r.guess("%q is read as H; confirm that with --variable %[1]s, or give --from-generator if it is a generator", chosen[0].name)
	}
	return chosen[0].read()
}

func keep(all []variable, wanted func(variable) bool) []variable {
	return slices.DeleteFunc(slices.Clone(all), func(v variable) bool { return !wanted(v) })
}

func listed(variables []variable) string {
	const most = 200
	var names []string
	for _, v := range variables[:min(len(variables), most)] {
		names = append(names, fmt.Sprintf("%.100q (%d by %d)", v.name, v.rows, v.columns))
	}
	if len(variables) > most {
		names = append(names, fmt.Sprintf("and %d more", len(variables)-most))
	}
	return strings.Join(names, ", ")
}
