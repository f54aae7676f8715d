package codefile

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/code"
)

// parseTable finds the layout of a table's numbers, and reads them.
func (r *reader) parseTable(t *table) (*matrix, error) {
	switch {
	case t.err != nil:
		return nil, t.err
	case t.builtOnAt != 0 && r.variable == "":
		return nil, fault(ErrAmbiguous, t.builtOnAt, "this builds a larger matrix from %q, which is not worked out; write the result, or give --variable %[1]s to read that part alone", t.name)
	case t.changedAt != 0 && r.variable == "":
		r.guess("line %d changes %q, which is read as it was before; confirm that with --variable %[2]s, or write the result", t.changedAt, t.name)
	}
	if len(t.prose) > 0 {
		r.assume("the text from line %d is no part of the matrix", t.prose[0].number)
	}
	t, err := r.arranged(t)
	if err != nil {
		return nil, err
	}
	r.statedK = t.saidNumber(codeSizes(), 2)
	if t.labelled {
		if t, err = r.withoutLabelsOfWholeRows(t); err != nil {
			return nil, err
		}
	}
	switch {
	case r.format != "" || t.banner != nil:
	case r.container != "" && r.z != 0 && t.firstNonBit == 0:
		r.format = Dense // H itself, whose circulants --z only confirms
	case t.isSparse():
		r.format = Pairs
	case t.labelled:
		r.format = Lists
	case t.isShiftSets():
		r.format = ShiftSets
	case r.isAddressTable(t):
		r.format, r.unmarked = DVB, true
	}
	parse := r.parseLayout
	if r.format == "" {
		parse = r.parseUnmarked
	}
	m, err := parse(t)
	if err != nil {
		return nil, err
	}
	return m, cmp.Or(r.checkTitle(t, m), r.checkKeyedSizes(t, m))
}

// parseUnmarked tries lists and pairs last: nothing in them confirms the layout,
// so they must not take a file that fits one with a header.
func (r *reader) parseUnmarked(t *table) (*matrix, error) {
	usual := *r
	usual.format = r.recognise(t)
	m, err := usual.parseLayout(t)
	if _, _, z := t.head(0); usual.format == QC && t.length(0) == t.length(1) && r.z != 0 && r.z != z {
		err = fault(ErrAmbiguous, t.number(0), "this could be a header or a row of shifts; give --from qc or --from base")
	}
	if err == nil {
		*r = usual
		return m, nil
	}
	if line := t.loneNegative(); line != 0 && usual.format == Base {
		return nil, fmt.Errorf("%w; if the numbers are indexes, one on line %d is negative or NaN", err, line)
	}
	if t.banner != nil || t.firstNonBit == 0 || t.firstSum != 0 || !t.couldBeLists() || r.src.afford(t.count()) != nil {
		return nil, err
	}
	for _, format := range []Format{Pairs, Lists} {
		if format == Pairs && t.subtitle.number != 0 {
			continue
		}
		trial := *r
		trial.format, trial.unmarked = format, true
		if m, err := trial.parseLayout(t); !errors.Is(err, errOtherLayout) {
			*r = trial
			return m, err
		}
	}
	if _, _, fits := t.headedShape(); errors.Is(err, code.ErrTooLarge) || fits || len(t.lines) < 4 || t.firstEmptyCell != 0 {
		return nil, err
	}
	if t.couldBeAddresses() {
		return nil, fmt.Errorf("%w; if it is a DVB address table, give the code's length with --columns", err)
	}
	if usual.format == Base {
		return nil, fmt.Errorf("%w; if the numbers are indexes, give --from lists or --from pairs", err)
	}
	return nil, err
}

// errOtherLayout is how lists and pairs decline a table that nothing marks as theirs.
var errOtherLayout = errors.New("the table has another layout")

func (r *reader) parseLayout(t *table) (*matrix, error) {
	if t.subtitle.number != 0 && r.format != Lists {
		return nil, t.subtitle.amongNumbers()
	}
	if t.firstSum != 0 && !r.hasShifts() {
		return nil, malformed(t.firstSum, "a sum of shifts has no place in the %s format", r.format)
	}
	switch r.format {
	case Alist, NonBinaryAlist, NonBinaryRows:
		return r.parseAlist(t)
	case ReducedAlist:
		return r.parseReducedAlist(t)
	case QC:
		return r.parseQC(t)
	case Base:
		return r.parseBase(t)
	case MatrixMarket:
		return r.parseMatrixMarket(t)
	case Lists:
		return r.parseLists(t)
	case Pairs:
		return r.parsePairs(t)
	case DVB:
		return r.parseAddresses(t)
	case ShiftSets:
		return r.parseShiftSets(t)
	}
	if r.container != "" {
		if err := r.requireOrientation(len(t.lines), t.length(0)); err != nil {
			return nil, err
		}
	}
	return r.parseDense(t)
}
