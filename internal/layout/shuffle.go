package layout

import (
	"math"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// A few frames of a code with no circulants are summed in scalars, a term at a time.
// But where the rows are heavy, one byte shuffle of the sliced input gives a term
// to many of them. Their sums then follow the input, as if they were more of it.

// maxShuffleSteps keeps a kernel call to some microseconds.
const maxShuffleSteps = 1 << 14

// planShuffles uses them if they spare two terms for each step. A step takes two groups.
func (g *geometry) planShuffles(c program.Counts) {
	if !g.inScalars() || g.tier == asm.Generic || c.HeavySums == 0 {
		return
	}
	if steps := g.shuffleSteps(c); steps <= maxShuffleSteps && 2*steps*float64(ceilDiv(g.groups, 2)) < float64(c.HeavyTerms-c.HeavySums) {
		g.shuffledSums = int(c.HeavySums)
	}
}

// shuffleSteps takes the terms to be spread at random. A window then needs as many
// steps for a vector of sums as the largest of so many Poisson counts.
func (g geometry) shuffleSteps(c program.Counts) float64 {
	windows := float64(ceilDiv(g.inSymbols, g.tier.ShuffleWindow()))
	mean := float64(c.HeavyTerms) / float64(c.HeavySums) / windows
	var largest, atMost float64
	for count, chance := 0, math.Exp(-mean); count < g.tier.ShuffleWindow(); count++ {
		atMost, chance = atMost+chance, chance*mean/float64(count+1)
		largest += 1 - math.Pow(atMost, float64(g.vector))
	}
	return windows * g.vectors(int(c.HeavySums)) * largest
}

// countShuffles returns the counts of what is left to sum, and the memory of the table.
func (g geometry) countShuffles(c program.Counts, pass, frame *work) (rest program.Counts, bytes float64) {
	if g.shuffledSums == 0 {
		return c, 0
	}
	steps := g.shuffleSteps(c)
	pass[shuffled], frame[shuffled] = steps, steps*float64(ceilDiv(g.groups, 2)-1)/float64(g.frames)
	c.Terms -= c.HeavyTerms - c.HeavySums
	return c, steps * float64(g.vector+4)
}

// shuffledAt is the first position after the input's last window.
func (g geometry) shuffledAt() int { return roundUp(8*g.inBytes, cacheLine) }

// takeShuffles returns what is left of the program, and nil if there are no shuffles.
func (g geometry) takeShuffles(p *program.Program) (*program.Program, *asm.Shuffles) {
	if g.shuffledSums == 0 {
		return p, nil
	}
	rest, sums := p.WithoutHeavyParts(g.shuffledAt())
	return rest, g.tier.NewShuffles(sums, g.inSymbols)
}
