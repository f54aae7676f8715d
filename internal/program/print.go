package program

import (
	"fmt"
	"strings"
)

// String lists the program, an operation a line. v3<<5 is block 3 read from
// position 5 on, round the end.
func (p *Program) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "# blocks of %d symbols of %v\n", p.Z, p.Field)
	for _, s := range p.Inputs {
		fmt.Fprintf(&text, "%s = in[%d:%d]\n", p.part(s), s.At, s.At+s.Len)
	}
	for _, op := range p.Ops {
		fmt.Fprintln(&text, op.String())
	}
	for _, s := range p.Outputs {
		fmt.Fprintf(&text, "out[%d:%d] = %s\n", s.At, s.At+s.Len, p.part(s))
	}
	if len(p.Interleaved) > 0 {
		fmt.Fprintf(&text, "out[%d:%d] = interleave%v\n", p.InterleavedAt, p.InterleavedAt+p.Z*len(p.Interleaved), p.Interleaved)
	}
	if len(p.Omitted) > 0 {
		fmt.Fprintf(&text, "omit %d bits of out[%d:%d]\n", len(p.Omitted), p.Omitted[0], p.Omitted[len(p.Omitted)-1]+1)
	}
	return text.String()
}

func (p *Program) part(s Span) string {
	if s.Value == Zero || int(s.Len) == p.Z {
		return s.Value.String()
	}
	return fmt.Sprintf("%v[%d:%d]", s.Value, s.Position, s.Position+s.Len)
}

func (v Value) String() string {
	if v == Zero {
		return "0"
	}
	return fmt.Sprintf("v%d", int32(v))
}

func (t Term) String() string {
	text := t.Source.String()
	if t.Scale != 1 {
		text = fmt.Sprintf("%d*%s", t.Scale, text)
	}
	if t.Shift != 0 {
		text = fmt.Sprintf("%s<<%d", text, t.Shift)
	}
	return text
}

func (op *Op) String() string {
	terms := make([]string, len(op.Terms))
	for i, t := range op.Terms {
		terms[i] = t.String()
	}
	last := op.Result + Value(op.Results()-1)
	switch op.Kind {
	case Sum:
		return fmt.Sprintf("%v = %s", op.Result, strings.Join(terms, " ^ "))
	case Product:
		return fmt.Sprintf("%v..%v = product(%dx%d circulants; %s)", op.Result, last, op.Results(), len(terms), strings.Join(terms, ", "))
	case Matrix:
		return fmt.Sprintf("%v..%v = product(%dx%d bits; %s)", op.Result, last, op.Results(), len(terms), strings.Join(terms, ", "))
	case Series:
		return fmt.Sprintf("%v = series(%d terms; %s)", op.Result, op.Factors[0][0].Weight(), terms[0])
	case Shifts:
		return fmt.Sprintf("%v = series(%d terms; %v)", op.Result, len(terms), op.Terms[0].Source)
	case Prefix:
		return fmt.Sprintf("%v = prefix(%d; %s)", op.Result, op.Keep, terms[0])
	case Total:
		return fmt.Sprintf("%v = total(%s)", op.Result, terms[0])
	default:
		return fmt.Sprintf("%v = runningXOR(%s)", op.Result, terms[0])
	}
}
