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
		aligned: 0.16, unaligned: 0.16, shifted: 1.4, multiplied: 3.8, looked: 0.26, carryless: 36, scalarTerms: 0.3,
		scalarMultiplies: 1.3, scalarWords: 2.8, copied: 0.44, sliced: 4.6, transposed: 1.7, symbols: 4.3, passes: 23,
		calls: 1.6, heads: 7, sumOps: 1.4, sumTerms: 0.16, unpredicted: 0.14, stalls: 26, nibbles: 0.65,
		tablesFromL2: 0.012, tablesFromL3: 0.092, framesFromAfar: 7.7,
	},
	asm.AVX2: {
		aligned: 0.15, unaligned: 0.2, shifted: 0.55, multiplied: 0.43, carryless: 2.4, scalarTerms: 0.32, scalarMultiplies: 1.4,
		scalarWords: 1.6, sliced: 1.8, transposed: 0.32, symbols: 2.8, passes: 7.2, calls: 5.6, heads: 2.9,
		sumOps: 0.75, sumTerms: 0.041, stalls: 0.98, nibbles: 0.86, sumsFromL2: 0.028, sumsFromL3: 0.22, tablesFromL2: 0.26,
		tablesFromL3: 0.21, tablesFromAfar: 0.075, framesFromL2: 0.12, framesFromL3: 0.41,
	},
	asm.AVX512: {
		aligned: 0.17, unaligned: 0.37, lined: 0.19, shifted: 0.5, multiplied: 0.36, carryless: 1.2, scalarTerms: 0.32,
		scalarMultiplies: 1.3, scalarWords: 1.5, copied: 0.088, sliced: 1, transposed: 0.43, symbols: 1.6, passes: 20,
		calls: 3.9, heads: 2.6, sumOps: 1, sumTerms: 0.053, stalls: 1.8, nibbles: 0.62, sumsFromL2: 0.072,
		sumsFromL3: 0.26, sumsFromAfar: 0.31, tablesFromL2: 0.56, tablesFromL3: 0.19, tablesFromAfar: 0.31, framesFromL2: 0.56, framesFromL3: 0.73,
		framesFromAfar: 0.038, tiled: 0.15, zipped: 0.4, permuted: 0.22, masked: 0.45, registerOps: 0.7, registerTerms: 0.1,
	},
	asm.NEON: {
		aligned: 0.22, unaligned: 0.25, shifted: 0.9, multiplied: 1.1, carryless: 1.6, scalarTerms: 0.32, scalarMultiplies: 1.4,
		scalarWords: 1.6, sliced: 1.9, transposed: 0.9, symbols: 2.8, passes: 7.2, calls: 5.6, heads: 2.9,
		sumOps: 0.75, sumTerms: 0.041, stalls: 0.98, nibbles: 0.86, sumsFromL2: 0.028, sumsFromL3: 0.22, tablesFromL2: 0.26,
		tablesFromL3: 0.21, tablesFromAfar: 0.075, framesFromL2: 0.12, framesFromL3: 0.41,
	},
}
