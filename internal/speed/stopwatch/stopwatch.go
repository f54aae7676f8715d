// Package stopwatch times short functions on a machine that does other work too.
package stopwatch

import (
	"math"
	"time"
)

// sample is long against the clock's resolution and short against a time slice.
const sample = 200 * time.Microsecond

// Fastest returns the nanoseconds that f takes in the best of the samples that
// fit the budget, since whatever else the machine does can only add time.
func Fastest(budget time.Duration, f func()) float64 {
	f()
	best, calls := math.Inf(1), 1
	for begin := time.Now(); math.IsInf(best, 1) || time.Since(begin) < budget; {
		start := time.Now()
		for range calls {
			f()
		}
		if elapsed := time.Since(start); elapsed < sample {
			calls *= 2
		} else {
			best = min(best, float64(elapsed)/float64(calls))
		}
	}
	return best
}
