// Package asm holds the kernels of the encoder and the decoder, as methods on [Tier]. They never
// allocate and take buffers of any alignment. V is [Tier.VectorBytes].
//
// # Op lists
//
// [Tier.Sum], [Tier.LineSum], [Tier.ShiftSum] and [Tier.MulSum] run a list of
// ops, each
//
//	count, dst1, dst2, term × count
//
// with count >= 1. Ops run in order and may read what earlier ones wrote. An op
// XORs size bytes from each term and stores exactly size bytes at dst[dst1:] and
// then, if dst2 differs, at dst[dst2:]. The destinations may overlap each other,
// but not the op's terms, except that Sum may replace a term of whole vectors.
// The kernels trust the list: the caller checks the offsets, and keeps a list short
// because assembly cannot be preempted.
//
// [Lanes], [Blocks], [Shuffles], [Tier.RotateSum], [Tier.PickBits], [Tier.MoveBits]
// and the decoder's kernels in layers.go have lists of their own, and trust them too.
// The other kernels panic if a buffer is too short, and cut long work into pieces
// themselves.
//
// # What a back end provides
//
//   - A Tier with its name, V and ProductRows, and in missingFeatures every CPU
//     feature that any of its kernels uses.
//   - A function for each Spec of avo_gen/kernel, written by avo_gen, which also
//     declares it and gives builds that lack it a stand-in. Only avx512 has the
//     instructions for LineSum, RotateSum, MatrixProduct and CopyRows, and only
//     avx2 runs Blocks in groups.
//   - A case in each method's switch. It may leave short inputs or tails to the
//     kernel's twin, the pure Go function that is the Generic tier.
//   - The same bytes as the twin, with no access outside the ranges that the
//     method documents, not even a read, and on x86 a VZEROUPPER before returning.
//
// A new kernel needs a twin, a method that checks bounds, tells the race
// detector and bounds each call, and a test that hands it to harness.compare
// with its twin and a naive oracle.
package asm
