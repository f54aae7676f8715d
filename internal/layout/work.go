package layout

// work counts what a layout does, by kind.
type work [workKinds]float64

const (
	// Vector operations, which Cost.Ops adds up.
	aligned     = iota // loads and stores on a vector boundary
	unaligned          // the same off it
	lined              // the same by whole cache lines
	shifted            // funnel-shifted loads
	permuted           // loads rotated within a vector
	spread             // loads spread over words, and shifted there
	grouped            // vectors that hold a word of each of several frames, shifted
	laneSteps          // moves into every lane of a vector
	shuffled           // windows of which bytes are picked
	picked             // loads of which a bit in each byte is kept
	masked             // stores of part of a vector
	multiplied         // table multiplies
	looked             // loads of table rows
	tiled              // multiplies by a tile of a dense matrix
	carryless          // vectors of carry-less products
	scalarTerms        // loads of a block of one or four bytes
	scalarMultiplies
	scalarWords // words handled in Go
	copied
	sliced
	transposed
	zipped
	symbols // packed or unpacked

	// Overheads.
	passes
	borrows       // of an engine's memory
	calls         // of kernels and of copy
	heads         // copies of the start of a frame
	sumOps        // entries of an op list
	sumTerms      // terms of an op list
	registerOps   // sums in the register layout
	registerTerms // their terms
	scalarSums    // sums of blocks of one or four bytes
	laneTables    // the part of laneSteps that a group of frames shares
	unpredicted   // entries of a list too long for the branch predictor
	stalls        // rotated reads of a block that was just stored
	nibbles       // table indexes

	// The extra cost of data beyond the first cache, the second, and nearBytes.
	sumsFromL2
	sumsFromL3
	sumsFromAfar
	tablesFromL2
	tablesFromL3
	tablesFromAfar
	framesFromL2
	framesFromL3
	framesFromAfar
	workKinds
)
