// Package asm holds the encoder's kernels, as methods on [Tier].
//
// # Op lists
//
// [Tier.Sum], [Tier.ShiftSum] and [Tier.MulSum] run a list of ops, each
//
//	count, dst1, dst2, term × count
//
// with count >= 1. Ops run in order and may read what earlier ones wrote. An op
// XORs size bytes from each term and stores exactly size bytes at dst[dst1:] and
// then, if dst2 differs, at dst[dst2:]. The destinations may overlap each other,
// but not the op's terms. The kernels trust the list: the caller checks the
// offsets, and keeps a list short because assembly cannot be preempted.
package asm
