package nr

import (
	"fmt"

	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

const maxCInit = 1<<31 - 1

// EncodeScrambled is [Encoder.Encode] followed by [Encoder.Scramble].
func (e *Encoder) EncodeScrambled(dst, transportBlock []byte, p Params, cinit uint32) error {
	if err := checkCInit(cinit); err != nil {
		return err
	}
	if e.crcs == nil {
		return frame.Unmade()
	}
	w := e.workspaces.Get()
	defer e.workspaces.Put(w)
	if err := e.encode(w, dst, transportBlock, &p); err != nil {
		return err
	}
	w.gold.Add(dst, cinit)
	bitvec.ClearSpare(dst, p.G)
	return nil
}

// Scramble adds to n coded bits, in place, the sequence that the 31 bits of cinit
// select (TS 38.211, clause 5.2.1). For the shared channels cinit is
// rnti<<15 | q<<14 | nid, where q is 1 for a second codeword and nid is the
// scrambling identity. The buffer must have just the bytes for its bits.
func (e *Encoder) Scramble(coded []byte, n int, cinit uint32) error {
	if err := checkCInit(cinit); err != nil {
		return err
	}
	if n < 0 || n > maxBits {
		return invalid(fmt.Sprintf("there are %d bits to scramble, and must be 0 to %d", n, maxBits))
	}
	if err := frame.Holds("buffer", coded, "n", n); err != nil {
		return err
	}
	if e.crcs == nil {
		return frame.Unmade()
	}
	w := e.workspaces.Get()
	defer e.workspaces.Put(w)
	w.gold.Add(coded, cinit)
	bitvec.ClearSpare(coded, n)
	return nil
}

// checkCInit leaves the wording to another function, so that it is inlined.
func checkCInit(cinit uint32) error {
	if cinit > maxCInit {
		return invalidCInit(cinit)
	}
	return nil
}

func invalidCInit(cinit uint32) error {
	return invalid(fmt.Sprintf("cinit is %d, and must be 0 to %d", cinit, maxCInit))
}
