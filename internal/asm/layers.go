package asm

// The decoder's kernels work on one piece of memory, and their lists hold offsets
// into it. As with op lists, the caller checks the offsets and keeps a list short.
// Every byte is signed, and a vector is SoftLanes of them.

// The arithmetic of the decoder.
const (
	// SoftScale is the soft value of a log-likelihood ratio of 1.
	SoftScale = 4
	// MaxSoft bounds what the channel says. It is less than MaxAnswer, so that a
	// single check can overrule it.
	MaxSoft = 30
	// MaxAnswer bounds what a check says. It is far below 127, so that a belief which
	// has saturated is still strong without it.
	MaxAnswer = 31
	// softOffset is what a check takes off its answers, but no more than half, rounded
	// up. From wideDegree on, where the minimum overstates more, it takes one more.
	softOffset = 2
	wideDegree = 16
)

// SoftLanes returns the bytes in a vector of the decoder's kernels.
func (t Tier) SoftLanes() int {
	if t == Generic {
		return 1
	}
	return t.VectorBytes()
}

// UpdateLayers runs offset min-sum on layers of width checks, a vector at a time.
// A layer is
//
//	degree, repeats, write × degree, then for each vector: read × degree
//
// with degree >= 1. For each edge, vector j takes the beliefs at read less the
// check's last answers, and stores them plus its new answers at write, j vectors on.
// Of an answer it keeps only what the sum had room for: to take out more than
// went in would turn strong beliefs round. It reads all its edges before it writes any. Then the first repeats edges copy
// their first vector to write+width, so that a later read may run over the end.
//
// The answers lie at memory[answers:] in the order of the reads, a vector for each.
// The last ones are read from there too, or if old differs from answers, those of
// every vector from memory[old:].
func (t Tier) UpdateLayers(memory []byte, list []uint32, width, answers, old int) {
	if len(list) == 0 {
		return
	}
	raceWrite(memory)
	keep := 0
	if old == answers {
		keep = -1
	}
	switch t {
	case AVX512:
		updateLayersAVX512(start(memory), &list[0], len(list), width, &memory[answers], &memory[old], keep)
	case AVX2:
		updateLayersAVX2(start(memory), &list[0], len(list), width, &memory[answers], &memory[old], keep)
	case NEON:
		updateLayersNEON(start(memory), &list[0], len(list), width, &memory[answers], &memory[old], keep)
	default:
		updateLayersGeneric(memory, list, width, answers, old, 1)
	}
}

func updateLayersGeneric(memory []byte, list []uint32, width, answers, old, lanes int) {
	keep := old == answers
	for len(list) > 0 {
		degree, repeats := int(list[0]), list[1]
		writes := list[2:][:degree]
		list = list[2+degree:]
		for at := 0; at < width; at += lanes {
			for lane := range lanes {
				updateCheck(memory[lane:], memory[at+lane:], list[:degree], writes, memory[answers+lane:], memory[old+lane:], lanes)
			}
			list, answers = list[degree:], answers+degree*lanes
			if keep {
				old = answers
			}
		}
		for _, write := range writes[:repeats] {
			copy(memory[int(write)+width:][:lanes], memory[write:])
		}
	}
}

// updateCheck keeps each edge's input in the place of its answer between the two passes.
func updateCheck(in, out []byte, reads, writes []uint32, answers, old []byte, stride int) {
	offset := softOffset
	if len(reads) >= wideDegree {
		offset++
	}
	least, second, signs := MaxAnswer+offset, MaxAnswer+offset, 0
	for i, read := range reads {
		extrinsic := saturate(signed(in[read]) - signed(old[i*stride]))
		answers[i*stride] = byte(extrinsic)
		size := max(extrinsic, -extrinsic)
		least, second, signs = min(least, size), min(second, max(least, size)), signs^extrinsic
	}
	toOthers, toLeast := least-min((least+1)/2, offset), second-min((second+1)/2, offset)
	for i, write := range writes {
		extrinsic, answer := signed(answers[i*stride]), toOthers
		if max(extrinsic, -extrinsic) == least {
			answer = toLeast
		}
		negative := (signs ^ extrinsic) >> 8
		belief := saturate(extrinsic + (answer ^ negative) - negative)
		answers[i*stride], out[write] = byte(belief-extrinsic), byte(belief)
	}
}

func signed(b byte) int { return int(int8(b)) }

func saturate(x int) int { return max(min(x, 127), -128) }

// TestLayers looks for a check that has an odd number of negative beliefs, or a
// belief of zero. A layer is
//
//	degree, then for each vector: read × degree
//
// It looks only at the lanes whose bits are set, lane 0 lowest. It returns the lanes
// that fail in the first layer where any does, and the layers after that one.
func (t Tier) TestLayers(memory []byte, list []uint32, width int, lanes uint64) (rest []uint32, failed uint64) {
	if len(list) == 0 {
		return nil, 0
	}
	raceRead(memory)
	var left int
	switch t {
	case AVX512:
		left, failed = testLayersAVX512(start(memory), &list[0], len(list), width, lanes)
	case AVX2:
		left, failed = testLayersAVX2(start(memory), &list[0], len(list), width, lanes)
	case NEON:
		left, failed = testLayersNEON(start(memory), &list[0], len(list), width, lanes)
	default:
		return testLayersGeneric(memory, list, width, lanes, 1)
	}
	return list[len(list)-left:], failed
}

func testLayersGeneric(memory []byte, list []uint32, width int, wanted uint64, lanes int) (rest []uint32, failed uint64) {
	for len(list) > 0 && failed == 0 {
		degree := list[0]
		list = list[1:]
		for at := 0; at < width; at, list = at+lanes, list[degree:] {
			for lane := range lanes {
				signs, smallest := 0, 1
				for _, read := range list[:degree] {
					belief := int(memory[int(read)+lane])
					signs, smallest = signs^belief, min(smallest, belief)
				}
				failed |= uint64(signs>>7|(1-smallest)) << lane & wanted
			}
		}
	}
	return list, failed
}

// CopyVectors runs a list of pairs: to, from.
func (t Tier) CopyVectors(memory []byte, list []uint32) {
	const piece = 2 * maxCallBytes / 64
	for ; len(list) > piece; list = list[piece:] {
		t.CopyVectors(memory, list[:piece])
	}
	if len(list) == 0 {
		return
	}
	raceWrite(memory)
	switch t {
	case AVX512:
		copyVectorsAVX512(start(memory), &list[0], len(list))
	case AVX2:
		copyVectorsAVX2(start(memory), &list[0], len(list))
	case NEON:
		copyVectorsNEON(start(memory), &list[0], len(list))
	default:
		for ; len(list) >= 2; list = list[2:] {
			memory[list[0]] = memory[list[1]]
		}
	}
}

// AddChanges runs a list of triples: sum, after, before. It adds after less before
// to sum, and both steps saturate.
func (t Tier) AddChanges(memory []byte, list []uint32) {
	if len(list) == 0 {
		return
	}
	raceWrite(memory)
	switch t {
	case AVX512:
		addChangesAVX512(start(memory), &list[0], len(list))
	case AVX2:
		addChangesAVX2(start(memory), &list[0], len(list))
	case NEON:
		addChangesNEON(start(memory), &list[0], len(list))
	default:
		for ; len(list) >= 3; list = list[3:] {
			change := saturate(signed(memory[list[1]]) - signed(memory[list[2]]))
			memory[list[0]] = byte(saturate(signed(memory[list[0]]) + change))
		}
	}
}
