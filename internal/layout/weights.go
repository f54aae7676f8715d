package layout

import "github.com/qcldpc/qcldpc/internal/asm"

// weights is the nanoseconds that each kind of work takes.
//
// BenchmarkFitWeights, in package encoder, printed those of generic and avx2 on an
// AMD Zen 3, and most of avx512's on a Zen 5. A kind that is missing came out as zero:
// others stand in for it. The rest of avx512's, for lanes, groups, tables, scalars,
// shuffles, picks, products and the cost of a pass, are avx2's, scaled. No arm64 CPU
// was at hand, so neon has avx2's overheads, with its vector kernels from llvm-mca's
// model of a Neoverse N1.
var weights = [...]work{
	asm.Generic: {
		aligned: 0.23, unaligned: 0.21, shifted: 1.9, spread: 2.9, laneSteps: 110, picked: 2.4, masked: 2.6, multiplied: 5.1,
		looked: 0.44, carryless: 22, scalarTerms: 0.58, scalarMultiplies: 1.7, scalarWords: 3.8, copied: 0.31, sliced: 6.1,
		transposed: 2.9, zipped: 7, symbols: 2.9, passes: 22, borrows: 170, calls: 17, sumOps: 1.2, sumTerms: 0.46,
		registerOps: 3.8, scalarSums: 0.73, laneTables: 0.62, unpredicted: 0.53, stalls: 18, nibbles: 0.2, tablesFromL2: 0.03,
		tablesFromL3: 0.21, tablesFromAfar: 0.081, framesFromAfar: 23,
	},
	asm.AVX2: {
		aligned: 0.13, unaligned: 0.21, shifted: 0.47, spread: 0.11, grouped: 0.35, laneSteps: 0.54, shuffled: 0.55, picked: 0.58,
		masked: 1.1, multiplied: 0.45, looked: 0.17, carryless: 1.2, scalarTerms: 0.24, scalarMultiplies: 2.1, scalarWords: 1.1,
		copied: 0.92, sliced: 1.8, transposed: 1.1, zipped: 0.65, symbols: 3.1, passes: 14, borrows: 35, calls: 11, heads: 2.4,
		sumOps: 0.37, sumTerms: 0.12, registerTerms: 0.55, scalarSums: 0.97, laneTables: 0.39, unpredicted: 0.066, stalls: 4.1,
		nibbles: 0.16, sumsFromL2: 0.056, sumsFromL3: 0.23, tablesFromL2: 0.14, tablesFromL3: 0.43, tablesFromAfar: 1.5,
		framesFromL2: 0.08, framesFromL3: 0.57,
	},
	asm.AVX512: {
		aligned: 0.17, unaligned: 0.36, lined: 0.2, shifted: 0.47, permuted: 0.18, spread: 0.08, grouped: 0.24, laneSteps: 0.33, shuffled: 0.5, picked: 0.4,
		masked: 0.36, multiplied: 0.3, looked: 0.25, tiled: 0.18, carryless: 0.85, scalarTerms: 0.17, scalarMultiplies: 1.3,
		scalarWords: 0.79, copied: 0.23, sliced: 0.72, transposed: 0.83, zipped: 0.37, symbols: 1.6, passes: 8, borrows: 18,
		calls: 3, heads: 1.7, sumOps: 0.67, sumTerms: 0.07, registerOps: 0.33, registerTerms: 0.35, scalarSums: 0.67,
		laneTables: 0.24, stalls: 2.3, nibbles: 0.15, sumsFromL2: 0.072, tablesFromL2: 0.53, tablesFromL3: 0.2,
		tablesFromAfar: 0.31, framesFromL2: 0.43, framesFromL3: 0.94, framesFromAfar: 1,
	},
	asm.NEON: {
		aligned: 0.22, unaligned: 0.25, shifted: 0.9, spread: 0.85, laneSteps: 1.6, shuffled: 0.83, picked: 0.43, masked: 0.4,
		multiplied: 1.1, looked: 0.2, carryless: 1.4, scalarTerms: 0.4, scalarMultiplies: 2.6, scalarWords: 0.93, copied: 0.3,
		sliced: 1.9, transposed: 0.9, zipped: 0.65, symbols: 3, passes: 14, borrows: 30, calls: 10, heads: 2.1, sumOps: 0.65,
		sumTerms: 0.2, registerOps: 0.65, registerTerms: 0.65, scalarSums: 0.9, laneTables: 0.05, stalls: 3, nibbles: 0.55,
		sumsFromL2: 0.02, sumsFromL3: 0.13, tablesFromL2: 0.15, tablesFromL3: 0.23, tablesFromAfar: 0.6, framesFromL2: 0.09,
		framesFromL3: 0.3,
	},
}
