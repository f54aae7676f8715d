// Package nrsize holds the rules of 3GPP TS 38.212 that pick a base graph and a
// lifting size. The 5G chain and the catalog's spec "nr:k=K,n=N" both follow them.
package nrsize

import "math/bits"

const (
	// MaxZ is the largest lifting size.
	MaxZ = 384
	// MaxShortTBS is the largest transport block that takes the 16-bit CRC.
	MaxShortTBS = 3824
)

// Liftings is Table 5.3.2-1 in ascending order.
var Liftings = [...]int{
	2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 24, 26, 28, 30, 32, 36, 40, 44, 48, 52, 56, 60, 64,
	72, 80, 88, 96, 104, 112, 120, 128, 144, 160, 176, 192, 208, 224, 240, 256, 288, 320, 352, MaxZ,
}

// LiftingIndex returns the place of the smallest lifting size that is at least z.
// From 16 on, the sizes are the numbers with four significant bits.
func LiftingIndex(z int) int {
	below := max(z, Liftings[0]) - 1
	dropped := max(bits.Len(uint(below))-4, 0)
	return min(8*dropped+below>>dropped-1, len(Liftings))
}

// Graph returns the base graph, 1 or 2, for a transport block of tbs bits at a
// target code rate (clause 7.2.2).
func Graph(tbs int, rate float64) int {
	if tbs <= 292 || rate <= 0.25 || tbs <= MaxShortTBS && rate <= 0.67 {
		return 2
	}
	return 1
}

// MessageColumns returns the block columns of a base graph that carry the message.
func MessageColumns(graph int) int {
	if graph == 1 {
		return 22
	}
	return 10
}

// Lifting returns Z for code blocks of kPrime bits that were cut from b bits
// (clause 5.2.2). They must fit the graph at MaxZ.
func Lifting(graph, b, kPrime int) int {
	columns := MessageColumns(graph) // Kb
	switch {
	case graph == 1 || b > 640:
	case b > 560:
		columns = 9
	case b > 192:
		columns = 8
	default:
		columns = 6
	}
	return Liftings[LiftingIndex((kPrime+columns-1)/columns)]
}
