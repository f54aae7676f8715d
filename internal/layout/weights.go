package layout

import "github.com/qcldpc/qcldpc/internal/asm"

// weights is the nanoseconds that each kind of work takes.
//
// The first three tiers are what BenchmarkFitWeights, in package encoder, printed
// on an AMD Zen 5. A kind that is missing came out as zero: others stand in for
// it. No arm64 CPU was at hand, so neon has avx2's overheads, with its vector
// kernels from llvm-mca's model of a Neoverse N1.
var weights = [...]work{
	asm.Generic: {
		aligned: 0.15, unaligned: 0.15, shifted: 1.4, multiplied: 3.8, looked: 0.25, carryless: 35, scalarTerms: 0.29,
		scalarMultiplies: 1.2, scalarWords: 1.2, copied: 0.28, sliced: 4.4, transposed: 2, symbols: 3.5, passes: 34,
		heads: 6.4, sumOps: 1.3, sumTerms: 0.22, unpredicted: 0.16, stalls: 24, nibbles: 0.63, tablesFromL2: 0.03,
		tablesFromL3: 0.06, framesFromAfar: 9.2,
	},
	asm.AVX2: {
		aligned: 0.16, unaligned: 0.19, shifted: 0.55, multiplied: 0.42, carryless: 2.3, scalarTerms: 0.31, scalarMultiplies: 1.3,
		scalarWords: 0.62, copied: 0.053, sliced: 1.5, transposed: 0.42, symbols: 2.2, passes: 11, calls: 5,
		heads: 2.4, sumOps: 0.65, sumTerms: 0.071, stalls: 1.6, nibbles: 0.88, sumsFromL2: 0.016, sumsFromL3: 0.13,
		tablesFromL2: 0.23, tablesFromL3: 0.23, tablesFromAfar: 0.12, framesFromL2: 0.09, framesFromL3: 0.45,
	},
	asm.AVX512: {
		aligned: 0.17, unaligned: 0.36, lined: 0.2, shifted: 0.47, permuted: 0.18, masked: 0.36, multiplied: 0.3,
		tiled: 0.18, carryless: 1.1, scalarTerms: 0.31, scalarMultiplies: 1.3, scalarWords: 0.79, copied: 0.23, sliced: 0.72,
		transposed: 0.83, zipped: 0.37, symbols: 1.6, passes: 26, calls: 3, heads: 1.7, sumOps: 0.67,
		sumTerms: 0.07, registerOps: 0.33, registerTerms: 0.35, stalls: 2.3, nibbles: 0.57, sumsFromL2: 0.072, tablesFromL2: 0.53,
		tablesFromL3: 0.2, tablesFromAfar: 0.31, framesFromL2: 0.43, framesFromL3: 0.94, framesFromAfar: 1,
	},
	asm.NEON: {
		aligned: 0.22, unaligned: 0.25, shifted: 0.9, multiplied: 1.1, carryless: 1.6, scalarTerms: 0.31, scalarMultiplies: 1.3,
		scalarWords: 0.62, copied: 0.053, sliced: 1.9, transposed: 0.9, symbols: 2.2, passes: 11, calls: 5,
		heads: 2.4, sumOps: 0.65, sumTerms: 0.071, stalls: 1.6, nibbles: 0.88, sumsFromL2: 0.016, sumsFromL3: 0.13,
		tablesFromL2: 0.23, tablesFromL3: 0.23, tablesFromAfar: 0.12, framesFromL2: 0.09, framesFromL3: 0.45,
	},
}
