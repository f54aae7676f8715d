package belief

// Propagator holds the beliefs about one frame. No method allocates.
type Propagator interface {
	// Load starts a frame from ln(P(0)/P(1)) of each transmitted bit. None may be NaN.
	Load(llr []float32)
	// Flood updates every check from the same beliefs, and then every belief.
	Flood()
	// Sweep updates the checks in turn, each from the beliefs that the last one left.
	Sweep()
	// Decide writes the likeliest symbol of each column. It reports false if some
	// column has no single likeliest symbol, as when nothing is known about it.
	Decide(word []uint8) bool
}

// clamp is faster than min and max, which must look out for NaN.
func clamp(x, low, high float64) float64 {
	if x > high {
		return high
	}
	if x < low {
		return low
	}
	return x
}

func fill(values []float64, x float64) {
	for i := range values {
		values[i] = x
	}
}

// bitBeliefs is the state of the binary rules, in a scale that each chooses.
type bitBeliefs struct {
	*Graph
	channel, posterior []float64 // of each column
	message            []float64 // of each edge, from its check to its column
	previous           []float64 // a check's messages before its update
}

func newBitBeliefs(g *Graph) bitBeliefs {
	return bitBeliefs{
		Graph:   g,
		channel: make([]float64, g.columns), posterior: make([]float64, g.columns),
		message: make([]float64, len(g.column)), previous: make([]float64, g.widest),
	}
}

// start readies a frame whose transmitted columns are set in channel. On the
// rule's scale, even means that 0 and 1 are equally likely, and more favours 0.
func (b *bitBeliefs) start(even float64) {
	for _, column := range b.shortened {
		b.channel[column] = even + 1
	}
	copy(b.posterior, b.channel)
	fill(b.message, even)
}

func (b *bitBeliefs) decide(word []uint8, even float64) bool {
	decided := true
	word = word[:len(b.posterior)]
	for column, belief := range b.posterior {
		var bit uint8
		if belief < even {
			bit = 1
		}
		word[column] = bit
		if belief == even {
			decided = false
		}
	}
	return decided
}
