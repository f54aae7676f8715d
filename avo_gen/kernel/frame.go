package kernel

// The kernels that encode whole frames in one call, with any scratch on the stack.
var (
	LaneSum = Spec{
		"laneSum", "(dst, src *byte, ops, windows *uint32, picks, controls *byte, frames int)",
		"takes the lists that asm.NewLanes writes, and one frame or a full group.",
	}
	BlockSum = Spec{
		"blockSum", "(dst, src *byte, ops, offsets *uint32, shifts *uint64, orders *byte, frames int)",
		"takes the lists that asm.NewBlocks writes, and at least one frame.",
	}
	GroupSum = Spec{
		"groupSum", "(dst, src *byte, ops, offsets *uint32, shifts *uint64, frames int)",
		"is BlockSum for three or four frames, with blocks of whole words and lists of its own.",
	}
	LookUp = Spec{
		"lookUp", "(dst, src, table *byte, frames int, sizes *uint32)",
		"needs at least one frame and one byte of input; sizes is the first field of an asm.Table.",
	}
)

// StackScratch is the scratch memory of LaneSum and BlockSum, in bytes.
const StackScratch = 8192

// LaneSum's group of frames, and the scratch of each.
const (
	LaneGroup        = 4
	LaneGroupScratch = StackScratch/LaneGroup - 64
)

// The op lists of LaneSum, BlockSum and GroupSum are a header, and two runs of ops that each
// end with a zero: those that store to the scratch, and those that store to dst.
// An op is the end of its part of the other lists, and two destinations.
const (
	FrameInBytes = 4 * iota
	FrameOutBytes
	FrameHeadFrom
	FrameHeadBytes
	frameFields

	FrameOpBytes = 12
)

// The rest of LaneSum's header.
const (
	LaneTailFrom = frameFields + 4*iota
	LaneTailTo
	LaneTailBytes
	LaneHeaderBytes

	LaneWindowBytes = 8 // for a step
)

// The rest of BlockSum's header.
const (
	BlockBytes = frameFields + 4*iota
	BlockSlotBytes
	BlockHeaderBytes
)

// The limits of BlockSum: the bytes of a block, and those that an AVX2 vector yields.
const (
	MaxBlockBytes    = 2 * BlockVectorBytes
	BlockVectorBytes = 27
)

// GroupScratch is the scratch memory of GroupSum, in bytes.
const GroupScratch = 2 * StackScratch

// The layout of asm.Table.
const (
	TableInBytes = 4 * iota
	TableOutBytes
	TableReach
	TableRowBytes
)

// MaxRowVectors bounds a row of LookUp's table.
const MaxRowVectors = 8

// TableGap follows the 32 rows of each byte in that table.
const TableGap = 64

// CloseLanes returns the byte shuffle that joins the top seven bytes of each
// 64-bit lane, from the most significant, within each run of so many bytes.
func CloseLanes(n, run int) []byte {
	return Bytes(n, func(i int) int { return (i%run/7*8 + 7 - i%run%7) % run })
}
