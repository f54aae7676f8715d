package kernel

// The arithmetic of the decoder, as package asm has it.
const (
	SoftScale  = 4
	MaxSoft    = 30
	MaxAnswer  = 31
	SoftOffset = 2
	WideDegree = 16 // from which on the offset is one more
)

// HeldEdges is how many edges of a check stay in registers between its two passes.
const HeldEdges = 10

// The kernels of the decoder. The avx512 tier takes those from ClampSoft on from avx2.
var (
	UpdateLayers = Spec{
		"updateLayers", "(memory *byte, list *uint32, words, width int, answers, old *byte, keep int)",
		"needs at least one layer. It moves on through old if keep is -1, and not if keep is 0.",
	}
	TestLayers = Spec{
		"testLayers", "(memory *byte, list *uint32, words, width int, lanes uint64) (left int, failed uint64)",
		"needs at least one layer, and returns how many words it left.",
	}
	CopyVectors = Spec{"copyVectors", "(memory *byte, list *uint32, words int)", "needs at least one vector."}
	AddChanges  = Spec{"addChanges", "(memory *byte, list *uint32, words int)", "needs at least one vector."}

	ClampSoft = Spec{"clampSoft", "(dst *byte, src *int8, n int)", "needs n >= V."}
	Quantize  = Spec{"quantize", "(dst *byte, src *float32, n int) (nan uint64)", "needs n >= V; nan is 0 unless it met one."}
	HalveSoft = Spec{"halveSoft", "(values *byte, n int, mask *[64]byte)", "needs a positive multiple of 64 bytes."}
	ZipBytes  = Spec{"zipBytes", "(dst, a, b *byte, n int)", "needs n >= V."}
	PackSigns = Spec{"packSigns", "(dst, src *byte, n int)", "needs one or more whole vectors."}
)

// The kernels of the simulated channel. The avx512 tier takes them from avx2.
var (
	Random = Spec{"random", "(dst *byte, n int, state *[4]uint64)", "needs a positive multiple of 32 bytes; state is the first of four rows."}
	Draw   = Spec{"draw", "(dst, slots, chances, flips *byte, n int, table *[64]byte)", "needs one or more whole vectors; table is the first field."}
)

// SpreadBits returns the shuffle that gives each byte of a vector the byte that has its bit.
func SpreadBits(n int) []byte { return Bytes(n, func(i int) int { return i / 8 }) }
