package code

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/method/iterative"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/stream/scratch"
)

// FrameError names the first frame of a batch that is not a codeword.
type FrameError struct {
	Frame int // counted from 0
}

func (e *FrameError) Error() string { return fmt.Sprintf("frame %d is %v", e.Frame, ErrNotCodeword) }

// Unwrap returns ErrNotCodeword.
func (e *FrameError) Unwrap() error { return ErrNotCodeword }

// receiver holds the programs that work on transmitted frames, compiled on first
// use. They go symbol by symbol, so a check does not rest on the circulant
// algebra that encoded the frame.
type receiver struct {
	syndromes  func() (*checker, error)
	messages   func() (*layout.Team, error)
	extraction frame.Shape
}

// checker is the program for syndromes, with room for those of a pass.
type checker struct {
	*layout.Team
	buffers scratch.Pool[[]byte]
}

func (c *Code) newChecker() (*checker, error) {
	team, err := c.team(c.solver(c.received()).Syndrome())
	if err != nil {
		return nil, err
	}
	made := &checker{Team: team}
	made.buffers.Init(func() *[]byte { return new([]byte) })
	return made, nil
}

func newReceiver(c *Code) receiver {
	return receiver{
		extraction: frame.Shape{In: c.CodewordBytes(), Out: c.MessageBytes(), InName: "codeword", OutName: "message"},
		syndromes:  sync.OnceValues(c.newChecker),
		messages: sync.OnceValues(func() (*layout.Team, error) {
			task := c.received()
			task.Send = c.message
			if !slices.ContainsFunc(c.message, c.isPunctured) {
				task.Zero = without(c.h.columns, c.Transmitted()) // nothing needs solving
			}
			return c.team(c.solver(task).Flat())
		}),
	}
}

func (c *Code) isPunctured(column int) bool {
	_, found := slices.BinarySearch(c.punctured, column)
	return found
}

func (c *Code) received() equations.Task {
	return equations.Task{Known: append(c.Transmitted(), slices.Repeat([]int{equations.Padding}, c.padding)...), Zero: c.shortened}
}

func (c *Code) solver(t equations.Task) *iterative.Solver {
	return iterative.New(method.Problem{System: equations.Of(c), Task: t})
}

func (c *Code) team(p *program.Program, err error) (*layout.Team, error) {
	if errors.Is(err, iterative.ErrDependent) {
		return nil, fmt.Errorf("%w: some codeword is zero in all %d transmitted symbols, so fewer than %d must be punctured",
			ErrUnrecoverable, c.N(), len(c.punctured))
	}
	if err != nil {
		return nil, err
	}
	return newTeam(p)
}

func (c *Code) syndromeSymbols() int { return c.h.rows + len(c.extra) }

// Syndrome returns the value of each row of H, and then of each extra check, on
// a transmitted frame. The rows that are used to recover punctured symbols come
// out as zero.
func (c *Code) Syndrome(codeword []byte) ([]gf2m.Element, error) {
	if err := c.extraction.OneInput(codeword); err != nil {
		return nil, err
	}
	team, err := c.syndromes()
	if err != nil {
		return nil, err
	}
	bits, syndrome := c.field.Bits(), make([]gf2m.Element, c.syndromeSymbols())
	packed := make([]byte, bitvec.Bytes(len(syndrome)*bits))
	team.RunOne(packed, codeword)
	for i := range syndrome {
		syndrome[i] = gf2m.Element(bitvec.Field(packed, i*bits, bits))
	}
	return syndrome, nil
}

// Check returns nil if a transmitted frame is a codeword, with any padding zero,
// and an error wrapping ErrNotCodeword if it is not. The first check or extraction
// expands H and compiles it, which takes seconds for millions of columns.
func (c *Code) Check(codeword []byte) error {
	if err := c.extraction.OneInput(codeword); err != nil {
		return err
	}
	return c.CheckBatch(codeword)
}

// CheckBatch is Check for any number of frames, and much faster per frame. A
// frame that fails gives a *FrameError.
func (c *Code) CheckBatch(codewords []byte) error {
	frames, err := c.extraction.Count(codewords)
	if err != nil {
		return err
	}
	team, err := c.syndromes()
	if err != nil {
		return err
	}
	size, syndromeSize := c.CodewordBytes(), bitvec.Bytes(c.syndromeSymbols()*c.field.Bits())
	buffer, need := team.buffers.Get(), min(frames, team.Frames())*syndromeSize
	defer team.buffers.Put(buffer)
	*buffer = slices.Grow((*buffer)[:0], need)[:need]
	syndromes := *buffer
	for first := 0; first < frames; first += team.Frames() {
		count := min(frames-first, team.Frames())
		team.Run(syndromes, codewords[first*size:], count)
		for f := range count {
			if !bitvec.IsZero(syndromes[f*syndromeSize:][:syndromeSize]) || !c.paddingIsZero(codewords[(first+f)*size:]) {
				return &FrameError{first + f}
			}
		}
	}
	return nil
}

func (c *Code) paddingIsZero(codeword []byte) bool {
	for i := c.CodewordBits() - c.padding*c.field.Bits(); i < c.CodewordBits(); i++ {
		if bitvec.Get(codeword, i) != 0 {
			return false
		}
	}
	return true
}

// Extract writes the message of a transmitted frame, solving for any punctured
// message symbols. It does not check the frame and corrects no errors.
func (c *Code) Extract(message, codeword []byte) error {
	if err := c.extraction.One(message, codeword); err != nil {
		return err
	}
	return c.ExtractBatch(message, codeword)
}

// ExtractBatch is Extract for any number of frames.
func (c *Code) ExtractBatch(messages, codewords []byte) error {
	frames, err := c.extraction.Batch(messages, codewords)
	if err != nil {
		return err
	}
	team, err := c.messages()
	if err != nil {
		return err
	}
	team.Run(messages, codewords, frames)
	return nil
}
