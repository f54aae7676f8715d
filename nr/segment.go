package nr

import (
	"errors"
	"fmt"
	"math"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/chain"
	"github.com/qcldpc/qcldpc/internal/nrsize"
)

// Errors returned by this package wrap one of these, or
// encoder.ErrNotApplicable for a tier that cannot run.
var (
	// ErrParameter reports a parameter that the standard does not allow.
	ErrParameter = chain.ErrParameter
	// ErrCRC reports a transport block that could not be decoded.
	ErrCRC = errors.New("a CRC failed")
	// ErrLength reports a buffer of the wrong size. It is code.ErrLength.
	ErrLength = code.ErrLength
	// ErrOverlap reports input and output that share memory. It is code.ErrOverlap.
	ErrOverlap = code.ErrOverlap
)

func invalid(problem string) error { return fmt.Errorf("%w: %s", ErrParameter, problem) }

// maxBits bounds every size, leaving room to add a codeword without overflow.
const maxBits = math.MaxInt - 1<<16

// BaseGraph is 1 or 2.
type BaseGraph int

// The base graphs.
const (
	BG1 BaseGraph = 1
	BG2 BaseGraph = 2
)

// graphShape is a base graph's sizes, in columns of Z bits.
type graphShape struct {
	message, parity int
	starts          [4]int // k0 of each redundancy version in a full buffer (Table 5.4.2.1-2)
}

// unsentColumns start the message but never enter the circular buffer.
const unsentColumns = 2

var shapes = [...]graphShape{
	BG1: {22, 46, [4]int{0, 17, 33, 56}},
	BG2: {10, 42, [4]int{0, 13, 25, 43}},
}

func (s *graphShape) sent() int { return s.message + s.parity - unsentColumns }

func (g BaseGraph) check() error {
	if g != BG1 && g != BG2 {
		return invalid(fmt.Sprintf("the base graph is %d, and must be 1 or 2", g))
	}
	return nil
}

const maxZ = nrsize.MaxZ

func checkLifting(z int) error {
	if z > maxZ || nrsize.Liftings[nrsize.LiftingIndex(z)] != z {
		return invalid(fmt.Sprintf("the lifting size Z is %d, and must be 2, 3, 5, 7, 9, 11, 13 or 15 times a power of two, up to %d", z, maxZ))
	}
	return nil
}

const maxShortTBS = nrsize.MaxShortTBS

// ChooseGraph returns the base graph for a transport block of tbs bits that was
// scheduled at the given target code rate (clause 7.2.2). A retransmission keeps
// the graph of the first transmission.
func ChooseGraph(tbs int, rate float64) BaseGraph { return BaseGraph(nrsize.Graph(tbs, rate)) }

// Segmentation says how a transport block is cut into code blocks. The names
// are those of clause 5.2.2, and sizes are in bits.
type Segmentation struct {
	B      int // the transport block with its CRC
	C      int // the number of code blocks
	L      int // each code block's own CRC: 24, or 0 if there is one block
	KPrime int // a code block with its CRC and without fillers
	K      int // a code block with its K - KPrime fillers
	Z      int // the lifting size
	N      int // an encoded block, fillers included, before rate matching
}

// Segment returns the segmentation of a transport block of tbs bits. It is an
// error if the block does not divide evenly, for which the standard has no rule;
// every size that TS 38.214 can schedule does.
func Segment(tbs int, graph BaseGraph) (Segmentation, error) {
	if err := graph.check(); err != nil {
		return Segmentation{}, err
	}
	if tbs < 1 || tbs > maxBits {
		return Segmentation{}, invalid(fmt.Sprintf("the transport block size (TBS) is %d bits, and must be 1 to %d", tbs, maxBits))
	}
	shape := &shapes[graph]
	b := tbs + shortCRCBits
	if tbs > maxShortTBS {
		b = tbs + longCRCBits
	}
	s := Segmentation{B: b, C: 1, KPrime: b}
	if largest := shape.message * maxZ; b > largest {
		payload := largest - longCRCBits
		s.C = (b-1)/payload + 1
		if rest := b % s.C; rest != 0 {
			below := max(b-rest, (s.C-1)*payload) - longCRCBits
			return Segmentation{}, invalid(fmt.Sprintf("the transport block size (TBS) is %d bits, which base graph %d cannot segment: "+
				"with its CRC it has %d bits, not a multiple of its %d code blocks; the nearest sizes that divide evenly are %d and %d",
				tbs, graph, b, s.C, below, tbs+s.C-rest))
		}
		s.L, s.KPrime = longCRCBits, b/s.C+longCRCBits
	}
	s.Z = nrsize.Lifting(int(graph), b, s.KPrime)
	s.K, s.N = shape.message*s.Z, shape.sent()*s.Z
	return s, nil
}
