// Package nr is the shared-channel transport chain of 5G NR (3GPP TS 38.212):
// CRCs, segmentation, filler bits, LDPC encoding, bit selection, interleaving and
// concatenation. Scrambling and modulation come after it and are not covered.
//
// One [Encoder] serves every size and every set of [Params]. [Encoder.Encode]
// takes a transport block to its G coded bits. [Segment], [Encoder.Split] and
// [Encoder.EncodeBlock] do the same a code block at a time.
//
// Bits are packed most significant first. No size has to be a multiple of 8:
// a buffer takes whole bytes, whose spare low bits are ignored on input and zero
// on output. Bad parameters, wrong lengths and overlapping buffers are reported
// before anything is written.
package nr
