//go:build race

package asm

import (
	"runtime"
	"unsafe"
)

// The race detector cannot see into assembly, so it is told what each call
// touches, and no more: goroutines may work on other parts of the same buffer.

func raceRead(b []byte) { raceReadRows(b, 0, 1, len(b)) }

func raceWrite(b []byte) { raceWriteRows(b, 0, 1, len(b)) }

func raceReadRows(b []byte, stride, rows, n int) {
	for r := 0; r < rows && n > 0; r++ {
		runtime.RaceReadRange(unescaped(&b[r*stride]), n)
	}
}

func raceWriteRows(b []byte, stride, rows, n int) {
	for r := 0; r < rows && n > 0; r++ {
		runtime.RaceWriteRange(unescaped(&b[r*stride]), n)
	}
}

// unescaped hides a pointer from escape analysis. The runtime keeps no reference
// but does not declare so, which would move callers' buffers to the heap.
func unescaped(p *byte) unsafe.Pointer {
	address := uintptr(unsafe.Pointer(p))
	return *(*unsafe.Pointer)(unsafe.Pointer(&address))
}

// raceOps also panics, in slicing, if an op reaches outside a buffer.
func raceOps(dst, src []byte, ops []uint32, size int, kind termKind) {
	dst, src = dst[:len(dst):len(dst)], src[:len(src):len(src)]
	termWords := 1
	if kind == mappedTerms {
		termWords = 2
	}
	for len(ops) > 0 {
		end := opHeader + termWords*int(ops[0])
		for i := opHeader; i < end; i += termWords {
			switch kind {
			case bitTerms:
				raceRead(src[ops[i]/64*8:][:size+8])
			case lineTerms:
				raceRead(src[ops[i]/64*64:][:size+64])
			default:
				raceRead(src[ops[i]:][:size])
			}
		}
		raceWrite(dst[ops[1]:][:size])
		raceWrite(dst[ops[2]:][:size])
		ops = ops[end:]
	}
}

func raceRotations(dst []byte, stride int, src []byte, r *Rotations, frames int) {
	src = src[:len(src):len(src)]
	for _, sum := range r.sums {
		for _, term := range sum.Terms {
			raceRead(src[term.Offset:][:frames*RotateSlot])
		}
		raceWriteRows(dst[sum.To:], stride, frames, r.blockBytes)
	}
}

func racePicks(src []byte, picks []Pick, n int) {
	for _, pick := range picks {
		raceRead(src[pick.offset : int(pick.offset)+n : len(src)])
	}
}
