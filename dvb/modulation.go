package dvb

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/chain"
)

// Modulation selects the bit interleaver. The coded bits are then the labels of
// the symbols in turn, each most significant bit first.
type Modulation string

// The modulations.
const (
	None    Modulation = "none" // the FECFRAME as it is; every code has it
	BPSK    Modulation = "bpsk"
	BPSKSF2 Modulation = "bpsk-sf2" // every bit is sent twice
	QPSK    Modulation = "qpsk"
	PSK8    Modulation = "8psk"
	APSK8   Modulation = "8apsk"
	APSK16  Modulation = "16apsk"
	APSK32  Modulation = "32apsk"
	APSK64  Modulation = "64apsk"
	APSK128 Modulation = "128apsk" // 64890 bits, with the standard's padding
	APSK256 Modulation = "256apsk"
)

//go:embed modcods.txt
var modcods string

// A mode is a modulation with the interleaver that it has for one code.
type mode struct {
	modulation Modulation
	// order has a digit for each bit of a symbol: the part of the codeword that it comes from.
	order string
}

// inOrder is the order of a mode that has no interleaver.
const inOrder = "0"

// Modulations returns those that the standards pair with the code of a name, [None] first.
func Modulations(name string) ([]Modulation, error) {
	c, err := lookup(name)
	if err != nil {
		return nil, err
	}
	return modulationsOf(c), nil
}

func modulationsOf(c *code.Code) (all []Modulation) {
	for _, m := range modesOf(c) {
		all = append(all, m.modulation)
	}
	return all
}

func modesOf(c *code.Code) []mode {
	modes := []mode{{None, inOrder}}
	if family(c) == "dvbs2" {
		modes = append(modes, mode{QPSK, inOrder})
	}
	for line := range strings.Lines(modcods) {
		if words := strings.Fields(line); slices.Contains(words, c.Name()) {
			modes = append(modes, mode{Modulation(words[0]), words[1]})
		}
	}
	return modes
}

func findMode(c *code.Code, m Modulation) (mode, error) {
	for _, mode := range modesOf(c) {
		if m == "" || strings.EqualFold(string(m), string(mode.modulation)) {
			return mode, nil
		}
	}
	valid := strings.ReplaceAll(strings.Trim(fmt.Sprint(modulationsOf(c)), "[]"), " ", ", ")
	if family(c) == "dvbt2" {
		valid += ", since T2's interleaver is not covered"
	}
	return mode{}, chain.Invalid("%s does not go with the modulation %q; it takes %s", c.Name(), m, valid)
}

func family(c *code.Code) string {
	family, _, _ := strings.Cut(c.Name(), "-")
	return family
}

// lookup returns a code that has a frame.
func lookup(name string) (*code.Code, error) {
	c, err := catalog.Lookup(name)
	switch {
	case err != nil:
		return nil, err
	case !slices.Contains([]string{"dvbs2", "dvbs2x", "dvbt2"}, family(c)):
		return nil, chain.Invalid("%s is not a DVB code; their names start with dvbs2, dvbs2x or dvbt2", c.Name())
	case family(c) == "dvbs2x" && len(modesOf(c)) == 1:
		return nil, chain.Invalid("%s has no frame of its own; DVB-S2X sends it shortened or punctured, as a VL-SNR code", c.Name())
	}
	return c, nil
}
