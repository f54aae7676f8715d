package layout

import "github.com/qcldpc/qcldpc/internal/asm"

// stager moves frames between a caller's buffers and the frame areas of a sliced
// layout. It first brings a row of bytes per group into a stage, and transposes
// that. With one group, the frame area is the row.
type stager struct {
	geometry
	in, out             int
	inStage, outStage   int
	inStride, outStride int
	bounce              int // makes a short last bundle whole

	shuffles     *asm.Shuffles // nil if there are none
	transposeIn  func(memory []byte, stride int)
	transposeOut func(memory []byte, stride, groups int)
}

// newStager follows assemble, since the stage takes the place of the slots.
func (a *assembler) newStager() *stager {
	f := &stager{geometry: a.geometry, in: a.in, out: a.out, inStage: a.in, outStage: a.out}
	f.transposeIn, f.transposeOut = f.rowsToPositions, f.positionsToRows
	f.inStride, f.outStride = f.stride(f.inPositions()), f.stride(f.tailSymbols)
	if a.groups > 1 {
		f.inStage, f.outStage = a.slots, a.slots
		a.end = max(a.end, a.slots+a.groups*max(f.inStride, f.outStride)+margin)
	}
	if a.symbolBits == 1 {
		f.bounce = a.allocate(8 * a.bundle * max(a.inBytes, a.outBytes))
	}
	return f
}

// stride is an odd number of cache lines where it can be, so that a column of
// the stage spreads over the cache's sets.
func (f *stager) stride(positions int) int {
	if f.bundle > 1 {
		return positions
	}
	return (ceilDiv(positions, cacheLine) | 1) * cacheLine
}

// loadBits slices bundles of groups. Within a bundle, each of the eight rows is
// several frames back to back, which keeps the kernel busy on short frames.
func (f *stager) loadBits(memory, src []byte, frames int) {
	for done := 0; done < frames; done += 8 * f.bundle {
		count := min(frames-done, 8*f.bundle)
		rowBytes, rows := ceilDiv(count, 8)*f.inBytes, src[done*f.inBytes:][:count*f.inBytes]
		if count%8 != 0 {
			copy(memory[f.bounce:], rows)
			rows = memory[f.bounce:]
		}
		f.tier.Slice8(memory[f.inStage+done/8*f.inStride:][:8*rowBytes], rows, rowBytes, rowBytes)
	}
	if f.shuffles != nil {
		f.shuffles.Run(memory[f.inStage+f.shuffledAt():], memory[f.inStage:], f.inStride, ceilDiv(frames, 8))
	}
	f.transposeIn(memory, f.inStride)
}

func (f *stager) storeBits(dst, memory []byte, frames int) {
	f.transposeOut(memory, f.outStride, ceilDiv(frames, 8))
	for done := 0; done < frames; done += 8 * f.bundle {
		count := min(frames-done, 8*f.bundle)
		stride, rows := ceilDiv(count, 8)*f.outBytes, dst[done*f.outBytes:][:count*f.outBytes]
		sliced := memory[f.outStage+done/8*f.outStride:][:8*(stride-f.headBytes)]
		if count%8 == 0 {
			f.tier.Unslice8(rows[f.headBytes:], stride, sliced, stride-f.headBytes)
			continue
		}
		bounce := memory[f.bounce:]
		f.tier.Unslice8(bounce[f.headBytes:], stride, sliced, stride-f.headBytes)
		if f.headBytes == 0 {
			copy(rows, bounce)
			continue
		}
		f.tier.CopyRows(rows[f.headBytes:], f.outBytes, bounce[f.headBytes:], f.outBytes, count, f.outBytes-f.headBytes)
	}
}

func (f *stager) loadSymbols(memory, src []byte, frames int) {
	for i := range frames {
		f.tier.UnpackSymbols(memory[f.inStage+i*f.inStride:][:f.inSymbols], src[i*f.inBytes:][:f.inBytes], f.symbolBits)
	}
	f.transposeIn(memory, f.inStride)
}

func (f *stager) storeSymbols(dst, memory []byte, frames int) {
	f.transposeOut(memory, f.outStride, frames)
	for i := range frames {
		f.tier.PackSymbols(dst[i*f.outBytes:][f.headBytes:f.outBytes], memory[f.outStage+i*f.outStride:][:f.tailSymbols], f.symbolBits)
	}
}

func (f *stager) rowsToPositions(memory []byte, stride int) {
	if f.groups > 1 {
		f.tier.TransposeBytes(memory[f.in:], f.groups, memory[f.inStage:], stride, f.groups, roundUp(f.inPositions(), f.tier.TransposeColumns()))
	}
}

func (f *stager) positionsToRows(memory []byte, stride, groups int) {
	if f.groups > 1 {
		f.tier.TransposeBytes(memory[f.outStage:], stride, memory[f.out:], f.groups, roundUp(f.tailSymbols, f.tier.TransposeRows()), roundUp(groups, f.tier.TransposeColumns()))
	}
}

// countBundles counts loadBits and storeBits with several groups, less the transposition.
func (g geometry) countBundles(frame *work) {
	frame[calls] = 0.25 / float64(g.bundle)
	frame[sliced] = (g.vectors(g.bundle*g.inBytes) + g.vectors(g.bundle*g.tailBytes())) / float64(g.bundle)
}

// countSymbols counts loadSymbols and storeSymbols, less the transposition.
func (g geometry) countSymbols(frame *work) {
	frame[calls], frame[symbols] = 2, g.vectors(g.inSymbols)+g.vectors(g.tailSymbols)
	if g.tier != asm.AVX512 { // without masks, Go does the end of each row
		frame[calls] += 2
	}
}

func (g geometry) countTransposition(pass *work) {
	pass[transposed] += float64(roundUp(g.inSymbols, 16) + roundUp(g.tailSymbols, g.tier.TransposeRows()))
}

// stageBytes is what the stage of several groups adds to the slots that it shares.
func (g geometry) stageBytes() float64 {
	return float64(g.groups) * float64(max(g.inSymbols, g.tailSymbols)) / 2
}
