//go:build linux

package main

// #include "bridge.h"
import "C"

import (
	"fmt"

	"github.com/qcldpc/qcldpc/nr"
)

//export goNROpen
func goNROpen(id *uintptr) C.int { return open(id, func() (*nr.Encoder, error) { return nr.New() }) }

//export goNRClose
func goNRClose(id uintptr) C.int { return closeHandle[nr.Encoder](id) }

//export goNRChooseGraph
func goNRChooseGraph(graph C.span, tbs int32, rate float64) C.int {
	return call(func() error {
		if tbs < 1 || !(rate > 0 && rate <= 1) {
			return fmt.Errorf("tbs must be positive and the rate above 0 and at most 1, not %d and %v", tbs, rate)
		}
		*pointer[int32](graph, "graph") = int32(nr.ChooseGraph(int(tbs), rate))
		return nil
	})
}

//export goNRWarm
func goNRWarm(id uintptr, graph, z int32) C.int {
	return call(func() error {
		if z == 0 {
			return valueOf[nr.Encoder](id).Warm(nr.BaseGraph(graph))
		}
		return valueOf[nr.Encoder](id).Warm(nr.BaseGraph(graph), int(z))
	})
}

func nrParams(params C.span) nr.Params {
	p := pointer[C.qcldpc_nr_params](params, "params")
	return nr.Params{TBS: int(p.tbs), Graph: nr.BaseGraph(p.graph), RV: int(p.rv), Qm: int(p.qm), Layers: int(p.layers), Nref: int(p.nref), G: int(p.g)}
}

//export goNREncode
func goNREncode(id uintptr, coded, block, params C.span) C.int {
	return call(func() error {
		return valueOf[nr.Encoder](id).Encode(slice[byte](coded, "coded"), slice[byte](block, "block"), nrParams(params))
	})
}

//export goNREncodeBlock
func goNREncodeBlock(id uintptr, coded, block, params C.span) C.int {
	return call(func() error {
		e, dst, src := valueOf[nr.Encoder](id), slice[byte](coded, "coded"), slice[byte](block, "block")
		p := pointer[C.qcldpc_nr_block_params](params, "params")
		b := nr.BlockParams{Graph: nr.BaseGraph(p.graph), Z: int(p.z), KPrime: int(p.k_prime), RV: int(p.rv), Qm: int(p.qm), Nref: int(p.nref), E: int(p.e)}
		if p.crc24b != 0 {
			return e.EncodeBlockWithCRC(dst, src, b)
		}
		return e.EncodeBlock(dst, src, b)
	})
}

//export goNRScramble
func goNRScramble(id uintptr, coded C.span, bits C.size_t, cinit uint32) C.int {
	return call(func() error {
		return valueOf[nr.Encoder](id).Scramble(slice[byte](coded, "coded"), dimension(bits, "bits"), cinit)
	})
}
