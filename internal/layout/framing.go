package layout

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

func (a *assembler) framing() (load func(memory, src []byte, frames int), store func(dst, memory []byte, frames int)) {
	f := &framer{geometry: a.geometry, in: a.in, out: a.out, inStage: a.in, outStage: a.out}
	if a.kind == Word {
		return f.loadWord, f.storeWord
	}
	f.inStride, f.outStride = f.stride(f.inPositions()), f.stride(f.tailSymbols)
	if a.groups > 1 {
		f.inStage, f.outStage = a.slots, a.slots
		a.end = max(a.end, a.slots+a.groups*max(f.inStride, f.outStride)+margin)
	}
	if a.symbolBits > 1 {
		return f.loadSymbols, f.storeSymbols
	}
	f.bounce = a.allocate(8 * a.bundle * max(a.inBytes, a.outBytes))
	return f.loadBits, f.storeBits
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
	f.transposeIn(memory)
}

func (f *framer) storeBits(dst, memory []byte, frames int) {
	f.transposeOut(memory, ceilDiv(frames, 8))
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
		for at := 0; at < len(rows); at += f.outBytes {
			copy(rows[at+f.headBytes:at+f.outBytes], bounce[at+f.headBytes:])
		}
	}
}

func (f *framer) loadSymbols(memory, src []byte, frames int) {
	for i := range frames {
		f.tier.UnpackSymbols(memory[f.inStage+i*f.inStride:][:f.inSymbols], src[i*f.inBytes:][:f.inBytes], f.symbolBits)
	}
	f.transposeIn(memory)
}

func (f *framer) storeSymbols(dst, memory []byte, frames int) {
	f.transposeOut(memory, frames)
	for i := range frames {
		f.tier.PackSymbols(dst[i*f.outBytes:][f.headBytes:f.outBytes], memory[f.outStage+i*f.outStride:][:f.tailSymbols], f.symbolBits)
	}
}

func (f *framer) transposeIn(memory []byte) {
	if f.groups > 1 {
		f.tier.TransposeBytes(memory[f.in:], f.groups, memory[f.inStage:], f.inStride, f.groups, roundUp(f.inPositions(), f.tier.TransposeColumns()))
	}
}

func (f *framer) transposeOut(memory []byte, groups int) {
	if f.groups > 1 {
		f.tier.TransposeBytes(memory[f.outStage:], f.outStride, memory[f.out:], f.groups, roundUp(f.tailSymbols, f.vector), roundUp(groups, f.tier.TransposeColumns()))
	}
}
