package layered

import (
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/asm"
)

// A Decoder takes the frames of a code as they are transmitted.
type Decoder struct {
	tier            asm.Tier
	wide, single    *Engine // the same if one frame costs as much as several
	sent            []Run   // of columns
	n, messageBytes int

	// An interleaved staircase is put together in columns, and transposed from there.
	slots               numbering
	columns, transposed []byte
}

// fullVectors is how many vectors a layer should have, so that little time goes
// on the end of its last one, and on waiting for the layer before it.
const fullVectors = 6

// New returns a decoder for a binary code.
func New(c *code.Code, tier asm.Tier) (*Decoder, error) {
	g, slots := wholeGraph(c)
	g.prune(slots.runs(c.Punctured()))
	d := &Decoder{tier: tier, sent: numbering{}.runs(c.Transmitted()), n: c.N(), messageBytes: c.MessageBytes(), slots: slots}
	frames, lanes := 1, tier.SoftLanes()
	for frames < lanes && frames*g.Z < fullVectors*lanes {
		frames *= 2
	}
	d.wide = new(Engine)
	if err := d.wide.Reset(tier, g, frames); err != nil {
		// A huge code without structure may fit with no lanes to spare.
		if tier == asm.Generic {
			return nil, err
		}
		return New(c, asm.Generic)
	}
	if d.single = d.wide; frames > 1 && frames*g.Z > lanes {
		d.single = new(Engine)
		if err := d.single.Reset(tier, g, 1); err != nil {
			return nil, err
		}
	}
	if slots.rows > 0 {
		z, rows := d.transposeShape()
		d.columns, d.transposed = make([]byte, slots.first+z*slots.rows+rows), make([]byte, rows*slots.z+z)
	}
	// Decode writes only the columns that are sent.
	for _, column := range c.Shortened() {
		if d.columns != nil && column >= slots.first {
			d.columns[column] = Certain
		}
		for _, e := range []*Engine{d.wide, d.single} {
			for f := range e.frames {
				e.Word(f)[slots.slot(column)] = Certain
			}
		}
	}
	return d, nil
}

// Tier returns the kernels in use.
func (d *Decoder) Tier() asm.Tier { return d.tier }

// Frames returns how many frames the decoder takes side by side.
func (d *Decoder) Frames() int { return d.wide.frames }

// Decode8 decodes a frame of llrs for each outcome.
func (d *Decoder) Decode8(messages []byte, llrs []int8, outcomes []Outcome, iterations int) {
	d.decode(messages, outcomes, iterations, func(dst []byte, from int) bool {
		d.tier.ClampSoft(dst, llrs[from:][:len(dst)])
		return true
	})
}

// Decode is Decode8 for log-likelihood ratios. It reports false if one that counts
// is NaN, and then has decoded only some of the frames before that one.
func (d *Decoder) Decode(messages []byte, llrs []float32, outcomes []Outcome, iterations int) bool {
	return d.decode(messages, outcomes, iterations, func(dst []byte, from int) bool {
		return d.tier.Quantize(dst, llrs[from:][:len(dst)])
	})
}

// A reader fills dst with the soft values of the input from some position on, if it can.
type reader func(dst []byte, from int) bool

func (d *Decoder) decode(messages []byte, outcomes []Outcome, iterations int, read reader) bool {
	for first := 0; first < len(outcomes); {
		e, left := d.wide, len(outcomes)-first
		if left < e.frames && left*(d.single.stride+d.single.lanes) < e.stride+e.lanes {
			e = d.single
		}
		frames := min(left, e.frames)
		for f := range frames {
			if !d.fill(e.Word(f), (first+f)*d.n, read) {
				return false
			}
		}
		e.Decode(messages[first*d.messageBytes:], outcomes[first:][:frames], iterations)
		first += frames
	}
	return true
}

func (d *Decoder) fill(word []byte, from int, read reader) bool {
	direct := len(word)
	if d.slots.rows > 0 {
		direct = d.slots.first
	}
	for _, run := range d.sent {
		end := run.Start + run.Length
		split := max(run.Start, min(direct, end))
		if split > run.Start && !read(word[run.Start:split], from) || split < end && !read(d.columns[split:end], from+split-run.Start) {
			return false
		}
		from += run.Length
	}
	if s := d.slots; s.rows > 0 {
		z, rows := d.transposeShape()
		d.tier.TransposeBytes(d.transposed, s.z, d.columns[s.first:], s.rows, z, rows)
		copy(word[s.first:], d.transposed)
	}
	return true
}

// transposeShape returns Z and the rows of the staircase, rounded up for the kernel.
func (d *Decoder) transposeShape() (z, rows int) {
	return roundUp(d.slots.z, d.tier.TransposeRows()), roundUp(d.slots.rows, d.tier.TransposeColumns())
}
