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
	masked             // stores of part of a vector
	multiplied         // table multiplies
	looked             // loads of table rows
	tiled              // multiplies by a tile of a dense matrix
	carryless          // vectors of carry-less products
	scalarTerms        // byte loads, where a block is one byte
	scalarMultiplies
	scalarWords // words handled in Go
	copied
	sliced
	transposed
	zipped
	symbols // packed or unpacked

	// Overheads.
	passes
	calls         // of kernels and of copy
	heads         // copies of the start of a frame
	sumOps        // entries of an op list
	sumTerms      // terms of an op list
	registerOps   // sums in the register layout
	registerTerms // their terms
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
