// Package kernel holds what the back ends share: the kernels' signatures, the
// shuffle networks and the constant tables.
package kernel

// A Spec declares a kernel. Each tier's function is Name followed by the tier's name.
type Spec struct{ Name, Signature, Doc string }

// A Tier is the output of a back end for one instruction set.
type Tier struct {
	Name     string
	Assembly string
	Kernels  []Spec
}

// The layout of op lists and of asm.ByteMap, and the limits on an op's size.
const (
	OpHeaderBytes   = 12
	MaxSumVectors   = 8
	MaxMulVectors   = 4
	MinLineVectors  = 4
	MaxRotateFrames = 8

	// MaxPairedVectors is the longest op whose loop gains by taking two terms a turn.
	MaxPairedVectors = 4

	ByteMapBytes  = 48
	ByteMapHigh   = 16
	ByteMapAffine = 32
)

const (
	opParameters    = "dst, src *byte, ops *uint32, words, size int"
	symbolSignature = "(dst, src *byte, symbols, packed, width int) (done int)"
	zipSignature    = "(zipped, rows *byte, stride, n int)"
	bitSignature    = "(dst, src *byte, symbols int) (done int)"
)

// The kernels. Their contracts are with the methods of asm.Tier.
var (
	Sum      = Spec{"sum", "(" + opParameters + ")", "needs at least one op."}
	SmallSum = Spec{"smallSum", "(" + opParameters + ")", "needs at least one op, and a size of 1 or 4."}
	LineSum  = Spec{"lineSum", "(" + opParameters + ")", "needs at least one op, and a size of whole vectors."}
	ShiftSum = Spec{"shiftSum", "(" + opParameters + ")", "needs at least one op."}
	MulSum   = Spec{"mulSum", "(" + opParameters + ", maps *[16]byte)", "needs at least one op; maps is the first field of the first map."}

	RotateSum = Spec{
		"rotateSum", "(dst *byte, stride int, src *byte, ops *uint16, fields int, rotations *byte, frames, n, ahead int)",
		"needs at least one op. With the most frames, it prefetches so far ahead of each store, unless that is 0.",
	}
	MatrixProduct = Spec{
		"matrixProduct", "(dst, src *byte, tiles *uint64, columns int)",
		"writes two rows, and needs at least one column.",
	}
	CopyRows = Spec{"copyRows", "(dst *byte, dstStride int, src *byte, srcStride, rows, n int)", "needs at least one row and byte."}

	Product = Spec{
		"product", "(dst, src *byte, table *uint64, rings, rows, n int, carry uint64) (high uint64)",
		"takes rings of rows > 0 words, and an even n > 0. With no rings it takes part of one: it XORs carry into the first word and returns the high half of the last.",
	}

	Slice8    = Spec{"slice8", "(sliced, rows *byte, stride, n int)", "needs n >= 8 unless the tier has byte masks."}
	Unslice8  = Spec{"unslice8", "(sliced, rows *byte, stride, n int)", "needs n >= 8 unless the tier has byte masks."}
	Transpose = Spec{"transpose", "(dst *byte, dstStride int, src *byte, srcStride, rows, cols int)", "needs at least one row and column."}

	ShuffleSum = Spec{"shuffleSum", "(dst, src *byte, ends, windows *uint32, picks *byte, vectors, stride int)", "needs at least one vector, each of at least one step, and takes two rows."}
	PickBits   = Spec{"pickBits", "(dst, src *byte, picks *uint32, rows, n int)", "needs at least one row, of one or more whole vectors."}
	Squeeze    = Spec{"squeeze", "(dst, src *byte, steps *uint32, n int, patterns *uint64)", "needs at least one step."}

	ZipRows   = Spec{"zipRows", zipSignature, "needs one or more whole vectors."}
	UnzipRows = Spec{"unzipRows", zipSignature, "needs one or more whole vectors."}

	ReverseBits = Spec{"reverseBits", "(dst, src *byte, n int)", "needs n >= 16 unless the tier has byte masks."}

	Unpack     = Spec{"unpack", symbolSignature, "takes widths under 8 and returns how many symbols it did: all, or a multiple of 8."}
	Pack       = Spec{"pack", symbolSignature, "takes widths under 8 and returns how many symbols it did: all, or a multiple of 8."}
	UnpackBits = Spec{"unpackBits", bitSignature, "returns how many bits it did: all, or a multiple of 8."}
	PackBits   = Spec{"packBits", bitSignature, "returns how many bits it did: all, or a multiple of 8."}
)

// The layouts of asm.squeezeStep and asm.squeezePattern. A step yields six bytes from each of four words.
const (
	SqueezeStepBytes = 12
	SqueezePattern   = 8 // after where each pair of words starts
	SqueezeOrder     = 0
	SqueezeShifts    = 32
	SqueezeMoves     = 64
	SqueezeStages    = 3
	SqueezeWordBytes = 6
)
