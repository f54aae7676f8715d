package belief

import "math"

// Min-sum does not depend on the scale of its input, so these bounds are wide.
// They keep a sum from growing until it swallows the small terms taken out of it.
const (
	maxMinSumInput   = 1e6
	maxMinSumMessage = 1e9
)

// minSum keeps beliefs as log-likelihood ratios.
type minSum struct {
	bitBeliefs
	scale, offset float64
	trellis       trellis
}

// NewMinSum returns the min-sum rule for a binary g, with the answers of the
// checks lessened by offset and multiplied by scale.
func NewMinSum(g *Graph, scale, offset float64) Propagator {
	return &minSum{bitBeliefs: newBitBeliefs(g), scale: scale, offset: offset}
}

func (m *minSum) Load(llr []float32) {
	for i, column := range m.sent {
		m.channel[column] = clamp(float64(llr[i]), -maxMinSumInput, maxMinSumInput)
	}
	m.start(0)
}

func (m *minSum) Decide(word []uint8) bool { return m.decide(word, 0) }

func (m *minSum) Flood() {
	for check := range m.checks() {
		m.update(m.starts[check], m.starts[check+1])
	}
	copy(m.posterior, m.channel)
	for edge, column := range m.column {
		m.posterior[column] += m.message[edge]
	}
}

func (m *minSum) Sweep() {
	for check := range m.checks() {
		first, end := m.starts[check], m.starts[check+1]
		message := m.message[first:end]
		copy(m.previous, message)
		m.update(first, end)
		for i, column := range m.column[first:end] {
			m.posterior[column] += message[i] - m.previous[i]
		}
	}
}

// update replaces the messages of the check with the edges from first up to end.
func (m *minSum) update(first, end int32) {
	message := m.message[first:end]
	for i, column := range m.column[first:end] {
		message[i] = m.posterior[column] - message[i]
	}
	if m.gld {
		m.trellis.minSum(message, m.label[first:end], m.scale)
	} else {
		m.answerRow(message)
	}
	if m.offset > 0 {
		for i, llr := range message {
			message[i] = llr - clamp(llr, -m.scale*m.offset, m.scale*m.offset)
		}
	}
}

// answerRow replaces what each column of a parity check says by what the others say of it.
func (m *minSum) answerRow(message []float64) {
	// Magnitudes order as their bits do, and integers compare without the branches
	// that noise makes unpredictable.
	const signBit = 1 << 63
	var signs uint64
	least := math.Float64bits(maxMinSumMessage)
	second := least
	for _, llr := range message {
		bits := math.Float64bits(llr)
		signs ^= bits
		magnitude := bits &^ signBit
		least, second = min(least, magnitude), min(second, max(least, magnitude))
	}
	for i, llr := range message {
		bits, others := math.Float64bits(llr), least
		if bits&^signBit == least {
			others = second
		}
		message[i] = m.scale * math.Float64frombits(others|(signs^bits)&signBit)
	}
}
