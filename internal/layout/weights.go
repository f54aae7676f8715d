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
		aligned: 0.16, unaligned: 0.24, shifted: 1.2, multiplied: 4, looked: 0.15, carryless: 45, scalarTerms: 0.32,
		scalarMultiplies: 1.4, scalarWords: 5.4, copied: 2, sliced: 4.3, transposed: 2.7, symbols: 1.1, calls: 14,
		heads: 18, sumOps: 0.53, sumTerms: 0.42, unpredicted: 0.13, stalls: 36, nibbles: 1.3, sumsFromL2: 0.076,
		tablesFromL2: 0.13, tablesFromL3: 0.15,
	},
	asm.AVX2: {
		aligned: 0.22, unaligned: 0.2, shifted: 0.59, multiplied: 0.42, carryless: 2.9, scalarTerms: 0.36, scalarMultiplies: 1.4,
		scalarWords: 2.3, copied: 0.78, sliced: 1.9, transposed: 0.48, symbols: 1.6, calls: 9.2, heads: 3.9,
		sumOps: 0.49, sumTerms: 0.18, stalls: 1.4, nibbles: 1, sumsFromL3: 0.87, tablesFromL2: 0.24, tablesFromL3: 0.47,
		framesFromL3: 0.16,
	},
	asm.AVX512: {
		aligned: 0.22, unaligned: 0.36, lined: 0.22, shifted: 0.38, multiplied: 0.3, carryless: 1.2, scalarTerms: 0.37,
		scalarMultiplies: 1.4, scalarWords: 2.3, copied: 0.58, sliced: 0.83, transposed: 0.39, symbols: 1.3, passes: 21,
		calls: 4.5, heads: 3.3, sumOps: 0.74, sumTerms: 0.21, stalls: 5.9, nibbles: 0.83, sumsFromL2: 0.1,
		sumsFromL3: 0.12, tablesFromL2: 0.52, tablesFromL3: 0.51, framesFromL2: 0.62, framesFromL3: 0.94,
	},
	asm.NEON: {
		aligned: 0.22, unaligned: 0.25, shifted: 0.9, multiplied: 1.1, carryless: 1.6, scalarTerms: 0.36, scalarMultiplies: 1.4,
		scalarWords: 2.3, copied: 0.78, sliced: 1.9, transposed: 0.9, symbols: 1.6, calls: 9.2, heads: 3.9,
		sumOps: 0.49, sumTerms: 0.18, stalls: 1.4, nibbles: 1, sumsFromL3: 0.87, tablesFromL2: 0.24, tablesFromL3: 0.47,
		framesFromL3: 0.16,
	},
}
