package layout

import "github.com/qcldpc/qcldpc/internal/asm"

// weights is the nanoseconds that each kind of work takes.
var weights = [...]work{
	asm.Generic: {calls: 4, sumOps: 2, sumTerms: 0.7, aligned: 0.2, unaligned: 0.2, shifted: 0.5, multiplied: 4, carryless: 10,
		scalarTerms: 0.35, scalarWords: 0.8, copied: 0.3, sliced: 1.5, transposed: 1.5, symbols: 2, fromL2: 0.03, fromL3: 0.1},
	asm.AVX2: {calls: 4, sumOps: 0.6, sumTerms: 0.15, aligned: 0.15, unaligned: 0.22, shifted: 0.5, multiplied: 0.6, carryless: 0.56,
		scalarTerms: 0.35, scalarWords: 0.8, copied: 0.4, sliced: 1.2, transposed: 0.8, symbols: 2, fromL2: 0.12, fromL3: 0.4},
	asm.AVX512: {calls: 4, sumOps: 0.6, sumTerms: 0.15, aligned: 0.15, unaligned: 0.3, shifted: 0.6, multiplied: 0.3, carryless: 0.14,
		scalarTerms: 0.35, scalarWords: 0.8, copied: 0.5, sliced: 0.8, transposed: 1, symbols: 2, fromL2: 0.25, fromL3: 0.8},
	asm.NEON: {calls: 5, sumOps: 1, sumTerms: 0.3, aligned: 0.2, unaligned: 0.25, shifted: 0.8, multiplied: 1, carryless: 0.5,
		scalarTerms: 0.5, scalarWords: 1.2, copied: 0.4, sliced: 2, transposed: 1, symbols: 3, fromL2: 0.1, fromL3: 0.4},
}
