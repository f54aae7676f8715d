package wifi

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/chain"
)

// Rate is a code rate.
type Rate string

// The rates.
const (
	Rate12 Rate = "1/2"
	Rate23 Rate = "2/3"
	Rate34 Rate = "3/4"
	Rate56 Rate = "5/6"
)

var (
	rates = [...]Rate{Rate12, Rate23, Rate34, Rate56}
	// twelfths are the rates times 12.
	twelfths = [len(rates)]int64{6, 8, 9, 10}
)

// The lengths of codewords are 1, 2 and 3 times the shortest.
const shortest, lengths = 648, 3

// These limits are far above any packet's, and keep every size under 2^31.
const maxNcbps, maxNpld = 1 << 20, 1 << 28

// Params describe a packet, in the standard's symbols.
type Params struct {
	Rate  Rate
	Ncbps int  // coded bits in an OFDM symbol
	STBC  bool // space-time block coding, which sends symbols in pairs
	Npld  int  // bits in the payload: 16 + 8*length in 802.11n, and after padding in 802.11ac
}

// Layout is how a payload fits into codewords. The three totals are shared out
// among the codewords, the first of which take one more.
type Layout struct {
	Ncw     int // codewords
	L, K    int // bits in a whole codeword, and in its message
	Nshrt   int // message bits that are shortened
	Npunc   int // parity bits that are punctured
	Nrep    int // bits that are repeated
	Navbits int // coded bits, which fill Navbits/Ncbps symbols
	// ExtraSymbol is whether Navbits was raised to puncture less, which 802.11ac signals.
	ExtraSymbol bool
}

// Layout checks the parameters and returns the sizes that follow from them.
func (p Params) Layout() (Layout, error) {
	l, _, err := p.layout()
	return l, err
}

// layout also returns the index of the rate.
func (p *Params) layout() (l Layout, rate int, err error) {
	switch rate = slices.Index(rates[:], p.Rate); {
	case rate < 0:
		return l, 0, chain.Invalid("the rate is %q, and must be 1/2, 2/3, 3/4 or 5/6", p.Rate)
	case p.Ncbps < 1 || p.Ncbps > maxNcbps:
		return l, 0, chain.Invalid("Ncbps is %d bits, and must be 1 to %d", p.Ncbps, maxNcbps)
	case p.Npld < 1 || p.Npld > maxNpld:
		return l, 0, chain.Invalid("Npld is %d bits, and must be 1 to %d", p.Npld, maxNpld)
	}
	r, payload, step := twelfths[rate], int64(p.Npld), int64(p.Ncbps)
	if p.STBC {
		step *= 2
	}
	room := step * ((12*payload-1)/(step*r) + 1)
	count, length := chooseCodewords(room, payload, r)
	k := length * r / 12
	parity, shortened := count*(length-k), count*k-payload
	punctured := parity + payload - room
	extra := 10*punctured > 3*parity || 10*punctured > parity && 10*shortened*(12-r) < 12*punctured*r
	if extra {
		room, punctured = room+step, punctured-step
	}
	return Layout{
		Ncw: int(count), L: int(length), K: int(k), Navbits: int(room), ExtraSymbol: extra,
		Nshrt: int(shortened), Npunc: int(max(punctured, 0)), Nrep: int(max(-punctured, 0)),
	}, rate, nil
}

// chooseCodewords is the standard's table of encoding parameters, for a rate of r twelfths.
func chooseCodewords(room, payload, r int64) (count, length int64) {
	longerIf := func(margin, length int64) int64 {
		if 12*(room-payload) >= margin*(12-r) {
			return length + shortest
		}
		return length
	}
	switch {
	case room <= 648:
		return 1, longerIf(912, 648)
	case room <= 1296:
		return 1, longerIf(1464, 1296)
	case room <= 1944:
		return 1, 1944
	case room <= 2592:
		return 2, longerIf(2916, 1296)
	}
	return (12*payload-1)/(1944*r) + 1, 1944
}

// A share is a total divided among the codewords.
type share struct{ each, rest int }

func (l *Layout) share(total int) share { return share{total / l.Ncw, total % l.Ncw} }

func (s share) of(codeword int) int {
	if codeword < s.rest {
		return s.each + 1
	}
	return s.each
}
