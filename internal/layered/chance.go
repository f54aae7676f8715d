package layered

import "math"

// byChance reports whether a frame of hard decisions, such as a saturated or stuck
// input, is so far from the codeword that was found that random input could have one as
// near: the ways to make so many errors are not a small share of the syndromes.
// It gives up at once on soft values, which differ in size.
func (e *Engine) byChance(frame int) bool {
	word, z := e.Word(frame), e.width/e.frames
	var size int8
	heard, overruled := 0, 0
	for i, b := range e.blocks {
		home, at := e.memory[i*e.stride+frame:], e.index(0, b.rotation)
		for _, value := range word[i*z:][:z] {
			if x := int8(value); x != 0 && x != Certain {
				if heard++; size != 0 && size != max(x, -x) {
					return false
				}
				size, overruled = max(x, -x), overruled+int((value^home[at])>>7)
			}
			at = e.wrap(at + e.frames)
		}
	}
	ways := logFactorial(heard) - logFactorial(overruled) - logFactorial(heard-overruled)
	const roundingError = 1e-6
	checks := heard - e.messageBits
	// A code of few checks needs all its syndromes for the errors that it does correct.
	margin := min(max(checks/4-4, 0), 16)
	return overruled > 0 && ways > math.Ln2*float64(checks-margin)+roundingError
}

func logFactorial(n int) float64 {
	log, _ := math.Lgamma(float64(n + 1))
	return log
}
