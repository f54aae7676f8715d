package belief

import "math"

const (
	// maxChannelLLR is a little under what a check can answer, so that checks can
	// overrule any input.
	maxChannelLLR = 30
	// maxCertainty bounds P(0)−P(1) in a check's answer, and maxMessageRatio is the
	// same bound on P(0)/P(1). Nearer to 1, a float64 has no digits left.
	maxCertainty    = 1 - 0x1p-50
	maxMessageRatio = 0x1p51
	// maxRatio keeps a posterior finite after two more messages.
	maxRatio = 0x1p900
)

func likelihoodRatio(llr float32) float64 {
	return math.Exp(clamp(float64(llr), -maxChannelLLR, maxChannelLLR))
}

// sumProduct keeps beliefs as P(0)/P(1) and not as its logarithm. The rule is
// the same, and an edge costs two divisions instead of a tanh and its inverse.
type sumProduct struct {
	bitBeliefs
	certainty, before []float64 // scratch for a row
	trellis           trellis   // scratch for a constituent
}

// NewSumProduct returns the sum-product rule for g.
func NewSumProduct(g *Graph) Propagator {
	if g.bits > 1 {
		return newFourier(g)
	}
	s := &sumProduct{bitBeliefs: newBitBeliefs(g), certainty: make([]float64, g.widest), before: make([]float64, g.widest)}
	fill(s.channel, 1) // punctured columns stay so
	return s
}

func (s *sumProduct) Load(llr []float32) {
	for i, column := range s.sent {
		s.channel[column] = likelihoodRatio(llr[i])
	}
	s.start(1)
}

func (s *sumProduct) Decide(word []uint8) bool { return s.decide(word, 1) }

func (s *sumProduct) Flood() {
	for check := range s.checks() {
		s.update(s.starts[check], s.starts[check+1])
	}
	posterior, message := s.posterior, s.message[:len(s.column)]
	copy(posterior, s.channel)
	for edge, column := range s.column {
		posterior[column] *= message[edge]
	}
	for column, ratio := range posterior {
		posterior[column] = clamp(ratio, 1/maxRatio, maxRatio)
	}
}

func (s *sumProduct) Sweep() {
	posterior := s.posterior
	for check := range s.checks() {
		first, end := s.starts[check], s.starts[check+1]
		columns := s.column[first:end]
		message, previous := s.message[first:end][:len(columns)], s.previous[:len(columns)]
		copy(previous, message)
		s.update(first, end)
		for i, column := range columns {
			posterior[column] = clamp(posterior[column]*message[i]/previous[i], 1/maxRatio, maxRatio)
		}
	}
}

// update replaces the messages of the check with the edges from first up to end.
func (s *sumProduct) update(first, end int32) {
	columns := s.column[first:end]
	message, posterior := s.message[first:end][:len(columns)], s.posterior
	if s.gld {
		for i, column := range columns {
			message[i] = posterior[column] / message[i]
		}
		s.trellis.sumProduct(message, s.label[first:end])
		return
	}
	// The certainty P(0)−P(1) of a sum of bits is the product of theirs. Products
	// from both ends leave each bit out without dividing by what may be zero.
	certainty, before := s.certainty[:len(columns)], s.before[:len(columns)]
	product := maxCertainty
	for i, column := range columns {
		all, own := posterior[column], message[i]
		c := (all - own) / (all + own)
		certainty[i], before[i] = c, product
		product *= c
	}
	product = 1
	for i := len(columns) - 1; i >= 0; i-- {
		others := before[i] * product
		product *= certainty[i]
		message[i] = (1 + others) / (1 - others)
	}
}
