package nr

import (
	"fmt"
	"math/bits"
)

// maxQm is that of 1024-QAM.
const maxQm = 10

// Params describe one transmission of a transport block.
type Params struct {
	TBS    int       // the size of the transport block in bits, A in the standard
	Graph  BaseGraph // see ChooseGraph
	RV     int       // the redundancy version, 0 to 3
	Qm     int       // bits per modulation symbol: 1, 2, 4, 6, 8 or 10
	Layers int       // 1 to 4
	Nref   int       // the limit on each circular buffer in bits, or 0 for none; see BufferLimit
	G      int       // the number of coded bits, a multiple of Layers × Qm
}

// BlockParams describe the encoding and rate matching of one code block.
type BlockParams struct {
	Graph  BaseGraph
	Z      int // the lifting size
	KPrime int // the bits of the block, CRC included; fillers make up the rest of 22Z or 10Z
	RV     int // the redundancy version, 0 to 3
	Qm     int // bits per modulation symbol: 1, 2, 4, 6, 8 or 10
	Nref   int // the limit on the circular buffer in bits, or 0 for none
	E      int // the number of coded bits, a multiple of Qm
}

// Block returns the parameters of code block r, counted from 0, with its share
// of the G coded bits (clause 5.4.2.1). It reports any fault in p.
func (p Params) Block(r int) (BlockParams, error) {
	s, err := p.segment()
	if err != nil {
		return BlockParams{}, err
	}
	if r < 0 || r >= s.C {
		return BlockParams{}, invalid(fmt.Sprintf("the code block is number %d, and must be 0 to %d", r, s.C-1))
	}
	return p.block(&s, p.share(s.C).bits(r)), nil
}

func (p *Params) block(s *Segmentation, e int) BlockParams {
	return BlockParams{Graph: p.Graph, Z: s.Z, KPrime: s.KPrime, RV: p.RV, Qm: p.Qm, Nref: p.Nref, E: e}
}

// A transmission is Params with the sizes that follow from them.
type transmission struct {
	params Params
	Segmentation
	share   share
	longest BlockParams
}

// set does nothing if the parameters are the last ones again.
func (t *transmission) set(p *Params) error {
	if t.C > 0 && t.params == *p {
		return nil
	}
	s, err := p.segment()
	if err != nil {
		return err
	}
	t.params, t.Segmentation, t.share = *p, s, p.share(s.C)
	t.longest = p.block(&s, t.share.most)
	return nil
}

// segment checks every parameter.
func (p *Params) segment() (Segmentation, error) {
	s, err := Segment(p.TBS, p.Graph)
	if err == nil {
		err = checkMatching(p.RV, p.Qm, p.Nref)
	}
	switch {
	case err != nil:
	case p.Layers < 1 || p.Layers > 4:
		err = invalid(fmt.Sprintf("the number of layers is %d, and must be 1 to 4", p.Layers))
	case p.G < 1 || p.G%(p.Layers*p.Qm) != 0:
		err = invalid(fmt.Sprintf("G is %d bits, and must be a positive multiple of %d, which is layers (%d) times Qm (%d)",
			p.G, p.Layers*p.Qm, p.Layers, p.Qm))
	case p.G > maxBits:
		err = invalid(fmt.Sprintf("G is %d bits, and must be at most %d", p.G, maxBits))
	}
	return s, err
}

func (p *BlockParams) check() error {
	if err := p.Graph.check(); err != nil {
		return err
	}
	if err := checkLifting(p.Z); err != nil {
		return err
	}
	if err := checkMatching(p.RV, p.Qm, p.Nref); err != nil {
		return err
	}
	k := shapes[p.Graph].message * p.Z
	switch firstParity := k - unsentColumns*p.Z; {
	case p.KPrime < 1 || p.KPrime > k:
		return invalid(fmt.Sprintf("KPrime is %d bits, and must be 1 to %d for base graph %d with Z = %d", p.KPrime, k, p.Graph, p.Z))
	case p.E < 0 || p.E > maxBits || p.E%p.Qm != 0:
		return invalid(fmt.Sprintf("E is %d bits, and must be a multiple of Qm (%d) from 0 to %d", p.E, p.Qm, maxBits))
	case p.KPrime <= unsentColumns*p.Z && p.Nref > 0 && p.Nref <= firstParity:
		return invalid(fmt.Sprintf("the buffer limit Nref is %d bits, which leaves only fillers to send; it must be 0 for no limit, or more than %d",
			p.Nref, firstParity))
	}
	return nil
}

func checkMatching(rv, qm, nref int) error {
	switch {
	case rv < 0 || rv > 3:
		return invalid(fmt.Sprintf("the redundancy version rv is %d, and must be 0 to 3", rv))
	case qm < 1 || qm > maxQm || qm > 1 && qm%2 != 0:
		return invalid(fmt.Sprintf("Qm is %d, and must be 1, 2, 4, 6, 8 or 10", qm))
	case nref < 0:
		return invalid(fmt.Sprintf("the buffer limit Nref is %d bits, which leaves nothing to send; it must be positive, or 0 for no limit", nref))
	}
	return nil
}

// BufferLimit returns Nref for a transport block of so many code blocks, in a
// cell whose limited-buffer reference size is tbsLBRM bits (clause 5.4.2.1).
func BufferLimit(tbsLBRM, blocks int) (int, error) {
	if blocks < 1 {
		return 0, invalid(fmt.Sprintf("the number of code blocks is %d, and must be 1 or more", blocks))
	}
	if least := blocks - blocks/3; tbsLBRM < least {
		return 0, invalid(fmt.Sprintf("TBS_LBRM is %d bits, which leaves nothing to send in %d code blocks; it must be at least %d",
			tbsLBRM, blocks, least))
	}
	high, low := bits.Mul(3, uint(tbsLBRM))
	limit, _ := bits.Div(high, low, 2*uint(blocks))
	return int(min(limit, maxBits)), nil
}

// A share divides the coded bits among the code blocks: the first few get one
// symbol per layer less than the others.
type share struct{ few, less, most int }

func (p *Params) share(blocks int) share {
	unit := p.Layers * p.Qm
	symbols := p.G / unit
	each, rest := symbols/blocks*unit, symbols%blocks
	if rest == 0 {
		return share{most: each}
	}
	return share{few: blocks - rest, less: each, most: each + unit}
}

// bits returns E for a block.
func (s share) bits(block int) int {
	if block < s.few {
		return s.less
	}
	return s.most
}
