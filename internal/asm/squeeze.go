package asm

import (
	"encoding/binary"
	"unsafe"
)

const (
	// squeezedWord is the bytes of output from one word. With the 7 bits that may be
	// omitted among them, they lie in 8 bytes wherever they start.
	squeezedWord = 6
	// SqueezedStep is the bytes of output from one step of the kernels.
	SqueezedStep = 4 * squeezedWord
	// SqueezeSlack is how many bytes past the last bit that it keeps a [Squeezer] reads.
	SqueezeSlack = 48
	// maxSqueezeSteps bounds the time in one call of a kernel.
	maxSqueezeSteps = 2048
)

// A Squeezer closes the gaps that omitted bits leave in frames of one size.
type Squeezer struct {
	bits     int // of output
	reads    int // bytes
	steps    []squeezeStep
	patterns []squeezePattern // few, if the gaps are evenly spaced
}

// The assembly knows the layouts of a step and its pattern.
type squeezeStep struct {
	from    [2]uint32 // the byte at which each pair of words starts
	pattern uint32    // in bytes
}

type squeezePattern struct {
	order  [4][8]byte   // where each word's bytes are in its pair, the lowest first
	shifts [4]uint64    // bring its first bit to the top
	moves  [3][4]uint64 // where bits arrive from 1, 2 and then 4 places further on
}

const squeezePatternBytes = uint32(unsafe.Sizeof(squeezePattern{}))

// NewSqueezer returns the one that keeps bits >= 1 bits from bit from on. The
// omitted ones are in ascending order, at least 8 apart, and none is before from.
func NewSqueezer(from, bits int, omitted []int) *Squeezer {
	s, known := &Squeezer{bits: bits}, map[squeezePattern]uint32{}
	for done := 0; done < bits; done += 8 * SqueezedStep {
		var step squeezeStep
		var pattern squeezePattern
		for word := range pattern.shifts {
			first := from
			if word%2 == 0 {
				step.from[word/2] = uint32(first / 8)
			}
			for i := range pattern.order[word] {
				pattern.order[word][i] = byte(first/8 - int(step.from[word/2]) + 7 - i)
			}
			pattern.shifts[word] = uint64(first % 8)
			for to := range 8 * squeezedWord {
				if len(omitted) > 0 && omitted[0] == from {
					omitted, from = omitted[1:], from+1
				}
				place := from - first
				for stage, distance := 0, place-to; distance > 0; stage, distance = stage+1, distance/2 {
					if distance%2 == 1 {
						place -= 1 << stage
						pattern.moves[stage][word] |= 1 << (63 - place)
					}
				}
				from++
			}
		}
		if _, ok := known[pattern]; !ok {
			known[pattern], s.patterns = uint32(len(s.patterns))*squeezePatternBytes, append(s.patterns, pattern)
		}
		step.pattern = known[pattern]
		s.steps, s.reads = append(s.steps, step), int(step.from[1])+16
	}
	return s
}

// Squeeze writes the bits of src that s keeps, and clears the spare bits of their
// last byte. dst must not overlap src.
func (t Tier) Squeeze(s *Squeezer, dst, src []byte) {
	dst, src = dst[:(s.bits+7)/8:len(dst)], src[:s.reads:len(src)]
	raceWrite(dst)
	raceRead(src)
	steps := s.steps
	for len(steps) > 2 {
		n := min(len(steps)-2, maxSqueezeSteps)
		t.squeeze(dst, src, steps[:n], s.patterns)
		dst, steps = dst[n*SqueezedStep:], steps[n:]
	}
	// The last two could store beyond dst.
	var end [2*SqueezedStep + 4]byte
	t.squeeze(end[:], src, steps, s.patterns)
	end[len(dst)-1] &= 0xff << (-s.bits & 7)
	copy(dst, end[:])
}

// squeeze spoils up to four bytes after those of its steps.
func (t Tier) squeeze(dst, src []byte, steps []squeezeStep, patterns []squeezePattern) {
	switch table := (*uint64)(unsafe.Pointer(&patterns[0])); t {
	case AVX512, AVX2:
		squeezeAVX2(start(dst), start(src), &steps[0].from[0], len(steps), table)
	case NEON:
		squeezeNEON(start(dst), start(src), &steps[0].from[0], len(steps), table)
	default:
		squeezeGeneric(dst, src, steps, patterns)
	}
}

func squeezeGeneric(dst, src []byte, steps []squeezeStep, patterns []squeezePattern) {
	for _, step := range steps {
		p := &patterns[step.pattern/squeezePatternBytes]
		for i, shift := range &p.shifts {
			word := binary.BigEndian.Uint64(src[step.from[i/2]+uint32(p.order[i][7]):]) << (shift % 8)
			word ^= (word ^ word<<1) & p.moves[0][i]
			word ^= (word ^ word<<2) & p.moves[1][i]
			word ^= (word ^ word<<4) & p.moves[2][i]
			binary.BigEndian.PutUint64(dst, word)
			dst = dst[squeezedWord:]
		}
	}
}
