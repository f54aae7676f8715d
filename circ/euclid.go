package circ

import "slices"

// longDegree is where division and Euclid's algorithm gain by splitting their work
// in halves, which lets fast products do it.
const longDegree = 1 << 12

// above returns a without its terms below x^n, divided by x^n.
func (a Poly) above(n int) Poly {
	words := make([]uint64, max(len(a.words)-n/64, 0))
	for w := range words {
		words[w] = a.Window(n + 64*w)
	}
	return trimmed(words)
}

// below returns a's terms below x^n.
func (a Poly) below(n int) Poly {
	if a.Degree() < n {
		return a
	}
	words := slices.Clone(a.words[:n/64+1])
	words[n/64] &= 1<<(n%64) - 1
	return trimmed(words)
}

// raised returns a·x^n.
func (a Poly) raised(n int) Poly {
	words := make([]uint64, len(a.words)+n/64+1)
	addShifted(words, a.words, n)
	return trimmed(words)
}

// divide returns the quotient and remainder of a by a non-zero divisor.
func (a Poly) divide(divisor Poly) (quotient, remainder Poly) {
	degree := divisor.Degree()
	switch excess := a.Degree() - degree; {
	case degree == 0:
		return a, Poly{}
	case excess < 0:
		return Poly{}, a
	case min(degree, excess) < longDegree:
	case degree > excess: // the low terms do not reach the quotient
		quotient, _ = a.above(degree - excess).divide(divisor.above(degree - excess))
		return quotient, a.Add(quotient.times(divisor))
	default:
		high, rest := a.above(excess / 2).divide(divisor)
		quotient, remainder = rest.raised(excess / 2).Add(a.below(excess / 2)).divide(divisor)
		return high.raised(excess / 2).Add(quotient), remainder
	}
	digits := make([]uint64, (a.Degree()-degree)/64+1)
	remainder = Poly{slices.Clone(a.words)}
	for remainder.Degree() >= degree {
		shift := remainder.Degree() - degree
		digits[shift/64] |= 1 << (shift % 64)
		addShifted(remainder.words, divisor.words, shift)
		remainder = trimmed(remainder.words)
	}
	return Poly{digits}, remainder
}

// steps is some steps of Euclid's algorithm: a row of weights for each of two remainders.
type steps [2][2]Poly

func (s steps) apply(a, b Poly) (high, low Poly) {
	return s[0][0].times(a).Add(s[0][1].times(b)), s[1][0].times(a).Add(s[1][1].times(b))
}

func (s steps) then(next steps) (both steps) {
	for j := range 2 {
		both[0][j], both[1][j] = next.apply(s[0][j], s[1][j])
	}
	return both
}

// withDivision adds the step that divides a by b, and returns the next pair.
func (s steps) withDivision(a, b Poly) (next steps, high, low Poly) {
	quotient, remainder := a.divide(b)
	return s.then(steps{{Poly{}, one()}, {one(), quotient}}), b, remainder
}

// bezout returns g = gcd(a, b) and u, v with u·a + v·b = g.
func bezout(a, b Poly) (g, u, v Poly) {
	if max(a.Degree(), b.Degree()) < longDegree || b.IsZero() {
		s, g := plainSteps(a, b, 0)
		return g, s[0][0], s[0][1]
	}
	s, a, b := steps{{one()}, {1: one()}}.withDivision(a, b)
	half := halfSteps(a, b)
	g, u, v = bezout(half.apply(a, b))
	// From the left, each product is of a row and a matrix.
	for _, earlier := range []steps{half, s} {
		u, v = steps{{earlier[0][0], earlier[1][0]}, {earlier[0][1], earlier[1][1]}}.apply(u, v)
	}
	return g, u, v
}

// halfSteps takes a, and b of lower degree, to the first remainder below half of a's
// degree. The first half of those steps depends only on the upper half of the terms.
func halfSteps(a, b Poly) steps {
	stop := (a.Degree() + 1) / 2
	if a.Degree() < longDegree || b.Degree() < stop {
		s, _ := plainSteps(a, b, stop)
		return s
	}
	s := halfSteps(a.above(stop), b.above(stop))
	if a, b = s.apply(a, b); b.Degree() < stop {
		return s
	}
	if s, a, b = s.withDivision(a, b); b.Degree() < stop {
		return s
	}
	dropped := 2*stop - a.Degree()
	return s.then(halfSteps(a.above(dropped), b.above(dropped)))
}

// plainSteps goes on until a remainder's degree is below stop, and returns the one before it.
func plainSteps(a, b Poly, stop int) (_ steps, last Poly) {
	size := max(len(a.words), len(b.words)) + 1
	type row struct{ g, u, v Poly }
	spacious := func(p Poly) Poly { return Poly{append(make([]uint64, 0, size), p.words...)} }
	add := func(dst *Poly, src Poly, shift int) {
		if !src.IsZero() {
			words := dst.words[:max(len(dst.words), (src.Degree()+shift)/64+1)]
			addShifted(words, src.words, shift)
			*dst = trimmed(words)
		}
	}
	high := &row{spacious(a), spacious(one()), spacious(Poly{})}
	low := &row{spacious(b), spacious(Poly{}), spacious(one())}
	for low.g.Degree() >= stop {
		shift := high.g.Degree() - low.g.Degree()
		if shift < 0 {
			high, low = low, high
			continue
		}
		add(&high.g, low.g, shift)
		add(&high.u, low.u, shift)
		add(&high.v, low.v, shift)
	}
	return steps{{high.u, high.v}, {low.u, low.v}}, high.g
}
