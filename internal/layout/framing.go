package layout

// framing is how a pass finds its frames in a caller's buffers.
type framing struct {
	inBits, outBits int // from one frame to the next
	load            func(memory, src []byte, frames int)
	store           func(dst, memory []byte, frames int)
}

// onBytes returns a framing in which every frame starts on a byte.
func (g geometry) onBytes(load func(memory, src []byte, frames int), store func(dst, memory []byte, frames int)) framing {
	return framing{8 * g.inBytes, 8 * g.outBytes, load, store}
}

// framer moves frames between a caller's buffers and the frame areas.
type framer struct {
	geometry
	in, out int
	// The sliced layouts first bring a row of bytes per group into stage, and
	// transpose that. With one group, the frame area is the row.
	inStage, outStage   int
	inStride, outStride int
	bounce              int // makes a short last bundle whole
}

func (a *assembler) framings() (aligned, continuous framing) {
	f := &framer{geometry: a.geometry, in: a.in, out: a.out, inStage: a.in, outStage: a.out}
	if a.kind == Word {
		return a.onBytes(f.loadWord, f.storeWord), continuous
	}
	f.inStride, f.outStride = f.stride(f.inPositions()), f.stride(f.tailSymbols)
	if a.groups > 1 {
		f.inStage, f.outStage = a.slots, a.slots
		a.end = max(a.end, a.slots+a.groups*max(f.inStride, f.outStride)+margin)
	}
	if a.symbolBits > 1 {
		return a.onBytes(f.loadSymbols, f.storeSymbols), continuous
	}
	f.bounce = a.allocate(8 * a.bundle * max(a.inBytes, a.outBytes))
	if a.bundle > 1 {
		continuous = framing{a.inSymbols, a.outSymbols, f.loadContinuous, f.storeContinuous}
	}
	return a.onBytes(f.loadBits, f.storeBits), continuous
}

func (f *framer) inPositions() int {
	if f.symbolBits == 1 {
		return 8 * f.inBytes
	}
	return f.inSymbols
}

// stride is an odd number of cache lines where it can be, so that a column of
// the stage spreads over the cache's sets.
func (f *framer) stride(positions int) int {
	if f.bundle > 1 {
		return positions
	}
	return (ceilDiv(positions, cacheLine) | 1) * cacheLine
}

// The word layout numbers bits from the least significant, as shifts and
// carry-less products do.
func (f *framer) loadWord(memory, src []byte, _ int) {
	f.tier.ReverseBits(memory[f.in:][:f.inBytes], src[:f.inBytes])
}

func (f *framer) storeWord(dst, memory []byte, _ int) {
	f.tier.ReverseBits(dst[f.headBytes:f.outBytes], memory[f.out:][:f.outBytes-f.headBytes])
}

// loadBits slices bundles of groups. Within a bundle, each of the eight rows is
// several frames back to back, which keeps the kernel busy on short frames.
func (f *framer) loadBits(memory, src []byte, frames int) {
	for done := 0; done < frames; done += 8 * f.bundle {
		count := min(frames-done, 8*f.bundle)
		rowBytes, rows := ceilDiv(count, 8)*f.inBytes, src[done*f.inBytes:][:count*f.inBytes]
		if count%8 != 0 {
			copy(memory[f.bounce:], rows)
			rows = memory[f.bounce:]
		}
		f.tier.Slice8(memory[f.inStage+done/8*f.inStride:][:8*rowBytes], rows, rowBytes, rowBytes)
	}
	f.transposeIn(memory, f.inStride)
}

func (f *framer) storeBits(dst, memory []byte, frames int) {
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

// loadContinuous shifts no bits. An eighth of a pass is whole bytes, and slicing
// makes each of its bits a byte, so the frames come apart in the transposition.
func (f *framer) loadContinuous(memory, src []byte, _ int) {
	rowBytes := f.groups / 8 * f.inSymbols
	f.tier.Slice8(memory[f.inStage:][:8*rowBytes], src, rowBytes, rowBytes)
	f.transposeIn(memory, f.inSymbols)
}

func (f *framer) storeContinuous(dst, memory []byte, _ int) {
	rowBytes := f.groups / 8 * f.outSymbols
	f.transposeOut(memory, f.outSymbols, f.groups)
	f.tier.Unslice8(dst, rowBytes, memory[f.outStage:][:8*rowBytes], rowBytes)
}

func (f *framer) loadSymbols(memory, src []byte, frames int) {
	for i := range frames {
		f.tier.UnpackSymbols(memory[f.inStage+i*f.inStride:][:f.inSymbols], src[i*f.inBytes:][:f.inBytes], f.symbolBits)
	}
	f.transposeIn(memory, f.inStride)
}

func (f *framer) storeSymbols(dst, memory []byte, frames int) {
	f.transposeOut(memory, f.outStride, frames)
	for i := range frames {
		f.tier.PackSymbols(dst[i*f.outBytes:][f.headBytes:f.outBytes], memory[f.outStage+i*f.outStride:][:f.tailSymbols], f.symbolBits)
	}
}

func (f *framer) transposeIn(memory []byte, stride int) {
	if f.kind == WordSliced {
		f.tier.ZipRows(memory[f.in:], memory[f.inStage:], stride, roundUp(f.inPositions(), f.vector))
	} else if f.groups > 1 {
		f.tier.TransposeBytes(memory[f.in:], f.groups, memory[f.inStage:], stride, f.groups, roundUp(f.inPositions(), f.tier.TransposeColumns()))
	}
}

func (f *framer) transposeOut(memory []byte, stride, groups int) {
	if f.kind == WordSliced {
		f.tier.UnzipRows(memory[f.outStage:], stride, memory[f.out:], roundUp(f.tailSymbols, f.vector))
	} else if f.groups > 1 {
		f.tier.TransposeBytes(memory[f.outStage:], stride, memory[f.out:], f.groups, roundUp(f.tailSymbols, f.tier.TransposeRows()), roundUp(groups, f.tier.TransposeColumns()))
	}
}
