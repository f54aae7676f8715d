package belief

const (
	// minMessage lies above the rounding error of the transform, which could
	// otherwise make a probability zero or negative.
	minMessage = 1e-14
	// minPosterior keeps a product of many messages from reaching zero, which no
	// later message could undo.
	minPosterior = 1e-270
)

// fourier is the sum-product rule over GF(2^b). A belief is a probability for
// each symbol. A check convolves beliefs over the field's addition, and the
// Walsh-Hadamard transform turns that into a product.
type fourier struct {
	*Graph
	channel, posterior distributions // of each column
	message            distributions // of each edge, from its check to its column
	spectrum, before   distributions // scratch for each edge of a check
	product            []float64
}

// distributions holds vectors that have a number for each symbol of a field.
type distributions struct {
	size   int
	values []float64
}

func (d distributions) at(i int) []float64 { return d.values[i*d.size:][:d.size] }

func newFourier(g *Graph) *fourier {
	size := 1 << g.bits
	vectors := func(n int) distributions { return distributions{size, make([]float64, n*size)} }
	f := &fourier{
		Graph:   g,
		channel: vectors(g.columns), posterior: vectors(g.columns), message: vectors(len(g.column)),
		spectrum: vectors(g.widest), before: vectors(g.widest), product: make([]float64, size),
	}
	fill(f.channel.values, 1/float64(size)) // punctured columns stay so
	for _, column := range g.shortened {
		clear(f.channel.at(column))
		f.channel.at(column)[0] = 1
	}
	return f
}

func (f *fourier) Load(llr []float32) {
	for i, column := range f.sent {
		p := f.channel.at(column)
		p[0] = 1
		for bit := range f.bits {
			ratio := likelihoodRatio(llr[(i+1)*f.bits-1-bit]) // the high bit is sent first
			one := 1 / (1 + ratio)
			for symbol := range 1 << bit {
				p[symbol|1<<bit] = p[symbol] * one
				p[symbol] *= ratio * one
			}
		}
	}
	copy(f.posterior.values, f.channel.values)
	fill(f.message.values, 1)
}

func (f *fourier) Decide(word []uint8) bool {
	decided := true
	for column := range word {
		posterior := f.posterior.at(column)
		// A symbol with over half of the probability needs no search.
		if posterior[word[column]] > 0.501 {
			continue
		}
		best, tied := 0.0, false
		for symbol, p := range posterior {
			if p >= best {
				best, tied, word[column] = p, p == best, uint8(symbol)
			}
		}
		decided = decided && !tied
	}
	return decided
}

func (f *fourier) Flood() {
	for check := range f.checks() {
		f.update(int(f.starts[check]), int(f.starts[check+1]), false)
	}
	copy(f.posterior.values, f.channel.values)
	for edge := range f.column {
		f.absorb(edge)
	}
}

func (f *fourier) Sweep() {
	for check := range f.checks() {
		first, end := int(f.starts[check]), int(f.starts[check+1])
		f.update(first, end, true)
		for edge := first; edge < end; edge++ {
			f.absorb(edge)
		}
	}
}

// absorb multiplies the message of an edge into the posterior of its column.
func (f *fourier) absorb(edge int) {
	message := f.message.at(edge)
	posterior := f.posterior.at(int(f.column[edge]))[:len(message)]
	var total float64
	for symbol, p := range message {
		total += posterior[symbol] * p
	}
	scale := 1 / total
	for symbol, p := range message {
		posterior[symbol] = posterior[symbol]*p*scale + minPosterior
	}
}

// update replaces the messages of the check with the edges from first up to end.
// If withdraw, it also takes the old ones out of the posteriors.
func (f *fourier) update(first, end int, withdraw bool) {
	product := f.product
	fill(product, 1/float64(len(product))) // the factor of the inverse transform
	for edge := first; edge < end; edge++ {
		message, times := f.message.at(edge), &f.products[f.label[edge]]
		posterior := f.posterior.at(int(f.column[edge]))[:len(message)]
		spectrum, before := f.spectrum.at(edge - first)[:len(product)], f.before.at(edge - first)[:len(product)]
		for symbol, own := range message {
			p := posterior[symbol] / own
			spectrum[times[uint8(symbol)]] = p
			if withdraw {
				posterior[symbol] = p
			}
		}
		hadamard(spectrum)
		scale := 1 / spectrum[0] // the sum of the probabilities
		for i, p := range product {
			spectrum[i] *= scale
			before[i], product[i] = p, p*spectrum[i]
		}
	}
	fill(product, 1)
	for edge := end - 1; edge >= first; edge-- {
		spectrum, others := f.spectrum.at(edge - first)[:len(product)], f.before.at(edge - first)[:len(product)]
		for i, p := range product {
			others[i] *= p
			product[i] = p * spectrum[i]
		}
		hadamard(others)
		message, times := f.message.at(edge), &f.products[f.label[edge]]
		for symbol := range message {
			message[symbol] = clamp(others[times[uint8(symbol)]], minMessage, 1)
		}
	}
}

// hadamard transforms v in place. Its length is a power of two, at least 4. Taking
// two stages at a time halves the loads and stores.
func hadamard(v []float64) {
	for rest := v; len(rest) >= 4; rest = rest[4:] {
		rest[0], rest[1], rest[2], rest[3] = butterfly(rest[0], rest[1], rest[2], rest[3])
	}
	step := 4
	for ; 4*step <= len(v); step *= 4 {
		for rest := v; len(rest) > 0; rest = rest[4*step:] {
			a, b, c, d := rest[:step], rest[step:][:step], rest[2*step:][:step], rest[3*step:][:step]
			for i := range a {
				a[i], b[i], c[i], d[i] = butterfly(a[i], b[i], c[i], d[i])
			}
		}
	}
	for i := range len(v) - step { // the last stage, if their number is odd
		v[i], v[i+step] = v[i]+v[i+step], v[i]-v[i+step]
	}
}

func butterfly(a, b, c, d float64) (_, _, _, _ float64) {
	a, b, c, d = a+b, a-b, c+d, c-d
	return a + c, b + d, a - c, b - d
}
