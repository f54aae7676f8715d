package asm

import "unsafe"

// maxCallBytes bounds the data of one assembly call, which cannot be preempted.
// Longer work is cut into pieces that each enter a Go function, whose stack
// check is where the scheduler gets its turn: a leaf in assembly has none.
const maxCallBytes = 64 << 10

// notBuilt is the panic of a kernel that is not in this build.
const notBuilt = "asm: kernel called on a tier that is not available"

// start returns the address of a slice's first byte, even if it has none.
func start(b []byte) *byte { return unsafe.SliceData(b) }

// AlignedBytes starts on a cache line, which kernels read a quarter faster.
func AlignedBytes(n int) []byte {
	const line = 64
	memory := make([]byte, n+line)
	return memory[-uintptr(unsafe.Pointer(&memory[0]))%line:][:n]
}

func alignedWords(n int) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(start(AlignedBytes(8*n+8)))), n)
}

// A termKind says how the terms of an op list address the source.
type termKind uint8

const (
	byteTerms termKind = iota
	lineTerms
	bitTerms
	mappedTerms
)
