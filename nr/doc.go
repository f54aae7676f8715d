// Package nr is the shared-channel transport chain of 5G NR (3GPP TS 38.212):
// CRCs, segmentation, filler bits, LDPC encoding, bit selection, interleaving and
// concatenation, and the scrambling of TS 38.211. Modulation is not covered.
//
// One [Encoder] serves every size and every set of [Params]. [Encoder.Encode]
// takes a transport block to its G coded bits, and [Encoder.EncodeScrambled]
// scrambles them too. [Segment], [Encoder.Split], [Encoder.EncodeBlock] and
// [Encoder.Scramble] do the same a step at a time.
//
// A [Receiver] and a [SoftBuffer] go the other way, and combine retransmissions.
//
// Bits are packed most significant first. No size has to be a multiple of 8:
// a buffer takes whole bytes, whose spare low bits are ignored on input and zero
// on output. Bad parameters, wrong lengths and overlapping buffers are reported
// before anything is written.
package nr
