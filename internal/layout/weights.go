package layout

import "github.com/qcldpc/qcldpc/internal/asm"

// weights is the nanoseconds that each kind of work takes.
//
// The first three tiers are a non-negative least-squares fit, on relative error,
// of the counts to Engine.Measure for every candidate of about fifty codes on an
// AMD Zen 5. A kind that is missing came out as zero: others stand in for it. No
// arm64 CPU was at hand, so neon has avx2's overheads, with its vector kernels
// from llvm-mca's model of a Neoverse N1.
var weights = [...]work{
	asm.Generic: {
		aligned: 0.16, unaligned: 0.16, shifted: 1.3, multiplied: 3.8, looked: 0.23, carryless: 36, scalarTerms: 0.29,
		scalarMultiplies: 1.3, scalarWords: 2.7, copied: 0.39, sliced: 4.6, transposed: 1.7, symbols: 3.9, passes: 17,
		calls: 3.6, heads: 6.7, sumOps: 1.5, sumTerms: 0.16, stalls: 26, nibbles: 0.71, tablesFromL2: 0.032,
		tablesFromL3: 0.067,
	},
	asm.AVX2: {
		aligned: 0.18, unaligned: 0.19, shifted: 0.55, multiplied: 0.43, carryless: 2.5, scalarTerms: 0.31, scalarMultiplies: 1.4,
		scalarWords: 1.1, sliced: 1.9, transposed: 0.32, symbols: 2.5, passes: 6.6, calls: 6.3, heads: 2.5,
		sumOps: 0.77, sumTerms: 0.038, stalls: 1.1, nibbles: 0.84, sumsFromL3: 0.081, tablesFromL2: 0.26, tablesFromL3: 0.22,
		framesFromL2: 0.12, framesFromL3: 0.37,
	},
	asm.AVX512: {
		aligned: 0.17, unaligned: 0.38, lined: 0.2, shifted: 0.51, multiplied: 0.37, carryless: 1.2, scalarTerms: 0.31,
		scalarMultiplies: 1.3, scalarWords: 1.5, copied: 0.14, sliced: 0.98, transposed: 0.42, symbols: 1.5, passes: 18,
		calls: 4, heads: 2.5, sumOps: 1, sumTerms: 0.046, stalls: 1.6, nibbles: 0.62, sumsFromL2: 0.069,
		sumsFromL3: 0.14, tablesFromL2: 0.55, tablesFromL3: 0.26, framesFromL2: 0.55, framesFromL3: 0.82,
	},
	asm.NEON: {
		aligned: 0.22, unaligned: 0.25, shifted: 0.9, multiplied: 1.1, carryless: 1.6, scalarTerms: 0.31, scalarMultiplies: 1.4,
		scalarWords: 1.1, sliced: 1.9, transposed: 0.9, symbols: 2.5, passes: 6.6, calls: 6.3, heads: 2.5,
		sumOps: 0.77, sumTerms: 0.038, stalls: 1.1, nibbles: 0.84, sumsFromL3: 0.081, tablesFromL2: 0.26, tablesFromL3: 0.22,
		framesFromL2: 0.12, framesFromL3: 0.37,
	},
}
