package catalog

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/nrsize"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// nrUnsent block columns start the message, and are never sent.
const nrUnsent = 2

// nrCodes follows 3GPP TS 38.212, section 5.3.2.
func nrCodes() []standard {
	var byGraph [3][]standard
	for _, t := range readTables("nr") {
		graph := tableNumber(t.label[len("bg"):])
		k := nrsize.MessageColumns(graph)
		n := k + t.height() - nrUnsent
		for z := t.numbers[0]; z <= nrsize.MaxZ; z *= 2 {
			description := fmt.Sprintf("5G NR base graph %d, lifting size %d", graph, z)
			byGraph[graph] = append(byGraph[graph], newStandard("nr", fmt.Sprintf("%s-z%d", t.label, z), description, n*z, k*z,
				func(name code.Option) (*code.Code, error) {
					return code.FromStructure(t.structure(z), name, code.WithPunctured(code.Range(0, nrUnsent*z)))
				}))
		}
	}
	return slices.Concat(byLength(byGraph[1]), byLength(byGraph[2]))
}

// NR returns the 5G code that sends k message bits as n: one code block at
// redundancy version 0, with no CRC and no interleaving. The base graph is that of
// a transport block of k bits at the rate k/n. Fillers are shortened, and the
// parity that does not fit is punctured. Its spec is "nr:k=K,n=N".
func NR(k, n int) (*code.Code, error) {
	return finish(draftNR(k, n))
}

func draftNR(k, n int) (*draft, error) {
	s := spec(fmt.Sprintf("nr:k=%d,n=%d", k, n))
	if err := s.within("k", k, 1, nrsize.MessageColumns(1)*nrsize.MaxZ); err != nil {
		return nil, err
	}
	if n <= k {
		return nil, s.invalid("n must be more than k")
	}
	graph := nrsize.Graph(k, float64(k)/float64(n))
	if most := nrsize.MessageColumns(graph) * nrsize.MaxZ; k > most {
		return nil, s.invalid(fmt.Sprintf("this rate takes base graph %d, whose blocks hold %d bits; lower k to that, or n to %d", graph, most, 3*k))
	}
	z := nrsize.Lifting(graph, k, k)
	mother, err := Lookup(fmt.Sprintf("nr-bg%d-z%d", graph, z))
	if err != nil {
		return nil, err
	}
	unsent := min(k, nrUnsent*z)
	if most := k - unsent + mother.Rank(); n > most {
		return nil, s.invalid(fmt.Sprintf("%s has only %d bits to send, so n must be at most that; the 5G chain repeats bits for more", mother.Name(), most))
	}
	punctured := append(code.Range(0, unsent), code.Range(mother.K()+n-(k-unsent), mother.Columns())...)
	opts := []code.Option{code.WithName(string(s)), code.WithShortened(code.Range(k, mother.K())), code.WithPunctured(punctured)}
	return &draft{spec: s, h: mother.Matrix(), made: mother, opts: opts}, nil
}

func parseNR(p *parameters) recipe {
	k, n := p.number("k"), p.number("n")
	return func(*setup.Job) (*draft, error) { return draftNR(k, n) }
}
