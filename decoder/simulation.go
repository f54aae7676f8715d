package decoder

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

// Simulation measures error rates. It encodes random messages, sends their bits
// by BPSK through Gaussian noise, and decodes them. Each frame depends only on
// the seed, the Eb/N0 and its number, and frames are counted in order, so the
// result is the same on any number of cores. Fast draws other noise than the
// reference decoders do from the same seed.
type Simulation struct {
	// EbN0 lists the points, in dB from -100 to 100. Eb is the energy of all the
	// transmitted bits, divided among the message bits.
	EbN0 []float64
	// A point ends at FrameErrors wrong messages or at MaxFrames frames, whichever
	// comes first. One of them may be 0, for no limit.
	FrameErrors, MaxFrames int64
	Seed                   uint64
	// Jobs is the most cores to use, or 0 for all.
	Jobs int
	// Progress, unless nil, is given the point in hand a few times a second, on the
	// goroutine of Run.
	Progress func(Point)
	// Shards, unless 0, divides the MaxFrames frames of each point into so many parts,
	// of which Run simulates number Shard, counted from 1. The counts of the parts add
	// up to those of the whole. FrameErrors must be 0.
	Shard, Shards int
	// Resume holds what an earlier Run counted with the same code, decoder, seed and
	// shard. Run goes on from there, to the counts that it would have reached unbroken.
	Resume []Point
}

// Point is what a Simulation counted at one Eb/N0.
type Point struct {
	EbN0   float64
	Frames int64
	// FrameErrors counts the frames with a wrong message bit, and BitErrors those
	// bits. The guess stands in for the message of a frame that did not converge.
	FrameErrors, BitErrors int64
	// BitErrorSquares sums the square of each frame's bit errors. They come in
	// bursts, so their variance does not follow from their number.
	BitErrorSquares float64
	// Unconverged counts the frames for which the decoder reported failure, and
	// Undetected those that it decoded to the wrong message without noticing.
	Unconverged, Undetected int64
	// Iterations is the total over all frames.
	Iterations int64
}

const (
	maxEbN0 = 100
	// The cores meet to count their frames after this time or this many.
	roundTime   = 250 * time.Millisecond
	roundFrames = 1 << 14
)

// Run simulates c with the decoder that opts describe. If ctx ends first, Run
// returns its error with the points so far, of which the last may be cut short.
func (s Simulation) Run(ctx context.Context, c *code.Code, opts ...Option) ([]Point, error) {
	if ctx == nil {
		return nil, fmt.Errorf("%w: the context is nil", ErrInvalid)
	}
	if err := s.validate(); err != nil {
		return nil, err
	}
	links, err := s.newLinks(c, opts)
	if err != nil {
		return nil, err
	}
	if s.FrameErrors == 0 {
		s.FrameErrors = math.MaxInt64
	}
	if s.MaxFrames == 0 {
		s.MaxFrames = math.MaxInt64
	}
	var points []Point
	outcomes := make([]outcome, roundFrames)
	for _, ebN0 := range s.EbN0 {
		p, err := s.measure(ctx, ebN0, links, outcomes)
		if p.Frames > 0 {
			points = append(points, p)
		}
		if err != nil {
			return points, err
		}
	}
	return points, nil
}

func (s Simulation) validate() error {
	for _, ebN0 := range s.EbN0 {
		if !(math.Abs(ebN0) <= maxEbN0) {
			return fmt.Errorf("%w: Eb/N0 must be from %d to %d dB, not %v", ErrInvalid, -maxEbN0, maxEbN0, ebN0)
		}
	}
	switch {
	case len(s.EbN0) == 0:
		return fmt.Errorf("%w: the simulation has no Eb/N0", ErrInvalid)
	case s.FrameErrors < 0 || s.MaxFrames < 0 || s.Jobs < 0:
		return fmt.Errorf("%w: the limits on frame errors (%d), frames (%d) and jobs (%d) cannot be negative",
			ErrInvalid, s.FrameErrors, s.MaxFrames, s.Jobs)
	case s.FrameErrors == 0 && s.MaxFrames == 0:
		return fmt.Errorf("%w: the simulation needs a limit on frame errors or on frames", ErrInvalid)
	case slices.ContainsFunc(s.Resume, func(p Point) bool { return p.FrameErrors < 0 || p.FrameErrors > p.Frames }):
		return fmt.Errorf("%w: a point to resume from has impossible counts", ErrInvalid)
	case s.Shard == 0 && s.Shards == 0:
	case s.Shard < 1 || s.Shard > s.Shards:
		return fmt.Errorf("%w: there is no shard %d of %d; they count from 1", ErrInvalid, s.Shard, s.Shards)
	case s.FrameErrors != 0:
		return fmt.Errorf("%w: shards divide a fixed number of frames, so they take no limit on frame errors", ErrInvalid)
	case s.MaxFrames < int64(s.Shards):
		return fmt.Errorf("%w: %d frames are too few for %d shards", ErrInvalid, s.MaxFrames, s.Shards)
	}
	return nil
}

// Frames returns the number of the first frame of each point, and how many there
// may be: MaxFrames, or the part of them that falls to the shard.
func (s Simulation) Frames() (first, count int64) {
	if s.Shards < 1 {
		return 0, s.MaxFrames
	}
	before, each, longer := int64(s.Shard-1), s.MaxFrames/int64(s.Shards), s.MaxFrames%int64(s.Shards)
	if before < longer {
		return before * (each + 1), each + 1
	}
	return before*each + longer, each
}

// newLinks returns a link for each core in use.
func (s Simulation) newLinks(c *code.Code, opts []Option) ([]sender, error) {
	if _, err := newSettings(c, opts); err != nil {
		return nil, err
	}
	enc, err := encoder.New(c)
	if err != nil {
		return nil, err
	}
	links := make([]sender, runtime.GOMAXPROCS(0))
	if s.Jobs > 0 {
		links = links[:min(s.Jobs, len(links))]
	}
	for i := range links {
		dec, err := New(c, opts...)
		if err != nil {
			return nil, err
		}
		if dec.fast != nil {
			links[i] = newFastLink(enc, dec)
		} else {
			links[i] = newLink(enc, dec)
		}
	}
	return links, nil
}

func (s Simulation) measure(ctx context.Context, ebN0 float64, links []sender, outcomes []outcome) (Point, error) {
	p := Point{EbN0: ebN0}
	if i := slices.IndexFunc(s.Resume, func(p Point) bool { return p.EbN0 == ebN0 }); i >= 0 {
		p = s.Resume[i]
	}
	_, frames := s.Frames()
	for p.Frames < frames && p.FrameErrors < s.FrameErrors {
		if err := ctx.Err(); err != nil {
			return p, err
		}
		for _, o := range s.round(ctx, p, links, outcomes) {
			if o.err != nil {
				return p, o.err
			}
			// How far the cores overshoot is chance, so that part must not count.
			if p.add(o); p.FrameErrors == s.FrameErrors {
				break
			}
		}
		if s.Progress != nil {
			s.Progress(p)
		}
	}
	return p, nil
}

// round simulates some of the frames that follow p, and returns their outcomes in
// order. A frame that a core has claimed is always finished, so there is no gap.
func (s Simulation) round(ctx context.Context, p Point, links []sender, outcomes []outcome) []outcome {
	ctx, cancel := context.WithTimeout(ctx, roundTime)
	defer cancel()
	first, count := s.Frames()
	frames := min(int64(len(outcomes)), count-p.Frames)
	var claimed, wrong atomic.Int64
	var group sync.WaitGroup
	for _, l := range links {
		group.Go(func() {
			for ctx.Err() == nil && wrong.Load() < s.FrameErrors-p.FrameErrors {
				end := claimed.Add(int64(l.frames()))
				i := end - int64(l.frames())
				if i >= frames {
					return
				}
				batch := outcomes[i:min(end, frames)]
				l.send(s.Seed, p.EbN0, first+p.Frames+i, batch)
				for _, o := range batch {
					if o.bitErrors > 0 {
						wrong.Add(1)
					}
				}
			}
		})
	}
	group.Wait()
	return outcomes[:min(claimed.Load(), frames)]
}

func (p *Point) add(o outcome) {
	p.Frames++
	p.Iterations += int64(o.iterations)
	p.BitErrors += int64(o.bitErrors)
	p.BitErrorSquares += float64(o.bitErrors) * float64(o.bitErrors)
	if o.bitErrors > 0 {
		p.FrameErrors++
	}
	if o.unconverged {
		p.Unconverged++
	} else if o.bitErrors > 0 {
		p.Undetected++
	}
}
