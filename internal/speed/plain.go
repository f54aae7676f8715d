package speed

import (
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/method/iterative"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Plain is the encoder that most software has: a byte per bit or symbol, one at
// a time, in plain Go. It gets the same erasure schedule as ours, so that a
// comparison shows what layouts and kernels gain.
type Plain struct {
	program *program.Program
	values  []byte
}

// NewPlain returns the plain encoder of c. It is not safe for concurrent use.
func NewPlain(c *code.Code) (*Plain, error) {
	p, err := iterative.New(method.Problem{System: equations.Of(c), Task: equations.Encoding(c, c.Transmitted())}).Flat()
	if err != nil {
		return nil, err
	}
	p = p.WithoutMatrices()
	return &Plain{p, make([]byte, p.Values)}, nil
}

// Encode turns K message symbols into N codeword symbols.
func (e *Plain) Encode(codeword, message []byte) {
	for _, s := range e.program.Inputs {
		e.values[s.Value] = message[s.At]
	}
	for i := range e.program.Ops {
		op, sum := &e.program.Ops[i], byte(0)
		for _, t := range op.Terms {
			if t.Scale == 1 {
				sum ^= e.values[t.Source]
			} else {
				sum ^= byte(e.program.Field.Mul(t.Scale, gf2m.Element(e.values[t.Source])))
			}
		}
		e.values[op.Result] = sum
	}
	for _, s := range e.program.Outputs {
		for at := s.At; at < s.At+s.Len; at++ { // only zeros come in runs
			codeword[at] = e.values[s.Value]
		}
	}
}

// Workload times Encode on a random message.
func (e *Plain) Workload() Workload {
	field := e.program.Field
	message, codeword := Random(e.program.InSymbols), make([]byte, e.program.OutSymbols)
	for i := range message {
		message[i] &= byte(field.Size() - 1)
	}
	return Workload{float64(len(message) * field.Bits()), func() error {
		e.Encode(codeword, message)
		return nil
	}}
}
